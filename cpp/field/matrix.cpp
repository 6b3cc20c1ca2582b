#include "field/matrix.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <numeric>

#include "field/binary.hpp"
#include "field/row_index.hpp"
#include "runtime/bytes.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kTileSize = 16;
using TileRow [[gnu::vector_size(kTileSize)]] = uint8_t;
using Tile = std::array<TileRow, kTileSize>;

// An entry of a 16 by 16 block has a position of eight bits. Interleaving the two halves of the block rotates
// those bits by one, so four rounds transpose it.
void transpose(Tile& tile) {
  for (int round = 0; round < 4; round++) {
    const Tile old = tile;
    for (size_t i = 0; i < kTileSize / 2; i++) {
      const TileRow a = old[i];
      const TileRow b = old[i + (kTileSize / 2)];
      tile[2 * i] = __builtin_shufflevector(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
      tile[(2 * i) + 1] =
          __builtin_shufflevector(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
    }
  }
}

}  // namespace

Buffer<Point> all_points(size_t size) {
  Buffer<Point> points(size);
  std::iota(points.begin(), points.end(), 0U);
  return points;
}

Matrix Matrix::from_entries(const Field& field, size_t columns, std::span<const Element> entries) {
  Matrix matrix(field, entries.size() / columns, columns);
  for (size_t i = 0; i < matrix.rows_; i++) std::memcpy(matrix[i], &entries[i * columns], columns);
  return matrix;
}

std::vector<Element> Matrix::to_entries() const {
  std::vector<Element> entries(rows_ * columns_);
  for (size_t i = 0; i < rows_; i++) std::copy_n((*this)[i], columns_, entries.data() + (i * columns_));
  return entries;
}

void Matrix::swap_rows(size_t a, size_t b) {
  std::array<Element, kRowAlignment> held{};
  for (Element *x = (*this)[a], *y = (*this)[b], *end = x + stride_; x != end;) {
    std::memcpy(held.data(), x, kRowAlignment);
    std::memmove(x, y, kRowAlignment);
    std::memcpy(y, held.data(), kRowAlignment);
    x += kRowAlignment;
    y += kRowAlignment;
  }
}

void Matrix::assign_row(size_t row, const Element* source) {
  if (source != (*this)[row]) std::copy_n(source, stride_, (*this)[row]);
}

void Matrix::conjugate(unsigned exponent) {
  if (exponent == 0) return;
  const Field& field = *field_;
  for (size_t i = 0; i < rows_; i++) {
    for (Element& entry : std::span((*this)[i], columns_)) entry = field.frobenius(entry, exponent);
    checkpoint_in_pass(columns_);
  }
}

void Matrix::normalize_rows() {
  if (field_->order() == 2) return;
  for (size_t i = 0; i < rows_; i++) {
    const size_t lead = leading_column(i);
    if (lead < columns_) scale_row(i, field_->inv((*this)[i][lead]));
  }
}

size_t Matrix::leading_column(size_t row) const {
  for (size_t j = 0; j < columns_; j += 8) {
    const uint64_t eight = load64((*this)[row] + j);
    if (eight != 0) return j + (static_cast<size_t>(std::countr_zero(eight)) / 8);
  }
  return columns_;
}

size_t Matrix::row_weight(size_t row) const {
  size_t weight = 0;
  for (size_t j = 0; j < columns_; j += 8)
    weight += nonzero_flags(load64((*this)[row] + j)) * kByteOnes >> 56;
  return weight;
}

uint64_t Matrix::support_bits(size_t row) const {
  uint64_t bits = 0;
  for (size_t j = 0; j < std::min<size_t>(columns_, 64); j += 8) {
    bits |= gather_bits(nonzero_flags(load64((*this)[row] + j))) << j;
  }
  return bits;
}

Matrix Matrix::transposed() const {
  Matrix result(*field_, columns_, rows_);
  for (size_t i = 0; i < rows_; i += kTileSize) {
    for (size_t j = 0; j < columns_; j += kTileSize) {
      Tile tile{};
      for (size_t row = 0; row < std::min(kTileSize, rows_ - i); row++)
        std::memcpy(&tile[row], (*this)[i + row] + j, kTileSize);
      transpose(tile);
      for (size_t row = 0; row < std::min(kTileSize, columns_ - j); row++)
        std::memcpy(result[j + row] + i, &tile[row], kTileSize);
    }
    checkpoint_in_pass(4 * columns_);
  }
  return result;
}

Matrix Matrix::select_columns(std::span<const Point> chosen) const {
  Matrix result(*field_, rows_, chosen.size());
  if (columns_ <= 64 && chosen.size() <= 64) {
    std::array<uint8_t, 64> bytes{};
    bytes.fill(UINT8_MAX);
    std::ranges::transform(chosen, bytes.begin(), [](Point column) { return static_cast<uint8_t>(column); });
    kernels().select_columns(result.view(), view(), bytes.data());
    return result;
  }
  for (size_t i = 0; i < rows_; i++) {
    const Element* source = (*this)[i];
    Element* target = result[i];
#pragma GCC unroll 4
    for (const Point column : chosen) *target++ = source[column];
    checkpoint_in_pass(chosen.size());
  }
  return result;
}

Buffer<uint32_t> Matrix::first_equal_rows() const {
  Buffer<uint32_t> first(rows_);
  RowIndex index(*this);
  for (uint32_t i = 0; i < rows_; i++) first[i] = index.insert(i);
  checkpoint_in_pass(rows_ * stride_ / 4);
  return first;
}

Buffer<Point> crowded_columns(const Matrix& generator, size_t size) {
  Buffer<Point> crowded;
  if (size > generator.columns()) return crowded;
  Matrix columns = generator.transposed();
  columns.normalize_rows();
  Buffer<uint32_t> copies(columns.rows());
  for (const uint32_t first : columns.first_equal_rows()) {
    if (++copies[first] == size && columns.leading_column(first) < columns.columns())
      crowded.push_back(first);
  }
  return crowded;
}

std::string describe(const Matrix& basis) {
  return std::string(1, '[') + std::to_string(basis.columns()) + "," + std::to_string(basis.rows()) +
         "] code over GF(" + std::to_string(basis.field().order()) + ")";
}

bool has_distinct_points(const Matrix& generator) {
  Matrix points = generator.transposed();
  points.normalize_rows();
  const Buffer<uint32_t> first = points.first_equal_rows();
  for (size_t j = 0; j < first.size(); j++) {
    if (first[j] != j || points.leading_column(j) == points.columns()) return false;
  }
  return true;
}

Matrix behind_identity(const Matrix& right) {
  const size_t k = right.rows();
  Matrix result(right.field(), k, k + right.columns());
  for (size_t i = 0; i < k; i++) {
    result[i][i] = 1;
    std::copy_n(right[i], right.columns(), result[i] + k);
  }
  return result;
}

Matrix product(const Matrix& left, const Matrix& right) {
  if (left.field().order() == 2 && left.rows() >= 48 &&
      right.rows() * right.columns() >= kLeastEntriesWorthBits)
    return product_in_bits(left, right);
  constexpr size_t kStepsAtOnce = 1 << 20;
  Matrix result(left.field(), left.rows(), right.columns());
  const size_t steps_per_row = 1 + (right.rows() * right.stride() / 16);
  const size_t band =
      left.rows() * steps_per_row <= kStepsAtOnce ? left.rows() : ceil_div(kStepsAtOnce, steps_per_row);
  for (size_t first = 0; first < left.rows(); first += band) {
    const size_t count = std::min(band, left.rows() - first);
    kernels().multiply(left.field().tables(), band_of(result.view(), first, count),
                       band_of(left.view(), first, count), right.view());
    checkpoint_in_pass(count * steps_per_row);
  }
  return result;
}

}  // namespace equicode
