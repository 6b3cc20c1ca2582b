#include "code/invariants/schur_products.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "code/effort.hpp"
#include "code/invariants/reed_solomon.hpp"
#include "field/elimination.hpp"

namespace equicode {
namespace {

// The combinations of the rows of `words` that are orthogonal to the columns of `checks`.
Matrix orthogonal_part(const Matrix& words, const Matrix& checks) {
  const Matrix syndromes = product(words, checks);
  const size_t width = checks.columns();
  Matrix both(words.field(), words.rows(), width + words.columns());
  for (size_t i = 0; i < words.rows(); i++) {
    std::copy_n(syndromes[i], width, both[i]);
    std::copy_n(words[i], words.columns(), both[i] + width);
  }
  const size_t rank = eliminate(both, width).size();
  Matrix rest(words.field(), words.rows() - rank, words.columns());
  for (size_t i = 0; i < rest.rows(); i++) std::copy_n(both[rank + i] + width, rest.columns(), rest[i]);
  return rest;
}

// Independent rows for the dual of the product of two codes, unless its dimension is below two.
std::optional<Matrix> dual_of_product(const Matrix& left, const Matrix& right) {
  const size_t n = left.columns();
  const Matrix columns = right.transposed();
  Matrix words = behind_identity(Matrix(left.field(), n, 0));
  for (size_t i = 0; i < left.rows(); i++) {
    Matrix products = columns;
    for (size_t j = 0; j < n; j++) products.scale_row(j, left[i][j]);
    words = orthogonal_part(words, products);
    if (words.rows() < 2) return std::nullopt;
  }
  return words;
}

// The least of the duals of start * factor^j, for j >= 1, if it is smaller than `least`.
void lower(const Matrix& start, const Matrix& factor, Matrix& least) {
  for (Matrix power = start;;) {
    const std::optional<Matrix> checks = dual_of_product(factor, power);
    if (!checks) return;
    if (checks->rows() < least.rows() && has_distinct_points(*checks)) least = *checks;
    if (power.rows() + checks->rows() >= power.columns()) return;
    power = dual(*checks);
  }
}

}  // namespace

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
