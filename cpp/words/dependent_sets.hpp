// The supports of light dual words, found by meeting in the middle: two halves of one have proportional sums.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"

namespace equicode {

inline constexpr size_t kMaxHalfOfSet = 3;

// Sets of one size, in no particular order. A set comes once for each dual word, up to scalars, that it
// supports.
struct SetList {
  size_t size;
  Buffer<Point> members;
  bool overflowed = false;  // They are too many, and none is listed.
};

// The sets of sizes 2 half - 1 and 2 half, up to `capacity` of each. The rows of `points` are the columns of
// a code. Unless it is binary, no `half` of them may be dependent.
std::array<SetList, 2> dependent_sets(const Matrix& points, size_t half, size_t capacity);

// How many sums that takes; countless if they cannot be held. Canonical forms depend on it.
uint64_t half_sum_count(unsigned q, size_t n, size_t half);

}  // namespace equicode
