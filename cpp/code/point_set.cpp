#include "code/point_set.hpp"

#include <utility>

#include "field/elimination.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

void negate(Matrix& matrix) {
  const Element minus_one = matrix.field().neg(1);
  for (size_t i = 0; i < matrix.rows() && minus_one != 1; i++) matrix.scale_row(i, minus_one);
}

// The common case, without a branch for each entry.
bool is_evidently_linked(const Matrix& vectors) {
  if (vectors.columns() >= 64) return false;
  const uint64_t all = (uint64_t{1} << vectors.columns()) - 1;
  uint64_t linked = vectors.support_bits(0);
  for (size_t i = 1; i < vectors.rows() && linked != all; i++) {
    const uint64_t support = vectors.support_bits(i);
    if ((support & linked) != 0) linked |= support;
  }
  return linked == all;
}

}  // namespace

PointSet PointSet::dual_of(const Matrix& basis, const Buffer<Point>& pivots) {
  const Buffer<Point> rest = non_pivots(pivots, basis.columns());
  PointSet dual = {.vectors = basis.select_columns(rest), .vector_names = pivots, .unit_names = rest};
  negate(dual.vectors);
  return dual;
}

Matrix PointSet::generator() const {
  return behind_identity(vectors.transposed());
}

void PointSet::dualize() {
  vectors = vectors.transposed();
  negate(vectors);
  std::swap(vector_names, unit_names);
}

// Two unit vectors are in one summand if a chain of columns with overlapping supports links them.
std::vector<PointSet> split_direct_sum(const PointSet& points) {
  const Matrix& vectors = points.vectors;
  const size_t k = points.dimension();
  if (is_evidently_linked(vectors)) return {};
  DisjointSets linked(k);
  size_t summands = k;
  for (size_t i = 0; i < vectors.rows() && summands > 1; i++) {
    const auto lead = static_cast<Point>(vectors.leading_column(i));
    for (Point j = lead + 1; j < k; j++) {
      if (vectors[i][j] != 0 && linked.join(lead, j)) summands--;
    }
    checkpoint(4 * k);
  }
  if (summands <= 1) return {};

  std::vector<std::vector<Point>> units(k);
  std::vector<std::vector<size_t>> rows(k);
  for (Point j = 0; j < k; j++) units[linked.find(j)].push_back(j);
  for (size_t i = 0; i < vectors.rows(); i++)
    rows[linked.find(static_cast<Point>(vectors.leading_column(i)))].push_back(i);
  std::vector<PointSet> result;
  for (size_t root = 0; root < k; root++) {
    if (units[root].empty()) continue;
    PointSet part = {.vectors = Matrix(vectors.field(), rows[root].size(), units[root].size()),
                     .vector_names = {},
                     .unit_names = {}};
    for (const Point j : units[root]) part.unit_names.push_back(points.unit_names[j]);
    for (const size_t i : rows[root]) {
      Element* entry = part.vectors[part.vector_names.size()];
      for (const Point j : units[root]) *entry++ = vectors[i][j];
      part.vector_names.push_back(points.vector_names[i]);
    }
    result.push_back(std::move(part));
  }
  return result;
}

}  // namespace equicode
