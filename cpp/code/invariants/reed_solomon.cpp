// (I | A) generates such a code exactly if A is a Cauchy matrix: 1 / A_ij = det(x_i, y_j) for vectors x_i and
// y_j of the plane, no two of them proportional. With two of each at least, A determines them up to a linear
// map.
#include "code/invariants/reed_solomon.hpp"

#include <algorithm>

#include "field/elimination.hpp"

namespace equicode {
namespace {

// The inverses of the entries of A, if none is zero.
std::optional<Matrix> reciprocals(const Matrix& basis) {
  const size_t k = basis.rows();
  for (size_t i = 0; i < k; i++) {
    if (basis.row_weight(i) != basis.columns() - k + 1) return std::nullopt;
  }
  Matrix result(basis.field(), k, basis.columns() - k);
  for (size_t i = 0; i < k; i++) {
    for (size_t j = 0; j < result.columns(); j++) result[i][j] = basis.field().inv(basis[i][k + j]);
  }
  return result;
}

}  // namespace

std::optional<Matrix> evaluation_points(const Matrix& basis) {
  const Field& field = basis.field();
  const size_t k = basis.rows();
  const size_t n = basis.columns();
  if (k < 3 || n < k + 2 || n > field.order() + 1) return std::nullopt;
  const std::optional<Matrix> determinants = reciprocals(basis);
  if (!determinants) return std::nullopt;
  Matrix ys = *determinants;
  const Buffer<Point> pivots = row_reduce(ys);
  if (pivots.size() != 2) return std::nullopt;

  // The y at the pivots are the unit vectors, so the determinants there are the coordinates of the x.
  Matrix line(field, 2, n);
  for (size_t i = 0; i < k; i++) {
    line[0][i] = (*determinants)[i][pivots[1]];
    line[1][i] = field.neg((*determinants)[i][pivots[0]]);
  }
  for (size_t row = 0; row < 2; row++) std::copy_n(ys[row], n - k, line[row] + k);
  if (!has_distinct_points(line)) return std::nullopt;
  row_reduce(line);
  return line;
}

}  // namespace equicode
