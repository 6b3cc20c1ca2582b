#include "search/search.hpp"

#include <algorithm>
#include <utility>

#include "search/long_search.hpp"
#include "search/tree_walk.hpp"

namespace equicode {
namespace {

// From this many visits on, a search counts as long. The count must not depend on the clock, since the
// generators depend on it. It falls as the points grow in number and make each visit dearer, and it grows
// with the depth of the tree as the cost of standardising the generators does.
uint64_t visits_of_long_search(uint64_t points, uint64_t depth) {
  return std::clamp<uint64_t>(8192 / points, 12, 192) + (depth * depth * (1 + (depth / 64)));
}

}  // namespace

// Small cells make few children, but fixing a point of the very smallest settles little. So the target is the
// first of the largest small cells or, if no cell is small, the first of the smallest.
size_t Structure::target_cell(const Partition& partition) {
  constexpr size_t kSmallCell = 8;
  const auto badness = [](size_t size) { return size <= kSmallCell ? kSmallCell - size : size; };
  size_t target = 0;
  size_t least = SIZE_MAX;
  for (size_t start = 0; start < partition.size(); start += partition.cell_size(start)) {
    const size_t size = partition.cell_size(start);
    if (size > 1 && badness(size) < least) {
      target = start;
      least = badness(size);
    }
  }
  return target;
}

Labelling search(Structure& structure, const Partition& root, std::vector<Permutation> known) {
  if (root.is_discrete()) return {.order = Buffer<Point>(root.points()), .group_order = {}, .generators = {}};
  TreeWalk walk(structure, root, std::move(known));
  while (walk.best().path.empty()) walk.step();
  while (!walk.is_done() && walk.visits() < visits_of_long_search(root.size(), walk.best().path.size()))
    walk.step();
  if (walk.is_done()) return std::move(walk).finish();
  return finish_long_search(structure, root, walk);
}

}  // namespace equicode
