// Eight bytes at a time, in one integer.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace equicode {

static_assert(std::endian::native == std::endian::little, "bytes are packed into words lowest first");

inline constexpr uint64_t kByteOnes = 0x0101010101010101;

inline uint64_t load64(const void* bytes) {
  uint64_t value = 0;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

inline void store64(void* bytes, uint64_t value) {
  std::memcpy(bytes, &value, sizeof value);
}

// Returns 1 in each byte that is not zero, and 0 in the others.
constexpr uint64_t nonzero_flags(uint64_t bytes) {
  constexpr uint64_t kLow7 = 0x7F * kByteOnes;
  return ((((bytes & kLow7) + kLow7) | bytes) >> 7) & kByteOnes;
}

// Collects the lowest bit of each byte into eight bits.
constexpr uint64_t gather_bits(uint64_t bytes) {
  return (bytes & kByteOnes) * 0x0102040810204080 >> 56;
}

// The inverse of `gather_bits`.
constexpr uint64_t spread_bits(uint64_t bits) {
  return nonzero_flags(((bits & 0xFF) * kByteOnes) & 0x8040201008040201);
}

// Outside the kernels, std::popcount is a library call on x86-64.
constexpr uint32_t count_bits(uint64_t x) {
  x -= (x >> 1) & 0x5555555555555555;
  x = (x & 0x3333333333333333) + ((x >> 2) & 0x3333333333333333);
  return static_cast<uint32_t>(((x + (x >> 4)) & 0x0F0F0F0F0F0F0F0F) * kByteOnes >> 56);
}

}  // namespace equicode
