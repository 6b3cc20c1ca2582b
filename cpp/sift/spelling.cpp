#include "sift/spelling.hpp"

#include <algorithm>
#include <stdexcept>

namespace equicode {
namespace {

constexpr size_t kMaxDigits = 3;

// For a few characters this is faster than a call of memcpy.
char* put(char* out, std::string_view text) {
  for (const char character : text) *out++ = character;
  return out;
}

char* spell_entry(char* out, uint8_t entry, size_t width) {
  const size_t length = decimal_length(entry);
  out = std::fill_n(out, width - std::min(width, length), ' ');
  for (size_t place = length; place > 0; place--, entry /= 10)
    out[place - 1] = static_cast<char>('0' + (entry % 10));
  return out + length;
}

// The usual case, in loops that the compiler turns into vector instructions.
char* spell_digits(char* out, std::span<const uint8_t> row, std::string_view separator) {
  if (separator.empty()) {
    for (size_t j = 0; j < row.size(); j++) out[j] = static_cast<char>('0' + row[j]);
    return out + row.size();
  }
  const char between = separator.front();
  *out++ = static_cast<char>('0' + row[0]);
  for (size_t j = 1; j < row.size(); j++) {
    *out++ = between;
    *out++ = static_cast<char>('0' + row[j]);
  }
  return out;
}

}  // namespace

void append_matrix(std::string& text, std::span<const uint8_t> entries, size_t columns,
                   const MatrixLayout& layout) {
  if (entries.empty()) return;
  if (columns == 0 || entries.size() % columns != 0)
    throw std::invalid_argument("the entries do not fill whole rows");
  if (layout.entry_width > kMaxDigits) throw std::invalid_argument("an entry has at most three digits");
  const size_t widest = std::max(layout.entry_width, decimal_length(std::ranges::max(entries)));
  const size_t rows = entries.size() / columns;
  const size_t start = text.size();
  text.resize(start + (entries.size() * (widest + layout.between_entries.size())) +
              (rows * layout.between_rows.size()));
  char* out = text.data() + start;
  for (size_t i = 0; i < rows; i++) {
    const std::span<const uint8_t> row = entries.subspan(i * columns, columns);
    if (i > 0) out = put(out, layout.between_rows);
    if (widest == 1 && layout.between_entries.size() <= 1) {
      out = spell_digits(out, row, layout.between_entries);
      continue;
    }
    for (size_t j = 0; j < columns; j++) {
      if (j > 0) out = put(out, layout.between_entries);
      out = spell_entry(out, row[j], layout.entry_width);
    }
  }
  text.resize(static_cast<size_t>(out - text.data()));
}

}  // namespace equicode
