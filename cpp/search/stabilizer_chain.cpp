#include "search/stabilizer_chain.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/hash.hpp"

namespace equicode {
namespace {

long double logarithm(uint64_t number) {
  return std::log(static_cast<long double>(number));
}

}  // namespace

StabilizerChain::StabilizerChain(size_t points, const Labelling& group) : points_(points) {
  for (const uint64_t factor : group.group_order.factors()) log_order_ += logarithm(factor);
  const std::vector<Permutation> given = permutations_of(group.generators, points);
  Permutation walk = all_points(points);
  for (uint64_t draws = 0; !is_complete();) {
    for (const Permutation& generator : given) {
      if (mix(draws++) % 2 != 0) follow_with(walk, generator);
    }
    sift(walk);
  }
}

// An incomplete chain lacks at least one point of some orbit, so it falls short by a factor of 1 - 1 / n or
// less. That is far more than the logarithms can lose by rounding.
bool StabilizerChain::is_complete() const {
  long double sum = 0;
  for (const Level& level : levels_) sum += logarithm(level.tree.orbit().size());
  return sum > log_order_ - (0.5L / static_cast<long double>(points_));
}

void StabilizerChain::sift(Permutation element) {
  for (Level& level : levels_) {
    const Point root = level.tree.orbit()[0];
    if (!level.tree.is_in_orbit(element[root])) {
      generators_.push_back(element);
      level.generators.push_back(element);
      level.tree = SchreierTree(level.generators, root, points_);
    }
    level.tree.lead_to_root(element, root);
  }
  Point moved = 0;
  while (moved < points_ && element[moved] == moved) moved++;
  if (moved == points_) return;
  generators_.push_back(element);
  levels_.push_back({.generators = {element}, .tree = SchreierTree({element}, moved, points_)});
}

// Each element of the group is, in one way, the product of one way to the root from each level.
Permutation StabilizerChain::random_element(uint64_t& seed) const {
  Permutation element = all_points(points_);
  for (const Level& level : levels_) {
    const Point start = level.tree.orbit()[mix(seed++) % level.tree.orbit().size()];
    level.tree.lead_to_root(element, static_cast<Point>(std::ranges::find(element, start) - element.begin()));
  }
  return element;
}

bool StabilizerChain::moves(Point point) const {
  return std::ranges::any_of(generators_,
                             [&](const Permutation& generator) { return generator[point] != point; });
}

StabilizerChain StabilizerChain::stabilizer(Point point) const {
  const SchreierTree tree(generators_, point, points_);
  StabilizerChain result(points_, log_order_ - logarithm(tree.orbit().size()));
  for (uint64_t seed = 0; !result.is_complete();) {
    Permutation element = random_element(seed);
    tree.lead_to_root(element, point);
    result.sift(std::move(element));
  }
  return result;
}

}  // namespace equicode
