// Point stabilisers in permutation groups.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/symmetry.hpp"

namespace equicode {

// Returns the place of the first of `points` that the permutation moves, or their number if it moves none.
inline size_t first_moved(const Permutation& permutation, std::span<const Point> points) {
  size_t i = 0;
  while (i < points.size() && permutation[points[i]] == points[i]) i++;
  return i;
}

// The `automorphisms` must be a strong generating set: those that fix the first few points of `base` generate
// the stabiliser of those points, and only the identity fixes them all. Sets the group order of the
// labelling, and keeps as its generators the automorphisms that enlarge an orbit, deepest stabiliser first.
void describe_group(const std::vector<Permutation>& automorphisms, std::span<const Point> base,
                    Labelling& labelling);

// Replaces the generators that `describe_group` kept by ones that depend only on the group and the base.
void standardize_generators(std::span<const Point> base, Labelling& labelling);

// Products of the `generators` that fix all points of `fixed`. They are pseudo-random, by `seed`, and usually
// have the orbits of the whole stabiliser.
std::vector<Permutation> stabilizing_products(std::vector<Permutation> generators,
                                              std::span<const Point> fixed, uint64_t seed);

}  // namespace equicode
