// An invariant for codes over large fields whose supports say little or nothing, such as MDS codes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "code/invariants/fixed_span.hpp"
#include "search/partition.hpp"

namespace equicode {

// Below this order all sets of four points on a projective line are equivalent.
inline constexpr unsigned kLeastFieldWithCrossRatios = 7;

// At most how many cross-ratios an [n, k] code has.
uint64_t cross_ratio_count(unsigned q, size_t n, size_t k);

// Sets the key of each free point from the cross-ratios in all pencils of the shortened code, whose dimension
// must be at least 2.
void hash_cross_ratios(const FixedSpan& span, const Partition& partition, std::span<uint32_t> keys);

}  // namespace equicode
