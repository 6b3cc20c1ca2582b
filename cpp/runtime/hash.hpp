// Hashes that are the same on every machine. Canonical forms depend on `mix` and `mix32`.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "runtime/bytes.hpp"

namespace equicode {

constexpr uint64_t mix(uint64_t x) {
  x = (x + 1) * 0x9E3779B97F4A7C15;
  x = (x ^ (x >> 32)) * 0xD6E8FEB86659FD93;
  return x ^ (x >> 32);
}

constexpr uint64_t mix(uint64_t state, uint64_t value) {
  return mix(std::rotl(state, 23) ^ value);
}

// A bijection of 32-bit numbers that hides their sums.
constexpr uint32_t mix32(uint32_t x) {
  x = (x + 1) * 0x9E3779B1;
  x = (x ^ (x >> 15)) * 0x85EBCA77;
  return x ^ (x >> 13);
}

inline uint64_t hash_bytes(const uint8_t* bytes, size_t size) {
  uint64_t state = size;
  size_t i = 0;
  for (; i + 8 <= size; i += 8) state = mix(state, load64(bytes + i));
  uint64_t tail = 0;
  for (; i < size; i++) tail = tail << 8 | bytes[i];
  return mix(state, tail);
}

}  // namespace equicode
