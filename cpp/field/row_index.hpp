// Finds rows of a matrix by their entries.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"
#include "runtime/hash.hpp"
#include "runtime/hash_index.hpp"

namespace equicode {

class RowIndex {
 public:
  // The index starts empty. The matrix must outlive it and stay unchanged.
  explicit RowIndex(const Matrix& matrix)
      : matrix_(matrix), size_(round_up(matrix.columns(), 8)), index_(matrix.rows()) {}

  // Returns the first inserted row that equals this one, which may be the row itself.
  uint32_t insert(uint32_t row) {
    return index_.insert(hash(matrix_[row]), row,
                         [&](uint32_t other) { return equals(matrix_[row], other); });
  }

  // Returns HashIndex::kAbsent if no inserted row has these entries, which must be a padded row.
  [[nodiscard]] uint32_t find(const Element* entries) const {
    return index_.find(hash(entries), [&](uint32_t row) { return equals(entries, row); });
  }

 private:
  [[nodiscard]] uint64_t hash(const Element* entries) const {
    uint64_t state = 0;
    for (size_t j = 0; j < size_; j += 8)
      state = (std::rotl(state, 27) ^ load64(entries + j)) * 0x9E3779B97F4A7C15;
    return mix(state);
  }
  [[nodiscard]] bool equals(const Element* entries, uint32_t row) const {
    return std::equal(entries, entries + size_, matrix_[row]);
  }

  const Matrix& matrix_;
  size_t size_;
  HashIndex index_;
};

}  // namespace equicode
