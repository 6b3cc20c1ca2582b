// Elements of a point stabiliser, by Schreier's lemma.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "field/matrix.hpp"

namespace equicode {

// A permutation is stored as the image of each point.
using Permutation = Buffer<Point>;

// Products of the `generators` that fix all points of `fixed`. They are pseudo-random, by `seed`, and usually
// have the orbits of the whole stabiliser.
std::vector<Permutation> stabilizing_products(std::vector<Permutation> generators,
                                              std::span<const Point> fixed, uint64_t seed);

}  // namespace equicode
