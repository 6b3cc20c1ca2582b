// Matrices as text. Python is too slow at this to keep up with the search when it prints every class.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace equicode {

struct MatrixLayout {
  size_t entry_width = 0;  // Shorter decimals get spaces in front. At most 3.
  std::string_view between_entries;
  std::string_view between_rows;
};

inline size_t decimal_length(uint8_t entry) {
  return size_t{1} + (entry >= 10 ? 1 : 0) + (entry >= 100 ? 1 : 0);
}

// Appends the entries as decimals, in rows of `columns`. Throws std::invalid_argument unless they fill whole
// rows.
void append_matrix(std::string& text, std::span<const uint8_t> entries, size_t columns,
                   const MatrixLayout& layout);

}  // namespace equicode
