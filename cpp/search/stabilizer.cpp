#include "search/stabilizer.hpp"

#include <algorithm>
#include <utility>

#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kProductsPerPoint = 8;

void follow_with(Permutation& first, const Permutation& second) {
  for (Point& image : first) image = second[image];
  checkpoint_in_pass(first.size());
}

// For each point in the orbit of `root`, the tree holds a generator that takes it a step nearer to the root.
class SchreierTree {
 public:
  SchreierTree(const std::vector<Permutation>& generators, Point root)
      : root_(root), steps_(generators[0].size()) {
    std::vector<Permutation> inverses(generators.size(), Permutation(steps_.size()));
    for (size_t i = 0; i < generators.size(); i++) {
      for (Point point = 0; point < steps_.size(); point++) inverses[i][generators[i][point]] = point;
      checkpoint_in_pass(2 * steps_.size());
    }
    std::vector<Point> orbit = {root};
    for (size_t next = 0; next < orbit.size(); next++) {
      for (size_t i = 0; i < generators.size(); i++) {
        const Point source = inverses[i][orbit[next]];
        if (source == root || steps_[source] != nullptr) continue;
        steps_[source] = &generators[i];
        orbit.push_back(source);
      }
    }
  }

  void make_fix_root(Permutation& permutation) const {
    while (permutation[root_] != root_) follow_with(permutation, *steps_[permutation[root_]]);
  }

 private:
  Point root_;
  std::vector<const Permutation*> steps_;
};

}  // namespace

std::vector<Permutation> stabilizing_products(std::vector<Permutation> generators,
                                              std::span<const Point> fixed, uint64_t seed) {
  for (const Point point : fixed) {
    const auto moves_it = [&](const Permutation& generator) { return generator[point] != point; };
    if (std::ranges::none_of(generators, moves_it)) continue;
    const SchreierTree tree(generators, point);
    const Permutation identity = all_points(generators[0].size());
    std::vector<Permutation> products;
    Permutation walk = identity;
    for (size_t i = 0; i < kProductsPerPoint; i++) {
      for (const Permutation& generator : generators) {
        seed = mix(seed);
        if (seed % 2 != 0) follow_with(walk, generator);
      }
      tree.make_fix_root(products.emplace_back(walk));
    }
    std::erase(products, identity);
    generators = std::move(products);
  }
  return generators;
}

}  // namespace equicode
