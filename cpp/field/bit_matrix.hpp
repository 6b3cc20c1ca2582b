// Matrices of zeros and ones, 64 entries a word.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "field/matrix.hpp"

namespace equicode {

// The bits past the last column are zero, and every operation must keep them so.
class BitMatrix {
 public:
  BitMatrix(size_t rows, size_t columns)
      : rows_(rows), columns_(columns), words_(ceil_div(columns, 64)), bits_(rows * words_) {}

  // Takes from each entry the bit at position `shift`.
  static BitMatrix from_bytes(RowsView<const uint8_t> entries, unsigned shift = 0);

  [[nodiscard]] size_t rows() const { return rows_; }
  [[nodiscard]] size_t columns() const { return columns_; }
  // The number of words in each row.
  [[nodiscard]] size_t words() const { return words_; }
  [[nodiscard]] std::span<const uint64_t> all_words() const { return bits_; }

  std::span<uint64_t> operator[](size_t row) { return {bits_.data() + (row * words_), words_}; }
  std::span<const uint64_t> operator[](size_t row) const { return {bits_.data() + (row * words_), words_}; }
  bool operator==(const BitMatrix&) const = default;

  [[nodiscard]] bool get(size_t row, size_t column) const {
    return (((*this)[row][column / 64] >> (column % 64)) & 1) != 0;
  }
  void flip(size_t row, size_t column) { (*this)[row][column / 64] ^= uint64_t{1} << (column % 64); }
  void flip_row(size_t row);
  // `other` must have the same number of columns.
  void append_rows(const BitMatrix& other);

  [[nodiscard]] BitMatrix transposed() const;
  // Returns the symmetric matrix that agrees with this square one in the words on and below the diagonal.
  [[nodiscard]] BitMatrix mirrored() const;
  [[nodiscard]] BitMatrix select_rows(std::span<const Point> chosen) const;
  [[nodiscard]] BitMatrix select(std::span<const Point> rows, std::span<const Point> columns) const;

 private:
  size_t rows_;
  size_t columns_;
  size_t words_;
  Buffer<uint64_t, 512> bits_;
};

size_t count_ones(std::span<const uint64_t> words);

// Calls `visit` with the position of each one, ascending.
template <class Visit>
void for_each_one(std::span<const uint64_t> words, Visit visit) {
  for (size_t w = 0; w < words.size(); w++) {
    for (uint64_t word = words[w]; word != 0; word &= word - 1)
      visit(static_cast<Point>((64 * w) + static_cast<size_t>(std::countr_zero(word))));
  }
}

}  // namespace equicode
