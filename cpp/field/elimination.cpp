#include "field/elimination.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>

#include "field/bit_matrix.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// From this size on, a binary matrix is worth packing into bits.
constexpr size_t kRowsWorthPacking = 512;

// The same row operations as on bytes. The rows below the pivots vanish left of the current column.
Buffer<Point> eliminate_packed(Matrix& matrix, size_t prefix) {
  BitMatrix bits = BitMatrix::from_bytes(std::as_const(matrix).view());
  Buffer<Point> pivots;
  for (Point column = 0; column < prefix && pivots.size() < bits.rows(); column++) {
    const size_t rank = pivots.size();
    size_t found = rank;
    while (found < bits.rows() && !bits.get(found, column)) found++;
    checkpoint(bits.rows());
    if (found == bits.rows()) continue;
    if (found != rank) std::ranges::swap_ranges(bits[rank], bits[found]);
    const std::span<const uint64_t> source = bits[rank].subspan(column / 64);
    for (size_t row = 0; row < bits.rows(); row++) {
      if (row == rank || !bits.get(row, column)) continue;
      const std::span<uint64_t> target = bits[row].subspan(column / 64);
      for (size_t word = 0; word < source.size(); word++) target[word] ^= source[word];
    }
    checkpoint(bits.rows() * source.size() / 4);
    pivots.push_back(column);
  }
  for (size_t row = 0; row < bits.rows(); row++) {
    std::fill_n(matrix[row], matrix.columns(), 0);
    for_each_one(bits[row], [&](Point column) { matrix[row][column] = 1; });
    checkpoint(matrix.columns());
  }
  return pivots;
}

}  // namespace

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
  if (matrix.field().order() == 2 && std::min(rows, prefix) >= kRowsWorthPacking)
    return eliminate_packed(matrix, prefix);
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
