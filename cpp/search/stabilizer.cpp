#include "search/stabilizer.hpp"

#include <algorithm>
#include <optional>
#include <ranges>
#include <utility>

#include "runtime/disjoint_sets.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kProductsPerPoint = 8;

void follow_with(Permutation& first, const Permutation& second) {
  for (Point& image : first) image = second[image];
  checkpoint_in_pass(first.size());
}

// For each point in the orbit of `root`, the tree holds an element that takes it a step nearer to the root.
class SchreierTree {
 public:
  // A deep tree would make each use cost many products, so long ways are added as further generators.
  SchreierTree(std::vector<Permutation> generators, Point root, size_t points)
      : root_(root), generators_(std::move(generators)), steps_(points) {
    while (const std::optional<Point> far = grow()) {
      Permutation shortcut = all_points(points);
      lead_to_root(shortcut, *far);
      generators_.push_back(std::move(shortcut));
    }
  }

  [[nodiscard]] bool is_in_orbit(Point point) const { return point == root_ || steps_[point] != kNoStep; }

  // Follows the permutation with elements of the group until it maps `point` to the root.
  void lead_to_root(Permutation& permutation, Point point) const {
    while (permutation[point] != root_) follow_with(permutation, generators_[steps_[permutation[point]]]);
  }

 private:
  static constexpr uint32_t kNoStep = UINT32_MAX;

  // Builds the tree breadth first. If it gets too deep, this stops and returns a point at that depth.
  std::optional<Point> grow() {
    const size_t max_depth = 16 + (2 * generators_.size());
    const Permutation identity = all_points(steps_.size());
    std::vector<Permutation> inverses;
    inverses.reserve(generators_.size());
    for (const Permutation& generator : generators_)
      inverses.push_back(permutation_between(generator, identity));
    checkpoint_in_pass(4 * steps_.size() * generators_.size());
    std::ranges::fill(steps_, kNoStep);
    std::vector<Point> orbit = {root_};
    for (size_t next = 0, depth = 0; next < orbit.size(); depth++) {
      if (depth == max_depth) return orbit[next];
      for (const size_t end = orbit.size(); next < end; next++) {
        for (uint32_t i = 0; i < inverses.size(); i++) {
          const Point source = inverses[i][orbit[next]];
          if (is_in_orbit(source)) continue;
          steps_[source] = i;
          orbit.push_back(source);
        }
      }
    }
    return std::nullopt;
  }

  Point root_;
  std::vector<Permutation> generators_;
  std::vector<uint32_t> steps_;
};

}  // namespace

void describe_group(const std::vector<Permutation>& automorphisms, std::span<const Point> base,
                    Labelling& labelling) {
  const size_t n = labelling.order.size();
  DisjointSets orbits(n);
  Buffer<size_t> levels;
  for (const Permutation& automorphism : automorphisms) levels.push_back(first_moved(automorphism, base));
  for (size_t level = base.size(); level-- > 0;) {
    checkpoint_in_pass(n + levels.size());
    for (size_t i = 0; i < levels.size(); i++) {
      if (levels[i] != level) continue;
      Moves moves = moves_of(automorphisms[i]);
      bool needed = false;
      for (const auto [from, to] : moves) needed |= orbits.join(from, to);
      if (needed) labelling.generators.push_back(std::move(moves));
    }
    size_t orbit_size = 0;
    const Point least = orbits.find(base[level]);
    for (Point point = least; point < n; point++) orbit_size += orbits.find(point) == least ? 1 : 0;
    labelling.group_order.multiply(orbit_size);
  }
}

// At each level, the least point of the orbit that the new generators do not yet reach gets one. Of all
// elements that map it to the base point, that is the one under which the later base points have the least
// preimages.
void standardize_generators(std::span<const Point> base, Labelling& labelling) {
  const size_t n = labelling.order.size();
  const std::vector<Permutation> found = permutations_of(std::exchange(labelling.generators, {}), n);
  std::vector<SchreierTree> trees;  // Of the levels so far whose orbits are not trivial, deepest first.
  DisjointSets orbits(n);
  auto end = found.begin();
  for (size_t level = base.size(); level-- > 0;) {
    const auto first = end;
    while (end != found.end() && first_moved(*end, base) == level) ++end;
    if (end == first) continue;
    SchreierTree own({found.begin(), end}, base[level], n);
    for (Point point = 0; point < n; point++) {
      if (!own.is_in_orbit(point) || orbits.find(point) == orbits.find(base[level])) continue;
      Permutation generator = all_points(n);
      own.lead_to_root(generator, point);
      for (const SchreierTree& later : std::views::reverse(trees)) {
        Point least = 0;
        while (!later.is_in_orbit(generator[least])) least++;
        later.lead_to_root(generator, least);
      }
      for (const auto [from, to] : labelling.generators.emplace_back(moves_of(generator)))
        orbits.join(from, to);
    }
    trees.push_back(std::move(own));
  }
}

std::vector<Permutation> stabilizing_products(std::vector<Permutation> generators,
                                              std::span<const Point> fixed, uint64_t seed) {
  for (const Point point : fixed) {
    const auto moves_it = [&](const Permutation& generator) { return generator[point] != point; };
    if (std::ranges::none_of(generators, moves_it)) continue;
    const SchreierTree tree(generators, point, generators[0].size());
    const Permutation identity = all_points(generators[0].size());
    std::vector<Permutation> products;
    Permutation walk = identity;
    for (size_t i = 0; i < kProductsPerPoint; i++) {
      for (const Permutation& generator : generators) {
        seed = mix(seed);
        if (seed % 2 != 0) follow_with(walk, generator);
      }
      tree.lead_to_root(products.emplace_back(walk), point);
    }
    std::erase(products, identity);
    generators = std::move(products);
  }
  return generators;
}

}  // namespace equicode
