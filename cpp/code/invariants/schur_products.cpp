#include "code/invariants/schur_products.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "code/effort.hpp"
#include "code/invariants/reed_solomon.hpp"
#include "field/elimination.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// `out` becomes the entrywise product of `word` and that row.
void multiply_entrywise(const Element* __restrict word, const Matrix& rows, size_t row,
                        Element* __restrict out) {
  const Element* __restrict other = rows[row];
  const Field& field = rows.field();
  const size_t n = rows.columns();
  if (field.order() == 2) {
    for (size_t j = 0; j < n; j++) out[j] = word[j] & other[j];
  } else {
    for (size_t j = 0; j < n; j++) out[j] = field.mul(word[j], other[j]);
  }
}

// The products of the rows of `left` from `first` to `end` with all rows of `right`.
Matrix all_products(const Matrix& left, size_t first, size_t end, const Matrix& right) {
  Matrix products(left.field(), (end - first) * right.rows(), left.columns());
  for (size_t i = 0; i < products.rows(); i++)
    multiply_entrywise(left[first + (i / right.rows())], right, i % right.rows(), products[i]);
  checkpoint_in_pass(products.rows() * products.columns() / 4);
  return products;
}

Matrix random_words(const Matrix& basis, size_t count, uint64_t& draws) {
  Matrix messages(basis.field(), count, basis.rows());
  const unsigned q = basis.field().order();
  for (size_t i = 0; i < count; i++) {
    uint64_t bytes = 0;
    for (size_t j = 0; j < basis.rows(); j++, bytes >>= 8) {
      if (j % 8 == 0) bytes = mix(draws++);
      messages[i][j] = static_cast<Element>((bytes & 255) * q >> 8);
    }
  }
  return product(messages, basis);
}

// Whether the sum of x_j y_j z_j vanishes for all words x, y and z of three codes. The two smallest are
// multiplied.
bool triple_products_vanish(std::array<const Matrix*, 3> codes) {
  constexpr size_t kProductsAtOnce = 1024;
  std::ranges::sort(codes, {}, &Matrix::rows);
  const Matrix checks = codes[2]->transposed();
  const size_t step = ceil_div(kProductsAtOnce, codes[1]->rows());
  for (size_t first = 0; first < codes[0]->rows(); first += step) {
    const Matrix sums =
        product(all_products(*codes[0], first, std::min(first + step, codes[0]->rows()), *codes[1]), checks);
    for (size_t i = 0; i < sums.rows(); i++) {
      if (sums.leading_column(i) < sums.columns()) return false;
    }
  }
  return true;
}

// The least of the duals of start * factor^j, for j >= 1, if it is smaller than `least`.
void lower(const Matrix& start, const Matrix& factor, Matrix& least) {
  for (Matrix power = start;;) {
    Matrix next = schur_product(factor, power);
    if (next.rows() + 2 > next.columns()) return;
    const Matrix checks = dual(next);
    if (checks.rows() < least.rows() && has_distinct_points(checks)) least = checks;
    if (power.rows() >= next.rows()) return;
    power = std::move(next);
  }
}

}  // namespace

// The products of a few more than n random pairs nearly always span all products. That they do is then
// checked.
Matrix schur_product(const Matrix& left, const Matrix& right) {
  constexpr size_t kSpareSamples = 24;
  const size_t n = left.columns();
  if (left.rows() * right.rows() <= 2 * n) {
    Matrix products = all_products(left, 0, left.rows(), right);
    row_reduce(products);
    return products;
  }
  Matrix span(left.field(), 0, n);
  for (uint64_t draws = 0;;) {
    const Matrix first = random_words(left, n + kSpareSamples - span.rows(), draws);
    const Matrix second = random_words(right, first.rows(), draws);
    Matrix products(left.field(), first.rows(), n);
    for (size_t i = 0; i < first.rows(); i++) multiply_entrywise(first[i], second, i, products[i]);
    span = stacked(std::move(products), span);
    if (row_reduce(span).size() == n) return span;
    const Matrix checks = dual(span);
    if (triple_products_vanish({&left, &right, &checks})) return span;
  }
}

std::optional<Matrix> smaller_by_products(const Matrix& basis, uint64_t effort) {
  std::vector<Matrix> known;
  Matrix least = basis;
  do {
    const Matrix factor = least;
    known.push_back(factor);
    known.push_back(dual(factor));
    for (const Matrix& start : known) lower(start, factor, least);
    if (least.rows() == factor.rows()) break;
    row_reduce(least);
    if (std::optional<Matrix> points = evaluation_points(least)) return points;
  } while (telling_words_effort(Shape::of(least)) > effort);
  if (least.rows() == basis.rows()) return std::nullopt;
  return least;
}

}  // namespace equicode
