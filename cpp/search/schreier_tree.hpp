// The orbit of a point, with an element of the group for each of its points.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "runtime/stop.hpp"
#include "search/symmetry.hpp"

namespace equicode {

inline void follow_with(Permutation& first, const Permutation& second) {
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

  // The root comes first.
  [[nodiscard]] const std::vector<Point>& orbit() const { return orbit_; }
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
    orbit_ = {root_};
    for (size_t next = 0, depth = 0; next < orbit_.size(); depth++) {
      if (depth == max_depth) return orbit_[next];
      for (const size_t end = orbit_.size(); next < end; next++) {
        for (uint32_t i = 0; i < inverses.size(); i++) {
          const Point source = inverses[i][orbit_[next]];
          if (is_in_orbit(source)) continue;
          steps_[source] = i;
          orbit_.push_back(source);
        }
      }
    }
    return std::nullopt;
  }

  Point root_;
  std::vector<Permutation> generators_;
  std::vector<uint32_t> steps_;
  std::vector<Point> orbit_;
};

}  // namespace equicode
