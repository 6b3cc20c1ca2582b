#include "search/lookahead.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "runtime/disjoint_sets.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "search/random_leaves.hpp"
#include "search/stabilizer.hpp"

namespace equicode {
namespace {

// Returns the orbits of the group, smallest first.
std::vector<std::vector<Point>> orbits_by_size(const std::vector<Permutation>& generators, size_t points) {
  DisjointSets orbits(points);
  for (const Permutation& generator : generators) {
    for (Point point = 0; point < points; point++) orbits.join(point, generator[point]);
  }
  std::vector<std::vector<Point>> result = orbits.sets();
  std::ranges::sort(result, {},
                    [](const std::vector<Point>& orbit) { return std::pair(orbit.size(), orbit[0]); });
  return result;
}

// Compares random leaves until there are so few orbits that examining each is cheaper than going on. Every
// other leaf is taken below one of the points that look most symmetric so far, where there are fewer kinds of
// leaves.
void hunt_until_orbits_are_few(Structure& structure, const Partition& root, std::vector<Permutation>& known) {
  RandomLeaves leaves;
  std::vector<std::vector<Point>> orbits = orbits_by_size(known, root.size());
  for (size_t walks = 0; walks < 4 * (orbits.size() - 1) && leaves.wants_more(); walks++) {
    Buffer<Point> starts;
    for (const std::vector<Point>& orbit : orbits) {
      if (walks % 2 == 0 || orbit.size() == orbits[0].size()) starts.append(orbit);
    }
    if (std::optional<Permutation> found = leaves.walk(structure, root, starts)) {
      known.push_back(*std::move(found));
      orbits = orbits_by_size(known, root.size());
    }
  }
}

// Counts the different traces of the children of that point's node, but stops as soon as they exceed `limit`.
size_t count_kinds_of_partners(Structure& structure, Partition node, Point point,
                               const std::vector<Permutation>& known, size_t limit) {
  Trace trace;
  node.individualize(point);
  structure.refine(node, trace);
  const size_t target = structure.target_cell(node);
  std::set<uint64_t> kinds;
  for (const std::vector<Point>& orbit :
       orbits_by_size(stabilizing_products(known, {&point, 1}, 0), node.size())) {
    if (node.cell_of(orbit[0]) != target) continue;
    Partition child = node;
    Trace longer = trace;
    child.individualize(orbit[0]);
    structure.refine(child, longer);
    checkpoint(64 * child.size());
    uint64_t digest = 0;
    for (const uint64_t value : longer.values()) digest = mix(digest, value);
    kinds.insert(digest);
    if (kinds.size() > limit) break;
  }
  return kinds.size();
}

}  // namespace

void split_by_fewest_partners(Structure& structure, Partition& root, std::vector<Permutation>& known) {
  structure.target_cell(root);
  hunt_until_orbits_are_few(structure, root, known);
  const std::vector<std::vector<Point>> orbits = orbits_by_size(known, root.size());
  if (orbits.size() == 1) return;
  Buffer<uint32_t> kinds(root.size());
  size_t fewest = root.size();
  for (const std::vector<Point>& orbit : orbits) {
    const size_t count = count_kinds_of_partners(structure, root, orbit[0], known, fewest);
    fewest = std::min(fewest, count);
    for (const Point point : orbit) kinds[point] = static_cast<uint32_t>(count);
  }
  for (uint32_t& count : kinds) count = count == fewest ? 0 : 1;
  root.split(kinds);
}

}  // namespace equicode
