// The rest of a search that has turned out to be long. It hunts for automorphisms among random leaves, and
// shares the tree with any threads that are free.
//
// Both depend on the clock, and so do the automorphisms that are found. But the best leaf and the group do
// not, and the generators are worked out from those two alone.
#pragma once

#include "search/tree_walk.hpp"

namespace equicode {

// `walk` is under way on `structure`, and has reached a leaf.
Labelling finish_long_search(Structure& structure, const Partition& root, TreeWalk& walk);

}  // namespace equicode
