// Gaussian elimination and what follows from it. A "basis" is a generator matrix in reduced row echelon
// form without zero rows.
#pragma once

#include <cstddef>

#include "field/matrix.hpp"

namespace equicode {

// Turns `column` into the unit vector of `row` by row operations. That entry must not be zero.
void pivot(Matrix& matrix, size_t row, size_t column);

// Brings the first `prefix` columns into reduced row echelon form and returns the pivot columns.
Buffer<Point> eliminate(Matrix& matrix, size_t prefix);

// Turns any generator matrix into the basis of its code and returns the pivot columns.
Buffer<Point> row_reduce(Matrix& matrix);

// The columns below n that are not among the ascending `pivots`.
Buffer<Point> non_pivots(const Buffer<Point>& pivots, size_t n);

// The rows of both matrices, which generate the sum of their codes.
Matrix stacked(Matrix top, const Matrix& bottom);

// The column of the first nonzero entry of each row. Those of a basis are its pivots.
Buffer<Point> leading_columns(const Matrix& basis);

// Independent rows that generate the dual code.
Matrix dual(Matrix generator);

// The dimension of the intersection of a code with its dual under the form sum x_i y_i^(p^exponent).
size_t hull_dimension(Matrix generator, unsigned exponent);

}  // namespace equicode
