// A code as the list of its columns, in a form that is as small for the code as for its dual.
#pragma once

#include <cstddef>
#include <vector>

#include "field/matrix.hpp"

namespace equicode {

// The generator matrix (I | A), with a name for each column. The dual is (-A^T | I).
struct PointSet {
  Matrix vectors;  // A^T: a row for each column outside the identity.
  Buffer<Point> vector_names;
  Buffer<Point> unit_names;

  // The dual of the code of `basis`, which is in reduced row echelon form. Columns are named by their
  // numbers.
  static PointSet dual_of(const Matrix& basis, const Buffer<Point>& pivots);

  [[nodiscard]] size_t dimension() const { return unit_names.size(); }
  [[nodiscard]] size_t size() const { return unit_names.size() + vector_names.size(); }
  // Columns are counted as in (I | A).
  [[nodiscard]] Point name(size_t column) const {
    return column < dimension() ? unit_names[column] : vector_names[column - dimension()];
  }

  [[nodiscard]] Matrix generator() const;
  void dualize();
};

// The indecomposable summands, or nothing if there is only one. There must be vectors, none of them zero.
std::vector<PointSet> split_direct_sum(const PointSet& points);

}  // namespace equicode
