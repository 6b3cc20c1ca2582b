// Sizes and costs in integers that saturate. Unlike floating point they agree on every machine, so a
// choice that shapes a canonical form may rest on them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace equicode {

inline constexpr uint64_t kCountless = std::numeric_limits<uint64_t>::max();

constexpr size_t ceil_div(size_t a, size_t b) {
  return (a + b - 1) / b;
}

constexpr size_t round_up(size_t a, size_t b) {
  return ceil_div(a, b) * b;
}

constexpr uint64_t plus(uint64_t a, uint64_t b) {
  return a > kCountless - b ? kCountless : a + b;
}

constexpr uint64_t times(uint64_t a, uint64_t b) {
  uint64_t product = 0;
  return __builtin_mul_overflow(a, b, &product) ? kCountless : product;
}

// For estimates that were made in floating point, and so must not shape a canonical form.
constexpr uint64_t saturated(double value) {
  return value < 0x1p63 ? static_cast<uint64_t>(value) : kCountless;
}

constexpr uint64_t power(uint64_t base, size_t exponent) {
  uint64_t result = 1;
  for (size_t i = 0; i < exponent && base != 1 && result != kCountless; i++) result = times(result, base);
  return result;
}

// The result may already be kCountless when the true value is k times smaller than that.
constexpr uint64_t binomial(size_t n, size_t k) {
  if (k > n) return 0;
  uint64_t result = 1;
  for (size_t i = 0; i < std::min(k, n - k); i++) {
    result = times(result, n - i);
    if (result == kCountless) return kCountless;
    result /= i + 1;
  }
  return result;
}

// The number of one-dimensional subspaces of GF(q)^k.
constexpr uint64_t projective_count(unsigned q, size_t k) {
  uint64_t count = 0;
  for (size_t i = 0; i < k && count != kCountless; i++) count = plus(times(count, q), 1);
  return count;
}

}  // namespace equicode
