#include "field/matrix.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <limits>

#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {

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
    checkpoint(columns_);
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
  constexpr uint64_t kOnes = 0x0101010101010101;
  constexpr uint64_t kLow7 = 0x7F * kOnes;
  size_t weight = 0;
  for (size_t j = 0; j < columns_; j += 8) {
    const uint64_t eight = load64((*this)[row] + j);
    const uint64_t nonzero = ((((eight & kLow7) + kLow7) | eight) >> 7) & kOnes;
    weight += nonzero * kOnes >> 56;
  }
  return weight;
}

Matrix Matrix::transposed() const {
  Matrix result(*field_, columns_, rows_);
  const size_t step = result.stride_;
  const size_t columns = columns_;
  for (size_t i = 0; i < rows_; i++) {
    const Element* row = (*this)[i];
    Element* column = result.entries_.data();
    for (size_t j = 0; j < columns; j++) column[(j * step) + i] = row[j];
    checkpoint(columns);
  }
  return result;
}

Matrix Matrix::select_columns(std::span<const Point> chosen) const {
  Matrix result(*field_, rows_, chosen.size());
  for (size_t i = 0; i < rows_; i++) {
    const Element* source = (*this)[i];
    Element* target = result[i];
    for (const Point column : chosen) *target++ = source[column];
    checkpoint(chosen.size());
  }
  return result;
}

std::vector<uint32_t> Matrix::first_equal_rows() const {
  constexpr uint32_t kEmpty = std::numeric_limits<uint32_t>::max();
  const size_t size = round_up(columns_, 8);
  std::vector<uint32_t> first(rows_);
  std::vector<uint32_t> slots(std::bit_ceil(4 * rows_), kEmpty);
  const size_t mask = slots.size() - 1;
  for (uint32_t i = 0; i < rows_; i++) {
    size_t slot = hash_bytes((*this)[i], size) & mask;
    while (slots[slot] != kEmpty && !std::equal((*this)[i], (*this)[i] + size, (*this)[slots[slot]])) {
      slot = (slot + 1) & mask;
    }
    if (slots[slot] == kEmpty) slots[slot] = i;
    first[i] = slots[slot];
  }
  checkpoint(rows_ * (size + 16));
  return first;
}

}  // namespace equicode
