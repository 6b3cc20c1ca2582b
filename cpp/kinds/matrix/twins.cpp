#include "kinds/matrix/twins.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "runtime/disjoint_sets.hpp"
#include "runtime/sorting.hpp"

namespace equicode {

Twins::Twins(std::span<const uint32_t> first, std::span<const uint32_t> colors)
    : colors_(colors), members_(all_points(first.size())) {
  sort_with_checkpoints(members_,
                        [&](Point vertex) { return std::tuple(first[vertex], colors[vertex], vertex); });
  for (uint32_t i = 0; i < members_.size(); i++) {
    if (i > 0 && first[members_[i]] == first[members_[i - 1]]) continue;
    starts_.push_back(i);
    representatives_.push_back(first[members_[i]]);
  }
  starts_.push_back(static_cast<uint32_t>(members_.size()));
  rank_classes();
}

bool Twins::exist(std::span<const uint32_t> first) {
  for (size_t vertex = 0; vertex < first.size(); vertex++) {
    if (first[vertex] != vertex) return true;
  }
  return false;
}

void Twins::rank_classes() {
  const auto color = [&](Point vertex) { return colors_[vertex]; };
  const auto less = [&](Point a, Point b) {
    return std::ranges::lexicographical_compare(members(a), members(b), {}, color, color);
  };
  Buffer<Point> sorted = all_points(representatives_.size());
  std::ranges::sort(sorted, less);
  class_colors_.resize(sorted.size());
  for (size_t i = 1; i < sorted.size(); i++)
    class_colors_[sorted[i]] = class_colors_[sorted[i - 1]] + (less(sorted[i - 1], sorted[i]) ? 1 : 0);
}

Labelling Twins::unfold(const Labelling& folded) const {
  Labelling result;
  result.group_order = folded.group_order;
  for (const Point number : folded.order) result.order.append(members(number));
  DisjointSets orbits(representatives_.size());
  for (const Moves& generator : folded.generators) {
    Moves& moves = result.generators.emplace_back();
    for (const auto [from, to] : generator) {
      orbits.join(from, to);
      for (size_t i = 0; i < members(from).size(); i++)
        moves.push_back({.from = members(from)[i], .to = members(to)[i]});
    }
  }
  for (Point number = 0; number < representatives_.size(); number++) {
    const std::span<const Point> all = members(number);
    for (size_t first = 0, end = 1; first < all.size(); first = end++) {
      while (end < all.size() && colors_[all[end]] == colors_[all[first]]) end++;
      result.group_order.multiply_by_factorial(end - first);
      // The generators above carry these to the other classes of the orbit.
      if (orbits.find(number) == number)
        add_block_permutations(all.subspan(first, end - first), 1, result.generators);
    }
  }
  return result;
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

}  // namespace equicode
