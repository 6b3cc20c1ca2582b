// An invariant of points for structures so regular that fixing one point tells nothing, while fixing two is
// expensive and tells nearly everything.
//
// The search would refine a pair from every orbit of pairs. But a point with a large stabiliser has few kinds
// of partners, and any other point shows after a few partners that it has more. So the points with the fewest
// kinds are found quickly, and the search need start only from those.
#pragma once

#include <vector>

#include "search/search.hpp"

namespace equicode {

// Splits off, at the front of `root`, the points whose children in the search tree have the fewest different
// traces. `root` has one cell, and fixing one point must not make it discrete. The split is an invariant,
// however many automorphisms are `known`. Those that are found on the way are added to them.
void split_by_fewest_partners(Structure& structure, Partition& root, std::vector<Permutation>& known);

}  // namespace equicode
