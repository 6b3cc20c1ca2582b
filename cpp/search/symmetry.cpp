#include "search/symmetry.hpp"

#include <algorithm>
#include <utility>

#include "runtime/disjoint_sets.hpp"

namespace equicode {

Moves moves_of(const Permutation& permutation) {
  Moves moves;
  moves.reserve(permutation.size());
  for (Point point = 0; point < permutation.size(); point++) {
    if (permutation[point] != point) moves.push_back({.from = point, .to = permutation[point]});
  }
  return moves;
}

std::vector<Permutation> permutations_of(const std::vector<Moves>& generators, size_t points) {
  std::vector<Permutation> result(generators.size(), all_points(points));
  for (size_t i = 0; i < generators.size(); i++) {
    for (const auto [from, to] : generators[i]) result[i][from] = to;
  }
  return result;
}

Permutation permutation_between(std::span<const Point> from, std::span<const Point> to) {
  Permutation result(from.size());
  for (size_t i = 0; i < from.size(); i++) result[from[i]] = to[i];
  return result;
}

void GroupOrder::multiply(uint64_t factor) {
  uint64_t product = 0;
  if (__builtin_mul_overflow(open_factor_, factor, &product)) {
    full_factors_.push_back(open_factor_);
    product = factor;
  }
  open_factor_ = product;
}

void GroupOrder::multiply(const GroupOrder& other) {
  full_factors_.insert(full_factors_.end(), other.full_factors_.begin(), other.full_factors_.end());
  multiply(other.open_factor_);
}

void GroupOrder::multiply_by_factorial(size_t n) {
  for (size_t i = 2; i <= n; i++) multiply(i);
}

std::vector<uint64_t> GroupOrder::factors() const {
  std::vector<uint64_t> all = full_factors_;
  all.push_back(open_factor_);
  return all;
}

void add_block_permutations(std::span<const Point> points, size_t block_size,
                            std::vector<Moves>& generators) {
  const auto add_cycle = [&](size_t size) {
    Moves& cycle = generators.emplace_back(size);
    for (size_t i = 0; i < size; i++) cycle[i] = {.from = points[i], .to = points[(i + block_size) % size]};
  };
  if (points.size() >= 2 * block_size) add_cycle(2 * block_size);
  if (points.size() >= 3 * block_size) add_cycle(points.size());
}

void rename_points(Labelling& labelling, std::span<const Point> names) {
  for (Point& point : labelling.order) point = names[point];
  for (Moves& generator : labelling.generators) {
    for (Move& move : generator) move = {.from = names[move.from], .to = names[move.to]};
  }
}

Labelling on_blocks(const Labelling& labelling, size_t blocks, const std::function<Point(Point)>& block_of) {
  Labelling result;
  result.group_order = labelling.group_order;
  Buffer<bool> seen(blocks);
  const auto is_new = [&](Point block) { return block < blocks && !std::exchange(seen[block], true); };
  for (const Point vertex : labelling.order) {
    if (is_new(block_of(vertex))) result.order.push_back(block_of(vertex));
  }
  for (const Moves& generator : labelling.generators) {
    std::ranges::fill(seen, false);
    Moves moves;
    for (const auto [from, to] : generator) {
      const Move move = {.from = block_of(from), .to = block_of(to)};
      if (move.from != move.to && is_new(move.from)) moves.push_back(move);
    }
    if (!moves.empty()) result.generators.push_back(std::move(moves));
  }
  return result;
}

std::vector<std::vector<Point>> orbits(size_t n, const std::vector<Moves>& generators) {
  DisjointSets sets(n);
  for (const Moves& generator : generators) {
    for (const auto [from, to] : generator) sets.join(from, to);
  }
  return sets.sets();
}

}  // namespace equicode
