// The two steps of every refinement.
#pragma once

#include <cstdint>
#include <span>

#include "search/partition.hpp"
#include "search/trace.hpp"

namespace equicode {

// Refining further is useless once the partition is discrete or the path has lost to the best one.
inline bool may_refine(const Partition& partition, const Trace& trace) {
  return !partition.is_discrete() && !trace.is_worse();
}

// Returns whether a cell was split.
inline bool split_and_record(Partition& partition, std::span<const uint32_t> keys, Trace& trace) {
  const size_t before = partition.cell_count();
  const uint64_t digest = partition.split(keys);
  const bool has_split = partition.cell_count() > before;
  trace.record(digest, has_split);
  return has_split;
}

}  // namespace equicode
