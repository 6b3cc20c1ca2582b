#include "canon/point_set.hpp"

#include <utility>

#include "field/elimination.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/stop.hpp"

namespace equicode {

PointSet PointSet::of(const Matrix& basis, const std::vector<Point>& pivots) {
  std::vector<Point> rest = non_pivots(pivots, basis.columns());
  return {.vectors = basis.select_columns(rest).transposed(),
          .vector_names = std::move(rest),
          .unit_names = pivots};
}

Matrix PointSet::generator() const {
  const size_t k = dimension();
  const size_t count = vectors.rows();
  const size_t step = vectors.stride();
  const Element* entries = vectors[0];
  Matrix result(vectors.field(), k, size());
  for (size_t i = 0; i < k; i++) {
    Element* row = result[i];
    row[i] = 1;
    for (size_t j = 0; j < count; j++) row[k + j] = entries[(j * step) + i];
    checkpoint(count);
  }
  return result;
}

void PointSet::dualize() {
  vectors = vectors.transposed();
  const Element minus_one = vectors.field().neg(1);
  for (size_t i = 0; i < vectors.rows(); i++) vectors.scale_row(i, minus_one);
  std::swap(vector_names, unit_names);
}

// Two unit vectors are in one summand if a chain of columns with overlapping supports links them.
std::vector<PointSet> split_direct_sum(const PointSet& points) {
  const Matrix& vectors = points.vectors;
  const size_t k = points.dimension();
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
