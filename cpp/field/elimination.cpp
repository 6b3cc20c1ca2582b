#include "field/elimination.hpp"

#include <algorithm>

#include "runtime/stop.hpp"

namespace equicode {

void pivot(Matrix& matrix, size_t row, size_t column) {
  const Field& field = matrix.field();
  matrix.scale_row(row, field.inv(matrix[row][column]));
  kernels().clear_column(field.tables(), matrix[0], matrix.rows(), matrix.stride(), row, column);
  checkpoint(matrix.rows() * matrix.stride() / 4);
}

std::vector<Point> eliminate(Matrix& matrix, size_t prefix) {
  const size_t rows = matrix.rows();
  std::vector<Point> pivots;
  pivots.reserve(std::min(rows, prefix));
  for (Point column = 0; column < prefix && pivots.size() < rows; column++) {
    const size_t rank = pivots.size();
    size_t row = rank;
    while (row < rows && matrix[row][column] == 0) row++;
    if (row == rows) {
      checkpoint(rows - rank);
      continue;
    }
    matrix.swap_rows(rank, row);
    pivot(matrix, rank, column);
    pivots.push_back(column);
  }
  return pivots;
}

std::vector<Point> row_reduce(Matrix& matrix) {
  std::vector<Point> pivots = eliminate(matrix, matrix.columns());
  matrix.resize_rows(pivots.size());
  return pivots;
}

std::vector<Point> non_pivots(const std::vector<Point>& pivots, size_t n) {
  std::vector<Point> rest;
  rest.reserve(n - pivots.size());
  for (Point column = 0, seen = 0; column < n; column++) {
    if (seen < pivots.size() && pivots[seen] == column) {
      seen++;
    } else {
      rest.push_back(column);
    }
  }
  return rest;
}

Matrix dual(Matrix generator) {
  const Field& field = generator.field();
  const std::vector<Point> pivots = row_reduce(generator);
  const std::vector<Point> rest = non_pivots(pivots, generator.columns());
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
  Matrix gram(generator.field(), k, k);
  for (size_t i = 0; i < k; i++) {
    for (size_t j = 0; j < generator.columns(); j++) {
      if (generator[i][j] != 0) gram.add_to_row(i, generator[i][j], conjugates[j]);
    }
    checkpoint(generator.columns() * gram.stride() / 4);
  }
  return k - row_reduce(gram).size();
}

}  // namespace equicode
