#include "field/elimination.hpp"

#include <bit>
#include <utility>

#include "field/binary.hpp"
#include "runtime/stop.hpp"

namespace equicode {

void pivot(Matrix& matrix, size_t row, size_t column) {
  const Field& field = matrix.field();
  matrix.scale_row(row, field.inv(matrix[row][column]));
  kernels().clear_column(field.tables(), matrix.view(), row, column);
  checkpoint_in_pass(matrix.rows() * matrix.stride() / 8);
}

Buffer<Point> eliminate(Matrix& matrix, size_t prefix) {
  const size_t rows = matrix.rows();
  Buffer<Point> pivots;
  if (matrix.field().order() == 2 && rows <= 64 && matrix.columns() <= 64) {
    for (uint64_t bits = kernels().eliminate_bits(matrix.view(), prefix); bits != 0; bits &= bits - 1) {
      pivots.push_back(static_cast<Point>(std::countr_zero(bits)));
    }
    return pivots;
  }
  if (matrix.field().order() == 2 && rows >= 32 && prefix >= 32 &&
      rows * matrix.columns() >= kLeastEntriesWorthBits)
    return eliminate_in_bits(matrix, prefix);
  for (Point column = 0; column < prefix && pivots.size() < rows; column++) {
    const size_t rank = pivots.size();
    size_t row = rank;
    while (row < rows && matrix[row][column] == 0) row++;
    if (row == rows) {
      checkpoint_in_pass(rows - rank);
      continue;
    }
    matrix.swap_rows(rank, row);
    pivot(matrix, rank, column);
    pivots.push_back(column);
  }
  return pivots;
}

Buffer<Point> row_reduce(Matrix& matrix) {
  Buffer<Point> pivots = eliminate(matrix, matrix.columns());
  matrix.resize_rows(pivots.size());
  return pivots;
}

Buffer<Point> non_pivots(const Buffer<Point>& pivots, size_t n) {
  Buffer<bool> is_pivot(n);
  for (const Point column : pivots) is_pivot[column] = true;
  Buffer<Point> rest(n - pivots.size() + 1);
  size_t count = 0;
  for (Point column = 0; column < n; column++) {
    rest[count] = column;
    count += is_pivot[column] ? 0 : 1;
  }
  rest.pop_back();
  return rest;
}

Matrix stacked(Matrix top, const Matrix& bottom) {
  const size_t height = top.rows();
  top.resize_rows(height + bottom.rows());
  for (size_t row = 0; row < bottom.rows(); row++) top.assign_row(height + row, bottom[row]);
  return top;
}

Buffer<Point> leading_columns(const Matrix& basis) {
  Buffer<Point> pivots;
  for (size_t row = 0; row < basis.rows(); row++)
    pivots.push_back(static_cast<Point>(basis.leading_column(row)));
  return pivots;
}

Matrix dual(Matrix generator) {
  const Field& field = generator.field();
  const Buffer<Point> pivots = row_reduce(generator);
  const Buffer<Point> rest = non_pivots(pivots, generator.columns());
  Matrix checks(field, rest.size(), generator.columns());
  for (size_t i = 0; i < rest.size(); i++) {
    checks[i][rest[i]] = 1;
    for (size_t j = 0; j < pivots.size(); j++) checks[i][pivots[j]] = field.neg(generator[j][rest[i]]);
    checkpoint(pivots.size());
  }
  return checks;
}

size_t hull_dimension(Matrix generator, unsigned exponent) {
  const size_t k = row_reduce(generator).size();
  // A code and its dual have hulls of one dimension, and the smaller Gram matrix is cheaper.
  if (2 * k > generator.columns()) return hull_dimension(dual(std::move(generator)), exponent);
  Matrix conjugates = generator.transposed();
  conjugates.conjugate(exponent);
  Matrix gram = product(generator, conjugates);
  return k - row_reduce(gram).size();
}

}  // namespace equicode
