#include "code/folding.hpp"

#include <algorithm>
#include <utility>

#include "code/inner.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/sorting.hpp"
#include "runtime/stop.hpp"

namespace equicode {

// Folding one side can create repeats on the other, but none on its own.
Folding::Folding(PointSet& points, Buffer<uint32_t> colors, Equivalence equivalence)
    : equivalence_(equivalence), colors_(std::move(colors)), next_color_(std::ranges::max(colors_) + 1) {
  fold(points);
  do {
    round_++;
    points.dualize();
  } while (fold(points));
}

// For each vector, the first column of (I | A) that it repeats: possibly itself, and kNone if it is zero.
Buffer<uint32_t> Folding::find_targets(const PointSet& points) const {
  const Matrix* vectors = &points.vectors;
  Matrix normalized(vectors->field(), 0, 0);
  if (has_scalars(vectors->field(), equivalence_)) {
    normalized = *vectors;
    normalized.normalize_rows();
    vectors = &normalized;
  }
  Buffer<uint32_t> targets = vectors->first_equal_rows();
  for (size_t i = 0; i < targets.size(); i++) {
    targets[i] += static_cast<uint32_t>(points.dimension());
    const size_t weight = vectors->row_weight(i);
    if (weight > 1) continue;
    const size_t lead = vectors->leading_column(i);
    if (weight == 0) {
      targets[i] = kNone;
    } else if ((*vectors)[i][lead] == 1) {
      targets[i] = static_cast<uint32_t>(lead);
    }
  }
  return targets;
}

bool Folding::fold(PointSet& points) {
  const size_t k = points.dimension();
  const Buffer<uint32_t> targets = find_targets(points);
  Buffer<Member, 768> members;
  const auto add_member = [&](uint32_t target, Point name) {
    members.push_back({.target = target, .color = colors_[name], .name = name});
  };
  Buffer<bool> is_repeated;
  for (size_t i = 0; i < targets.size(); i++) {
    const uint32_t target = targets[i];
    if (target == k + i) continue;
    add_member(target, points.vector_names[i]);
    is_repeated.resize(points.size());
    if (target == kNone || is_repeated[target]) continue;
    is_repeated[target] = true;
    add_member(target, points.name(target));
  }
  if (members.empty()) return false;

  bundles_.reserve(colors_.size());
  for (auto name = static_cast<Point>(bundles_.size()); name < colors_.size(); name++) {
    bundles_.push_back({.last = name, .size = 1, .next = kNone});
  }
  sort_with_checkpoints(members);
  Buffer<std::span<const Member>> classes;
  for (Member *first = members.begin(), *end = nullptr; first != members.end(); first = end) {
    const uint32_t target = first->target;
    end = std::find_if(first, members.end(), [&](const Member& member) { return member.target != target; });
    const Point name = concatenate({first, end});
    if (target != kNone) {
      (target < k ? points.unit_names[target] : points.vector_names[target - k]) = name;
      classes.push_back({first, end});
    } else if (removed_ == kNone) {
      removed_ = name;
    } else {
      append(removed_, name);
    }
  }
  recolor(classes);

  size_t kept = 0;
  for (size_t i = 0; i < targets.size(); i++) {
    if (targets[i] != k + i) continue;
    points.vectors.assign_row(kept, points.vectors[i]);
    points.vector_names[kept++] = points.vector_names[i];
  }
  points.vectors.resize_rows(kept);
  points.vector_names.resize(kept);
  return true;
}

// Joins the members' bundles in the order of their colours, and notes the runs of one colour.
Point Folding::concatenate(std::span<const Member> members) {
  for (size_t first = 0, end = 1; first < members.size(); first = end++) {
    while (end < members.size() && members[end].color == members[first].color) end++;
    const Point name = members[first].name;
    const auto count = static_cast<uint32_t>(end - first);
    if (count > 1)
      runs_.push_back({.first = name, .bundle_size = bundles_[name].size, .count = count, .round = round_});
  }
  for (const Member& member : members.subspan(1)) append(members[0].name, member.name);
  return members[0].name;
}

void Folding::append(Point first, Point second) {
  bundles_[bundles_[first].last].next = second;
  bundles_[first].last = bundles_[second].last;
  bundles_[first].size += bundles_[second].size;
}

// Each multiset of colours becomes a new colour.
void Folding::recolor(Buffer<std::span<const Member>>& classes) {
  const auto by_colors = [](std::span<const Member> a, std::span<const Member> b) {
    return std::ranges::lexicographical_compare(a, b, {}, &Member::color, &Member::color);
  };
  std::ranges::sort(classes, by_colors);
  for (size_t i = 0; i < classes.size(); i++) {
    colors_[classes[i][0].name] = next_color_;
    if (i + 1 == classes.size() || by_colors(classes[i], classes[i + 1])) next_color_++;
  }
}

Labelling Folding::unfold(Labelling folded) const {
  if (bundles_.empty()) return folded;
  Labelling result = {.order = {}, .group_order = std::move(folded.group_order), .generators = {}};
  if (removed_ != kNone) folded.order.push_back(removed_);
  result.order.reserve(colors_.size());
  for (const Point name : folded.order) {
    for (Point point = name; point != kNone; point = bundles_[point].next) result.order.push_back(point);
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

// Runs that the generators of later rounds move onto each other have conjugate groups, so one of them is
// enough.
void Folding::add_run_generators(Labelling& labelling) const {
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

}  // namespace equicode
