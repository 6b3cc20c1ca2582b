#include "field/bit_matrix.hpp"

#include <algorithm>
#include <array>

#include "runtime/bytes.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// Exchanges the off-diagonal quarters of every square of this side.
template <size_t Half>
void swap_quarters(std::array<uint64_t, 64>& block) {
  constexpr uint64_t kLow = ~uint64_t{0} / ((uint64_t{1} << Half) + 1);
  for (size_t start = 0; start < 64; start += 2 * Half) {
    for (size_t i = start; i < start + Half; i++) {
      const uint64_t difference = ((block[i] >> Half) ^ block[i + Half]) & kLow;
      block[i] ^= difference << Half;
      block[i + Half] ^= difference;
    }
  }
  if constexpr (Half > 1) swap_quarters<Half / 2>(block);
}

}  // namespace

BitMatrix BitMatrix::from_bytes(RowsView<const uint8_t> entries, unsigned shift) {
  BitMatrix matrix(entries.count, entries.size);
  for (size_t i = 0; i < entries.count; i++) {
    const uint8_t* bytes = entries.data + (i * entries.stride);
    const std::span<uint64_t> row = matrix[i];
    size_t j = 0;
    for (; j + 8 <= entries.size; j += 8) row[j / 64] |= gather_bits(load64(bytes + j) >> shift) << (j % 64);
    uint64_t tail = 0;
    for (size_t last = entries.size; last-- > j;) tail = tail << 8 | bytes[last];
    if (j < entries.size) row[j / 64] |= gather_bits(tail >> shift) << (j % 64);
    checkpoint_in_pass(entries.size / 4);
  }
  return matrix;
}

void BitMatrix::flip_row(size_t row) {
  for (uint64_t& word : (*this)[row]) word = ~word;
  if (columns_ % 64 != 0) (*this)[row].back() &= (uint64_t{1} << (columns_ % 64)) - 1;
}

void BitMatrix::append_rows(const BitMatrix& other) {
  bits_.append(other.bits_);
  rows_ += other.rows_;
}

BitMatrix BitMatrix::transposed() const {
  BitMatrix result(columns_, rows_);
  for (size_t top = 0; top < rows_; top += 64) {
    for (size_t w = 0; w < words_; w++) {
      std::array<uint64_t, 64> block{};
      uint64_t any = 0;
      for (size_t i = top; i < std::min(top + 64, rows_); i++) any |= block[i - top] = (*this)[i][w];
      if (any == 0) continue;
      swap_quarters<32>(block);
      for (size_t j = 64 * w; j < std::min(64 * (w + 1), columns_); j++) result[j][top / 64] = block[j % 64];
    }
    checkpoint_in_pass(4 * columns_);
  }
  return result;
}

BitMatrix BitMatrix::mirrored() const {
  BitMatrix result = transposed();
  for (size_t row = 0; row < rows_; row++)
    std::copy_n((*this)[row].begin(), 1 + (row / 64), result[row].begin());
  return result;
}

BitMatrix BitMatrix::select_rows(std::span<const Point> chosen) const {
  BitMatrix result(chosen.size(), columns_);
  for (size_t i = 0; i < chosen.size(); i++) std::ranges::copy((*this)[chosen[i]], result[i].begin());
  return result;
}

BitMatrix BitMatrix::select(std::span<const Point> rows, std::span<const Point> columns) const {
  if (8 * columns.size() > columns_ && rows.size() > 16)
    return select_rows(rows).transposed().select_rows(columns).transposed();
  BitMatrix result(rows.size(), columns.size());
  for (size_t i = 0; i < rows.size(); i++) {
    for (size_t j = 0; j < columns.size(); j++) {
      if (get(rows[i], columns[j])) result.flip(i, j);
    }
    checkpoint_in_pass(columns.size());
  }
  return result;
}

size_t count_ones(std::span<const uint64_t> words) {
  size_t ones = 0;
  for (const uint64_t word : words) ones += count_bits(word);
  return ones;
}

}  // namespace equicode
