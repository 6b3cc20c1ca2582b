#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "runtime/buffer.hpp"

namespace equicode {

// Union-find in which the least member of each set represents it.
class DisjointSets {
 public:
  explicit DisjointSets(size_t size = 0) { reset(size); }

  void reset(size_t size) {
    parent_.resize_for_overwrite(size);
    std::iota(parent_.begin(), parent_.end(), 0U);
  }

  uint32_t find(uint32_t x) {
    while (parent_[x] != x) x = parent_[x] = parent_[parent_[x]];
    return x;
  }

  // Returns whether the two were in different sets.
  bool join(uint32_t a, uint32_t b) {
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

  // Lists the sets in the order of their least members, each in ascending order.
  std::vector<std::vector<uint32_t>> sets() {
    std::vector<std::vector<uint32_t>> result;
    std::vector<size_t> numbers(parent_.size());
    for (uint32_t x = 0; x < parent_.size(); x++) {
      if (find(x) == x) {
        numbers[x] = result.size();
        result.emplace_back();
      }
      result[numbers[find(x)]].push_back(x);
    }
    return result;
  }

 private:
  Buffer<uint32_t> parent_;
};

}  // namespace equicode
