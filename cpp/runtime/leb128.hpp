// Unsigned numbers of any size in LEB128: seven bits a byte, lowest first, with the top bit set in all bytes
// but the last.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace equicode {

inline void append_leb128(std::string& bytes, uint64_t value) {
  for (; value >= 128; value >>= 7) bytes.push_back(static_cast<char>((value & 127) | 128));
  bytes.push_back(static_cast<char>(value));
}

// Removes a number from the front of `bytes`. Returns nothing if they end too early or the number has more
// than 28 bits.
inline std::optional<uint32_t> take_leb128(std::string_view& bytes) {
  uint32_t value = 0;
  for (unsigned shift = 0; shift < 28 && !bytes.empty(); shift += 7) {
    const auto byte = static_cast<uint8_t>(bytes.front());
    bytes.remove_prefix(1);
    value |= (byte & 127U) << shift;
    if (byte < 128) return value;
  }
  return std::nullopt;
}

}  // namespace equicode
