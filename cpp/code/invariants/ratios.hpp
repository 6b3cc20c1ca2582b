// What the entries of words tell once coordinates are fixed, although every coordinate may still be scaled.
#pragma once

#include <cstdint>
#include <span>

#include "field/matrix.hpp"
#include "search/partition.hpp"

namespace equicode {

// The columns of `words` are grouped by the ratios of their entries at the points of `path`. Scaling only
// renames those groups, and the ratios at any other point. So the key of a point counts how each group
// spreads over them.
void hash_ratios(const Matrix& words, std::span<const Point> path, const Partition& partition,
                 std::span<uint32_t> keys);

}  // namespace equicode
