#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>

#include "runtime/stop.hpp"

namespace equicode {

// Sorting the coordinates of the longest codes takes more than a second, so it must be able to stop.
template <class Range, class Key = std::identity>
void sort_with_checkpoints(Range& range, Key key = {}) {
  uint16_t comparisons = 0;
  std::ranges::sort(range, [&](const auto& a, const auto& b) {
    if (++comparisons == 0) checkpoint(uint64_t{8} << 16);
    return key(a) < key(b);
  });
}

}  // namespace equicode
