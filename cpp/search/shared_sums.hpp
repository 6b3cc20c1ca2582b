// Keys that are sums over many lines, which threads can share since addition commutes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <span>

#include "runtime/buffer.hpp"
#include "runtime/counting.hpp"
#include "runtime/parallel.hpp"

namespace equicode {

// Sets `keys` to the sum of what add(first, end, sums) adds for the ranges of the numbers below `count`.
template <class Add>
void sum_in_shares(size_t count, size_t share_size, uint64_t steps, std::span<uint32_t> keys, Add add) {
  std::ranges::fill(keys, 0);
  if (count <= share_size) {
    add(0, count, keys);
    return;
  }
  Shares shares(ceil_div(count, share_size));
  std::mutex merging;
  run_on_threads(threads_for(steps), [&] {
    Buffer<uint32_t> sums(keys.size());
    for (size_t share = 0; shares.take(share);)
      add(share * share_size, std::min(count, (share + 1) * share_size), std::span(sums));
    const std::scoped_lock lock(merging);
    for (size_t i = 0; i < keys.size(); i++) keys[i] += sums[i];
  });
}

}  // namespace equicode
