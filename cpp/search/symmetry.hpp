// Permutation groups as the search finds them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "field/matrix.hpp"

namespace equicode {

struct Move {
  Point from;
  Point to;
};

// A permutation is listed by the points that it moves, because a long code can have thousands of generators
// that each move few.
using Moves = std::vector<Move>;

// A permutation in full is the list of the images of all points.
using Permutation = Buffer<Point>;

Moves moves_of(const Permutation& permutation);
std::vector<Permutation> permutations_of(const std::vector<Moves>& generators, size_t points);
// Returns the permutation that takes each point of one order to the point at the same place in the other.
Permutation permutation_between(std::span<const Point> from, std::span<const Point> to);

// An exact product of any size.
class GroupOrder {
 public:
  void multiply(uint64_t factor);
  void multiply(const GroupOrder& other);
  void multiply_by_factorial(size_t n);

  // The product of these numbers is the order.
  [[nodiscard]] std::vector<uint64_t> factors() const;
  // Returns the order, or kCountless if it is larger than that.
  [[nodiscard]] uint64_t saturated() const { return full_factors_.empty() ? open_factor_ : kCountless; }

 private:
  uint64_t open_factor_ = 1;
  std::vector<uint64_t> full_factors_;
};

// The result of labelling an object canonically.
struct Labelling {
  // The points in canonical order. It is unique up to the object's automorphisms.
  Buffer<Point> order;
  GroupOrder group_order;
  std::vector<Moves> generators;
};

// Replaces each point by names[point], in the order and in the generators.
void rename_points(Labelling& labelling, std::span<const Point> names);

// Returns the labelling that is induced on blocks of points which the group permutes. The blocks come in the
// order of their first points, and the group order is kept. `block_of` is `blocks` or more for a point that
// is in no block.
Labelling on_blocks(const Labelling& labelling, size_t blocks, const std::function<Point(Point)>& block_of);

// Adds generators for all permutations of the consecutive blocks of `points`, which keep each block's order.
void add_block_permutations(std::span<const Point> points, size_t block_size, std::vector<Moves>& generators);

// Returns the orbits in the order of their least points, each in ascending order.
std::vector<std::vector<Point>> orbits(size_t n, const std::vector<Moves>& generators);

}  // namespace equicode
