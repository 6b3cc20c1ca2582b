#include "search/stabilizer.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "runtime/disjoint_sets.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "search/schreier_tree.hpp"

namespace equicode {
namespace {

constexpr size_t kProductsPerPoint = 8;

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
