#include "kinds/matrix/code_matrices.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "code/inner.hpp"
#include "field/elimination.hpp"
#include "kinds/matrix/labelling.hpp"
#include "kinds/matrix/spanning.hpp"
#include "runtime/stop.hpp"
#include "search/twins.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxWordEntries = size_t{1} << 28;
constexpr uint64_t kMaxMatrixBits = uint64_t{1} << 31;
// This is enough for planes up to order 64.
constexpr size_t kMaxProjectivePoints = 4400;

unsigned automorphism_count(const Field& field, Equivalence equivalence) {
  return equivalence == Equivalence::kSemilinear ? field.degree() : 1;
}

[[noreturn]] void refuse_matrix() {
  throw TooLarge("the binary matrix of this code would be too large; the direct method needs none");
}

// The group of PG(k - 1, q) is that of all semilinear maps only from k = 3 on.
bool suits_hyperplanes(const Matrix& basis, Equivalence equivalence) {
  const Field& field = basis.field();
  const bool allows_all = field.order() == 2 || equivalence == Equivalence::kSemilinear ||
                          (equivalence == Equivalence::kLinear && field.degree() == 1);
  const size_t limit = std::min(kMaxProjectivePoints, 4 * basis.columns() * (field.order() - 1));
  return allows_all && basis.rows() >= 3 && projective_count(field.order(), basis.rows()) <= limit;
}

// The columns of `basis` are distinct points.
Labelling label_by_hyperplanes(const Matrix& basis, std::span<const uint32_t> colors) {
  Matrix points = projective_points(basis.field(), basis.rows());
  const size_t count = points.rows();
  BitMatrix incidence = hyperplane_incidence(points);
  Matrix columns = basis.transposed();
  columns.normalize_rows();
  points.resize_rows(count + colors.size());
  for (size_t i = 0; i < colors.size(); i++) points.assign_row(count + i, columns[i]);
  const Buffer<uint32_t> places = points.first_equal_rows();
  Buffer<uint32_t> point_colors(count);
  Buffer<Point> coordinates(2 * count, UINT32_MAX);
  for (Point i = 0; i < colors.size(); i++) {
    point_colors[places[count + i]] = colors[i] + 1;
    coordinates[places[count + i]] = i;
  }
  const Labelling found =
      label_matrix(ColoredMatrix::with_sides({std::move(incidence)}, point_colors, Buffer<uint32_t>(count)));
  Labelling result = on_blocks(found, colors.size(), [&](Point vertex) { return coordinates[vertex]; });
  result.group_order.multiply(basis.field().order() - 1);
  return result;
}

// No column of `basis` is zero or repeated.
Labelling label_distinct_columns(const Matrix& basis, std::span<const uint32_t> colors,
                                 Equivalence equivalence) {
  if (suits_hyperplanes(basis, equivalence)) return label_by_hyperplanes(basis, colors);
  const unsigned units = basis.field().order() - 1;
  return on_blocks(label_matrix(word_matrix(smaller_side(basis), colors, equivalence)), colors.size(),
                   [&](Point vertex) { return vertex / units; });
}

// No column of `basis` is repeated, but one may be zero. That one comes first.
Labelling label_unrepeated_columns(const Matrix& basis, std::span<const uint32_t> colors,
                                   Equivalence equivalence) {
  const Matrix columns = basis.transposed();
  Buffer<Point> order;
  Buffer<Point> nonzero;
  Buffer<uint32_t> nonzero_colors;
  for (Point j = 0; j < basis.columns(); j++) {
    const bool is_zero = basis.rows() == 0 || columns.row_weight(j) == 0;
    (is_zero ? order : nonzero).push_back(j);
    if (!is_zero) nonzero_colors.push_back(colors[j]);
  }
  Labelling result;
  if (nonzero.empty()) {
    result.group_order.multiply(automorphism_count(basis.field(), equivalence));
  } else {
    Matrix distinct = basis.select_columns(nonzero);
    row_reduce(distinct);
    result = label_distinct_columns(distinct, nonzero_colors, equivalence);
    rename_points(result, nonzero);
  }
  order.append(result.order);
  result.order = std::move(order);
  return result;
}

// Repeated columns become colours.
Labelling label_coordinates(const Matrix& basis, std::span<const uint32_t> colors, Equivalence equivalence) {
  const bool scales = has_scalars(basis.field(), equivalence);
  Matrix columns = basis.transposed();
  if (scales) columns.normalize_rows();
  const Buffer<uint32_t> first =
      basis.rows() == 0 ? Buffer<uint32_t>(basis.columns()) : columns.first_equal_rows();
  Labelling result = label_folded_twins(
      first, colors, [&](std::span<const Point> kept, const Buffer<uint32_t>& kept_colors) {
        return label_unrepeated_columns(basis.select_columns(kept), kept_colors, equivalence);
      });
  for (size_t j = 0; scales && j < basis.columns(); j++) {
    if (basis.rows() == 0 || columns.row_weight(j) == 0)
      result.group_order.multiply(basis.field().order() - 1);
  }
  return result;
}

}  // namespace

ColoredMatrix word_matrix(const Matrix& basis, std::span<const uint32_t> colors, Equivalence equivalence) {
  const Field& field = basis.field();
  const size_t units = field.order() - 1;
  const size_t half = basis.columns() * units;
  if (units > 1 && 4 * half * half > kMaxMatrixBits) refuse_matrix();
  const SpanningWords words = spanning_words(basis, kMaxWordEntries / units);
  if (!words.span) refuse_matrix();
  const size_t word_rows = words.rows.rows() * units;
  Buffer<uint32_t> row_colors(word_rows);
  if (units == 1)
    return ColoredMatrix::with_sides({BitMatrix::from_bytes(words.rows.view())}, colors, row_colors);

  const unsigned markers = automorphism_count(field, equivalence);
  row_colors.resize(word_rows + half, 1);
  row_colors.resize(word_rows + half + (markers * half), 2);
  Buffer<uint32_t> column_colors((2 * half) + markers);
  if (times(row_colors.size(), column_colors.size()) > kMaxMatrixBits) refuse_matrix();
  std::vector<BitMatrix> planes;
  BitMatrix& matrix = planes.emplace_back(row_colors.size(), column_colors.size());
  const auto place = [&](size_t i, Element a) { return (i * units) + a - 1; };
  for (size_t row = 0; row < word_rows; row++) {
    const Element* word = words.rows[row / units];
    const Element* multiples = field.products(static_cast<Element>(1 + (row % units)));
    for (size_t i = 0; i < basis.columns(); i++) {
      if (word[i] != 0) matrix.flip(row, place(i, multiples[word[i]]));
    }
    checkpoint_in_pass(basis.columns());
  }
  for (size_t column = 0; column < half; column++) {
    const size_t i = column / units;
    const auto a = static_cast<Element>(1 + (column % units));
    // Markers have colour 0 and copies 1. Permutations keep each element.
    column_colors[column] =
        2 + (colors[i] * Field::kMaxOrder) + (equivalence == Equivalence::kPermutation ? a : 0);
    column_colors[half + column] = 1;
    matrix.flip(word_rows + column, column);
    matrix.flip(word_rows + column, half + column);
    for (unsigned s = 0; s < markers; s++) {
      const size_t row = word_rows + ((1 + s) * half) + column;
      matrix.flip(row, half + column);
      matrix.flip(row, place(i, field.mul(a, field.frobenius(field.primitive(), s))));
      matrix.flip(row, (2 * half) + s);
    }
  }
  return ColoredMatrix::with_sides(std::move(planes), column_colors, row_colors);
}

Matrix projective_points(const Field& field, size_t k) {
  Matrix points(field, projective_count(field.order(), k), k);
  size_t row = 0;
  for (size_t lead = k; lead-- > 0;) {
    for (size_t tail = 0; tail < power(field.order(), k - 1 - lead); tail++, row++) {
      points[row][lead] = 1;
      for (size_t j = k - 1, rest = tail; rest > 0; j--, rest /= field.order())
        points[row][j] = static_cast<Element>(rest % field.order());
    }
  }
  return points;
}

BitMatrix hyperplane_incidence(const Matrix& points) {
  Matrix products = product(points, points.transposed());
  for (size_t i = 0; i < points.rows(); i++) {
    for (Element& entry : std::span(products[i], points.rows())) entry = entry == 0 ? 1 : 0;
    checkpoint_in_pass(points.rows() / 8);
  }
  return BitMatrix::from_bytes(std::as_const(products).view());
}

Canonical canonize_by_matrix(Code code, Equivalence equivalence) {
  row_reduce(code.generator);
  const size_t n = code.generator.columns();
  std::vector<int64_t> sorted = code.colors;
  std::ranges::sort(sorted);
  Buffer<uint32_t> ranks(n);
  for (size_t i = 0; i < sorted.size(); i++)
    ranks[i] = static_cast<uint32_t>(std::ranges::lower_bound(sorted, code.colors[i]) - sorted.begin());
  if (sorted.empty() || (sorted.front() == 0 && sorted.back() == 0)) sorted.clear();

  Labelling labelling = label_coordinates(smaller_side(code.generator), ranks, equivalence);
  sort_by_color(labelling.order, ranks);
  Matrix form = code.generator.select_columns(labelling.order);
  const InnerMinimum inner = minimize(form, equivalence);
  Isometry map = Isometry::identity(n);
  map.frobenius = inner.frobenius;
  for (Point place = 0; place < n; place++) {
    map.permutation[labelling.order[place]] = place;
    if (!inner.scalars.empty()) map.scalars[labelling.order[place]] = inner.scalars[place];
  }
  return {.form = {.generator = std::move(form), .colors = std::move(sorted)},
          .map = std::move(map),
          .group_order = std::move(labelling.group_order),
          .moves = std::move(labelling.generators)};
}

}  // namespace equicode
