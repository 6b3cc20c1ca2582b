// Turns a set that is CCZ-equivalent to the graph of a function back into one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace equicode {

// n linear forms on GF(2)^dimension that map the 2^n `points` onto GF(2)^n, or none if there are no such
// forms. The result depends on the set of points alone. Throws TooLarge past 24 dimensions.
std::vector<uint32_t> separating_forms(std::span<const uint32_t> points, size_t dimension);

}  // namespace equicode
