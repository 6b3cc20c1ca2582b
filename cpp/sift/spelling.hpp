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

// The entries as decimals, in rows of `columns`. Throws std::invalid_argument unless they fill whole rows.
std::string spell_matrix(std::span<const uint8_t> entries, size_t columns, const MatrixLayout& layout);

}  // namespace equicode
