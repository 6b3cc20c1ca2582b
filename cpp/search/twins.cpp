#include "search/twins.hpp"

#include <algorithm>

#include "runtime/disjoint_sets.hpp"
#include "runtime/sorting.hpp"

namespace equicode {

Buffer<Twins::Member> Twins::merge(std::span<Member> members) {
  round_++;
  bundles_.reserve(colors_.size());
  for (auto point = static_cast<Point>(bundles_.size()); point < colors_.size(); point++)
    bundles_.push_back({.last = point, .size = 1, .next = kNone});
  sort_with_checkpoints(members);
  Buffer<std::span<const Member>> classes;
  Buffer<Member> survivors;
  for (auto first = members.begin(), end = first; first != members.end(); first = end) {
    end = std::find_if(first, members.end(),
                       [&](const Member& other) { return other.twin_class != first->twin_class; });
    const Point head = concatenate({first, end});
    if (first->twin_class != kDiscarded) {
      survivors.push_back(*first);
      classes.push_back({first, end});
    } else if (discarded_ == kNone) {
      discarded_ = head;
    } else {
      append(discarded_, head);
    }
  }
  recolor(classes);
  return survivors;
}

// Joins the members' bundles in the order of their colours, and notes the runs of one colour.
Point Twins::concatenate(std::span<const Member> members) {
  for (size_t first = 0, end = 1; first < members.size(); first = end++) {
    while (end < members.size() && members[end].color == members[first].color) end++;
    const Point head = members[first].point;
    const auto count = static_cast<uint32_t>(end - first);
    if (count > 1)
      runs_.push_back({.first = head, .bundle_size = bundles_[head].size, .count = count, .round = round_});
  }
  for (const Member& member : members.subspan(1)) append(members[0].point, member.point);
  return members[0].point;
}

void Twins::append(Point first, Point second) {
  bundles_[bundles_[first].last].next = second;
  bundles_[first].last = bundles_[second].last;
  bundles_[first].size += bundles_[second].size;
}

// Each multiset of colours becomes a new colour.
void Twins::recolor(Buffer<std::span<const Member>>& classes) {
  const auto by_colors = [](std::span<const Member> a, std::span<const Member> b) {
    return std::ranges::lexicographical_compare(a, b, {}, &Member::color, &Member::color);
  };
  std::ranges::sort(classes, by_colors);
  for (size_t i = 0; i < classes.size(); i++) {
    colors_[classes[i][0].point] = next_color_;
    if (i + 1 == classes.size() || by_colors(classes[i], classes[i + 1])) next_color_++;
  }
}

Labelling Twins::unfold(Labelling folded) const {
  if (bundles_.empty()) return folded;
  Labelling result = {.order = {}, .group_order = std::move(folded.group_order), .generators = {}};
  if (discarded_ != kNone) folded.order.push_back(discarded_);
  result.order.reserve(colors_.size());
  for (const Point head : folded.order) {
    for (Point point = head; point != kNone; point = bundles_[point].next) result.order.push_back(point);
  }
  for (const Moves& generator : folded.generators) {
    Moves& moves = result.generators.emplace_back();
    for (Move move : generator) {
      for (; move.from != kNone; move = {.from = bundles_[move.from].next, .to = bundles_[move.to].next}) {
        moves.push_back(move);
      }
    }
  }
  for (const Run& run : runs_) result.group_order.multiply_by_factorial(run.count);
  add_run_generators(result);
  return result;
}

// If generators of later rounds map one run onto another, the symmetric groups of the two are conjugate, and
// only one needs generators.
void Twins::add_run_generators(Labelling& labelling) const {
  const size_t n = colors_.size();
  Buffer<uint32_t> positions(n);
  for (uint32_t i = 0; i < n; i++) positions[labelling.order[i]] = i;
  DisjointSets orbits(n);
  Buffer<uint32_t> served_in_round(n, kNone);
  size_t joined = 0;
  uint32_t round = kNone;
  for (size_t i = runs_.size(); i-- > 0;) {
    const Run& run = runs_[i];
    for (; run.round != round && joined < labelling.generators.size(); joined++) {
      for (const auto [from, to] : labelling.generators[joined]) orbits.join(from, to);
    }
    round = run.round;
    if (std::exchange(served_in_round[orbits.find(run.first)], round) == round) continue;
    const auto points =
        std::span(labelling.order).subspan(positions[run.first], size_t{run.count} * run.bundle_size);
    add_block_permutations(points, run.bundle_size, labelling.generators);
  }
}

Labelling label_folded_twins(std::span<const uint32_t> first, std::span<const uint32_t> colors,
                             const FoldedLabeller& label) {
  Twins twins(Buffer<uint32_t>(colors), 0);
  Buffer<Twins::Member, 768> members;
  for (Point point = 0; point < first.size(); point++) members.push_back(twins.member(first[point], point));
  Buffer<Point> kept;
  Buffer<uint32_t> kept_colors;
  for (const Twins::Member& survivor : twins.merge(members)) {
    kept.push_back(survivor.point);
    kept_colors.push_back(twins.colors()[survivor.point]);
  }
  Labelling folded = label(kept, kept_colors);
  rename_points(folded, kept);
  return twins.unfold(std::move(folded));
}

}  // namespace equicode
