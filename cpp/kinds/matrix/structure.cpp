#include "kinds/matrix/structure.hpp"

#include <algorithm>
#include <utility>

#include "kinds/matrix/quadrilaterals.hpp"
#include "runtime/stop.hpp"
#include "search/splitting.hpp"

namespace equicode {
namespace {

// Searching cells this small is quicker than telling their points apart by invariants.
constexpr size_t kHarmlessCell = 4;
constexpr uint64_t kMaxProfileCost = uint64_t{1} << 28;
constexpr size_t kMaxProfiledRows = 4096;
// With more points, the colours of all pairs cost too much to use below the root.
constexpr size_t kMaxPointsWithPairs = 256;
// Strongly regular graphs and designs have at most this many kinds of pairs.
constexpr size_t kRegularVariety = 3;

void mix_all(Buffer<uint32_t>& values) {
  for (uint32_t& value : values) value = mix32(value);
}

}  // namespace

MatrixStructure::MatrixStructure(const ColoredMatrix& matrix, bool points_are_rows)
    : matrix_(matrix),
      by_point_(points_are_rows ? matrix.planes() : matrix.transposes()),
      by_line_(points_are_rows ? matrix.transposes() : matrix.planes()),
      points_(by_point_[0].rows()),
      lines_(matrix.vertices() - points_),
      first_point_(points_are_rows ? matrix.first_row() : 0),
      first_line_(points_are_rows ? 0 : matrix.first_row()),
      line_seeds_(matrix.colors().subspan(first_line_, lines_)),
      weights_(points_),
      keys_(round_up(points_, 64)) {
  line_seeds_.resize(round_up(lines_, 64));
  mix_all(line_seeds_);
  for (size_t plane = 0; plane < by_point_.size(); plane++) {
    to_points_.emplace_back(by_line_[plane], by_point_[plane]);
    if (!matrix.is_graph()) {
      to_lines_.emplace_back(by_point_[plane], by_line_[plane]);
    } else if (by_point_[plane] != by_line_[plane]) {
      to_points_.emplace_back(by_point_[plane], by_line_[plane]);
    }
  }
}

Labelling MatrixStructure::label_points(std::vector<Permutation> known) {
  Partition root(matrix_.colors().subspan(first_point_, points_));
  refine_root(root);
  if (points_ > kMaxPointsWithPairs) pairs_ = {};
  if (!root.is_discrete()) find_automorphisms(root, known);
  return search(*this, root, std::move(known));
}

Labelling MatrixStructure::label_vertices(std::vector<Permutation> known) {
  Labelling result = label_points(std::move(known));
  if (matrix_.is_graph()) return result;
  const Buffer<Point> lines = sort_lines(result.order).order;
  for (Moves& generator : result.generators) {
    Buffer<Point> images = all_points(points_);
    for (Move& move : generator) {
      images[move.from] = move.to;
      move = {.from = first_point_ + move.from, .to = first_point_ + move.to};
    }
    Buffer<Point> moved = result.order;
    for (Point& point : moved) point = images[point];
    const Buffer<Point> moved_lines = sort_lines(moved).order;
    for (size_t i = 0; i < lines_; i++) {
      if (lines[i] != moved_lines[i])
        generator.push_back({.from = first_line_ + lines[i], .to = first_line_ + moved_lines[i]});
    }
  }
  for (Point& point : result.order) point += first_point_;
  for (const Point line : lines) result.order.push_back(first_line_ + line);
  return result;
}

// Sets of t rows tell about as much as fixing t - 1 points in every way, so an invariant of such sets may
// cost about as much as that search.
void MatrixStructure::refine_root(Partition& root) {
  Trace trace;
  refine(root, trace);
  size_t round_cost = matrix_.vertices();
  for (const Relation& relation : to_points_) round_cost += relation.ones();
  const auto largest = [&] { return root.cell(target_cell(root)); };
  const auto budget = [&](size_t set_size) {
    if (root.is_discrete() || largest().size() <= kHarmlessCell || points_ > kMaxProfiledRows)
      return uint64_t{0};
    return std::min(kMaxProfileCost, times(round_cost, power(largest().size(), set_size - 1)));
  };
  const auto is_worthwhile = [&](size_t set_size) {
    return times(by_point_.size(), profile_cost(points_, by_point_[0].columns(), set_size)) <
           budget(set_size);
  };
  if (!is_worthwhile(2)) return;
  pairs_ = PairColors(points_);
  add_point_profile(2, root);
  const auto variety = [&] { return pairs_.variety(largest(), kRegularVariety + 1); };
  if (variety() > kRegularVariety) return;
  if (!matrix_.is_graph() && add_quadrilaterals(by_point_[0], by_line_[0], budget(3), line_seeds_)) {
    refine(root, trace);
    return;
  }
  if (is_worthwhile(3)) add_point_profile(3, root);
  if (!matrix_.is_graph() && is_worthwhile(4) && variety() == 1) add_point_profile(4, root);
}

void MatrixStructure::add_point_profile(size_t set_size, Partition& root) {
  for (const BitMatrix& plane : by_point_) pairs_.add_intersections(plane, set_size, matrix_.is_graph());
  Trace trace;
  refine(root, trace);
}

void MatrixStructure::refine(Partition& partition, Trace& trace) {
  while (may_refine(partition, trace)) {
    hash_points(partition);
    if (split_and_record(partition, keys_, trace) &&
        !(may_refine(partition, trace) && trace.guess_no_split()))
      continue;
    if (pairs_.empty() || !may_refine(partition, trace)) return;
    weigh_cells(partition);
    for (Point point = 0; point < points_; point++) {
      if (!partition.is_fixed(point)) keys_[point] = pairs_.weighted_sum(point, weights_.data());
    }
    if (!split_and_record(partition, keys_, trace)) return;
  }
}

void MatrixStructure::weigh_cells(const Partition& partition) {
  std::ranges::transform(partition.cells(), weights_.begin(), [](uint32_t cell) { return mix32(cell); });
}

void MatrixStructure::hash_points(const Partition& partition) {
  weigh_cells(partition);
  line_keys_ = line_seeds_;
  for (const Relation& relation : to_lines_) {
    relation.add(weights_.data(), line_keys_.data());
    mix_all(line_keys_);
  }
  std::ranges::fill(keys_, 0);
  for (const Relation& relation : to_points_) {
    if (&relation != to_points_.data()) mix_all(keys_);
    relation.add((matrix_.is_graph() ? weights_ : line_keys_).data(), keys_.data());
  }
}

MatrixStructure::SortedLines MatrixStructure::sort_lines(std::span<const Point> order) const {
  SortedLines result = {.planes = {}, .order = all_points(lines_)};
  for (const BitMatrix& plane : by_point_) result.planes.push_back(plane.select_rows(order).transposed());
  const std::span<const uint32_t> colors = matrix_.colors().subspan(first_line_);
  uint16_t comparisons = 0;
  std::ranges::sort(result.order, [&](Point a, Point b) {
    if (++comparisons == 0) checkpoint(uint64_t{16} << 16);
    if (colors[a] != colors[b]) return colors[a] < colors[b];
    for (const BitMatrix& plane : result.planes) {
      const auto [own, other] = std::ranges::mismatch(plane[a], plane[b]);
      if (own != plane[a].end()) return *own < *other;
    }
    return false;
  });
  return result;
}

Certificate MatrixStructure::certificate(std::span<const Point> order) {
  Certificate result;
  if (matrix_.is_graph()) {
    for (const BitMatrix& plane : matrix_.planes_on(order)) append_bytes(result, plane.all_words());
    return result;
  }
  // The colours of the sorted lines are the same at every leaf.
  const SortedLines lines = sort_lines(order);
  for (const BitMatrix& plane : lines.planes)
    append_bytes(result, plane.select_rows(lines.order).all_words());
  return result;
}

}  // namespace equicode
