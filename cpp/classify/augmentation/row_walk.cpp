#include "classify/augmentation/row_walk.hpp"

#include <algorithm>
#include <utility>

#include "field/elimination.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// Values are sorted as 1, 2, ..., 0, so that a row whose first nonzero value is 1 can be sorted too.
uint8_t sorting_key(Element value) {
  return static_cast<uint8_t>(value - 1);
}

}  // namespace

RowWalk::RowWalk(const Matrix& columns, const Rules& rules)
    : rules_(rules),
      coefficients_(columns.field(), columns.rows(), 0),
      sums_(columns.field(), 0, 0),
      values_(columns.rows()),
      row_(columns.field(), 1, columns.rows()) {
  arrange(columns);
  if (rules.orthogonal) solve(columns);
  sums_ = Matrix(columns.field(), columns.rows() + 1, coefficients_.columns());
}

void RowWalk::arrange(const Matrix& columns) {
  Matrix normalized = columns;
  normalized.normalize_rows();
  const Buffer<uint32_t> classes = normalized.first_equal_rows();
  Buffer<Point> order = all_points(columns.rows());
  std::ranges::sort(order, {}, [&](Point j) { return std::pair(classes[j], j); });
  bool has_twins = false;
  bool meets_identity = false;
  positions_.reserve(order.size());
  for (const Point j : order) {
    const size_t weight = columns.row_weight(j);
    const Element scale = weight == 0 ? 1 : columns[j][columns.leading_column(j)];
    positions_.push_back(
        {.entry = j, .scale = scale, .follows_twin = classes[j] != j, .is_zero = weight == 0});
    has_twins |= classes[j] != j && weight > 0;
    meets_identity |= weight == 1;
  }
  exchanges_are_normal_ = !(has_twins && meets_identity);
}

// In echelon form from the right, each equation fixes the last value that it involves.
void RowWalk::solve(const Matrix& columns) {
  const Field& field = columns.field();
  const size_t size = positions_.size();
  Matrix equations(field, columns.columns(), size);
  for (size_t depth = 0; depth < size; depth++) {
    const Position& position = positions_[depth];
    for (size_t t = 0; t < columns.columns(); t++) {
      equations[t][size - 1 - depth] =
          field.mul(position.scale, field.frobenius(columns[position.entry][t], field.degree() / 2));
    }
  }
  const Buffer<Point> pivots = row_reduce(equations);
  for (uint32_t i = 0; i < pivots.size(); i++) positions_[size - 1 - pivots[i]].equation = i;
  coefficients_ = equations.transposed();
  for (size_t depth = 0; depth < size / 2; depth++) coefficients_.swap_rows(depth, size - 1 - depth);
}

void RowWalk::run(const std::function<void(const Element*, size_t)>& visit) {
  visit_ = &visit;
  descend(0, 0, 0);
}

void RowWalk::descend(size_t depth, size_t weight, size_t sums_row) {
  if (weight + positions_.size() - depth < rules_.least_weight) return;
  if (depth == positions_.size()) {
    (*visit_)(row_[0], weight);
    return;
  }
  const Field& field = row_.field();
  const Position& position = positions_[depth];
  const bool is_free = position.equation == kFree;
  // A zero column can be scaled alone, and the first nonzero value by scaling the whole row.
  const unsigned bound = position.is_zero || weight == 0 ? 2 : field.order();
  unsigned first = position.is_zero && rules_.cover_zero_columns ? 1 : 0;
  if (!is_free) first = field.neg(sums_[sums_row][position.equation]);
  const unsigned end = is_free ? bound : std::min(bound, first + 1);
  for (unsigned value = first; value < end; value++) {
    const Element element = values_[depth] = static_cast<Element>(value);
    if (position.follows_twin && sorting_key(element) < sorting_key(values_[depth - 1])) continue;
    row_[0][position.entry] = field.mul(element, position.scale);
    const bool changes_sums = is_free && value != 0 && sums_.columns() > 0;
    if (changes_sums) {
      sums_.assign_row(depth + 1, sums_[sums_row]);
      sums_.add_to_row(depth + 1, element, coefficients_[depth]);
      checkpoint(64);
    }
    descend(depth + 1, weight + (value != 0 ? 1 : 0), changes_sums ? depth + 1 : sums_row);
  }
}

void RowWalk::normalize(Matrix& rows) const {
  const Field& field = rows.field();
  const size_t size = positions_.size();
  Buffer<Element> values(size);
  Buffer<Element> least(size);
  for (size_t i = 0; i < rows.rows(); i++) {
    for (unsigned factor = 1; factor < field.order(); factor++) {
      for (size_t depth = 0; depth < size; depth++) {
        const Position& position = positions_[depth];
        const Element value =
            field.div(field.mul(static_cast<Element>(factor), rows[i][position.entry]), position.scale);
        values[depth] = position.is_zero && value != 0 ? 1 : value;
      }
      sort_classes(values.data());
      if (factor == 1 || std::ranges::lexicographical_compare(values, least)) least = values;
    }
    std::ranges::copy(least, rows[i]);
    checkpoint(4 * size * field.order());
  }
}

void RowWalk::sort_classes(Element* values) const {
  for (size_t depth = 1; depth < positions_.size(); depth++) {
    for (size_t i = depth; positions_[i].follows_twin && values[i] < values[i - 1]; i--)
      std::swap(values[i], values[i - 1]);
  }
}

}  // namespace equicode
