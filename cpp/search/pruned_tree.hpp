// How much a search must cost at the least. The time that one really takes depends on the order of the
// points, so it cannot decide anything about a canonical form. This size is an invariant.
#pragma once

#include <cstdint>

#include "search/search.hpp"

namespace equicode {

// Whether the search tree has at most `limit` nodes once it is pruned as far as possible: only the nodes with
// the best trace of their depth have children, and nodes that an automorphism exchanges count once. `group`
// must hold the whole group of the structure and its order. Its order of the points is not read.
bool pruned_tree_is_within(Structure& structure, const Partition& root, const Labelling& group,
                           uint64_t limit);

}  // namespace equicode
