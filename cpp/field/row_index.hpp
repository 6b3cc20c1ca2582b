// Finds rows of a matrix by their entries.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"
#include "runtime/hash.hpp"

namespace equicode {

class RowIndex {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  // Starts empty. The matrix must outlive it, unchanged.
  explicit RowIndex(const Matrix& matrix)
      : matrix_(matrix),
        size_(round_up(matrix.columns(), 8)),
        slots_(std::bit_ceil(3 * matrix.rows()), kAbsent) {}

  // The first row inserted that equals this one, possibly itself.
  uint32_t insert(uint32_t row) {
    uint32_t& slot = slots_[slot_of(matrix_[row])];
    if (slot == kAbsent) slot = row;
    return slot;
  }

  // `entries` is a padded row of the same length.
  [[nodiscard]] uint32_t find(const Element* entries) const { return slots_[slot_of(entries)]; }

 private:
  [[nodiscard]] size_t slot_of(const Element* entries) const {
    uint64_t hash = 0;
    for (size_t j = 0; j < size_; j += 8)
      hash = (std::rotl(hash, 27) ^ load64(entries + j)) * 0x9E3779B97F4A7C15;
    const size_t mask = slots_.size() - 1;
    size_t slot = mix(hash) & mask;
    while (slots_[slot] != kAbsent && !std::equal(entries, entries + size_, matrix_[slots_[slot]]))
      slot = (slot + 1) & mask;
    return slot;
  }

  const Matrix& matrix_;
  size_t size_;
  Buffer<uint32_t, 1024> slots_;
};

}  // namespace equicode
