#include "code/spanning_rounds.hpp"

#include <algorithm>

#include "code/refiner.hpp"
#include "code/word_rounds.hpp"
#include "field/elimination.hpp"
#include "words/divisor.hpp"
#include "words/summands.hpp"

namespace equicode {
namespace {

constexpr uint64_t kQuickEffort = uint64_t{1} << 20;
// Limits on the number of words times their length. The refiner holds no more than the second in all.
constexpr size_t kLeastEntries = size_t{1} << 21;
constexpr size_t kMostEntries = size_t{3} << 26;

// As rows, some of the words that are the columns of `words`, which span them all.
Matrix spanning_columns(const Matrix& words, const Matrix& basis) {
  Matrix messages = messages_of(words, basis);
  return words.select_columns(row_reduce(messages)).transposed();
}

}  // namespace

// Any k - 1 columns are the zeros of some word, so words of weight n - k + 1 tell nothing, except that they
// mark a summand.
SpanningRounds::SpanningRounds(Matrix generator, uint64_t handicap)
    : rank_(row_reduce(generator).size()),
      span_(generator.field(), 0, generator.columns()),
      handicap_(handicap) {
  for (auto& [points, basis] : indecomposable_summands(generator)) {
    const Shape shape = Shape::of(basis);
    const size_t divisor = evident_divisor(basis);
    dimension_ = std::max(dimension_, shape.k);
    summands_.push_back({.points = std::move(points),
                         .finder = OutsideWordFinder(std::move(basis)),
                         .span = Matrix(generator.field(), 0, shape.n),
                         .divisor = divisor,
                         .max_weight = shape.n - shape.k + (shape.n < generator.columns() ? 1 : 0)});
    summands_.back().plan(kQuickEffort);
  }
}

// Each search starts afresh, so a round reaches as far as it can for its effort.
void SpanningRounds::Summand::plan(uint64_t least_effort) {
  const Shape shape = Shape::of(finder.basis());
  const auto effort_for = [&](size_t weight) { return collision_effort(shape, finder.profile(), weight); };
  radius = round_up(seen_weight + 1, divisor);
  effort = kCountless;
  if (span.rows() == shape.k || radius > max_weight) return;
  effort = std::max(least_effort, effort_for(radius));
  while (effort < kGreatestEffort && radius + divisor <= max_weight && effort_for(radius + divisor) <= effort)
    radius += divisor;
}

uint64_t SpanningRounds::least_effort() const {
  uint64_t least = kCountless;
  for (const Summand& summand : summands_) least = std::min(least, summand.effort);
  return least;
}

// The summands have no canonical order, so all whose rounds are equally dear go together and share the room.
void SpanningRounds::take(Site& site) {
  for (uint64_t effort = least_effort(); effort != kCountless;) {
    const auto due = static_cast<size_t>(std::ranges::count(summands_, effort, &Summand::effort));
    const size_t room = (kMostEntries - std::min(kMostEntries, site.refiner.word_entries())) / due;
    for (Summand& summand : summands_) {
      if (summand.effort == effort) take_round(summand, room, site);
    }
    effort = least_effort() <= kQuickEffort ? least_effort() : kCountless;
  }
}

// Many words take long to refine with, so only a dear round may bring them.
void SpanningRounds::take_round(Summand& summand, size_t room, Site& site) {
  const size_t n = span_.columns();
  const size_t entries = std::min<uint64_t>(room, std::max<uint64_t>(kLeastEntries, summand.effort / 2));
  LightWords found =
      summand.finder.find(summand.span, summand.radius, entries / n, site.refiner.context().error_budget());
  if (found.overflowed) {
    summand.plan(16 * entries);
    if (entries == room) summand.effort = kCountless;
    return;
  }
  if (found.weights.empty()) {
    summand.seen_weight = summand.radius;
    summand.plan(std::min(4 * summand.effort, kGreatestEffort));
    return;
  }
  const Buffer<Point> old_pivots = leading_columns(summand.span);
  summand.span = stacked(std::move(summand.span), spanning_columns(found.columns, summand.finder.basis()));
  const Buffer<Point> pivots = row_reduce(summand.span);
  for (size_t row = 0; row < pivots.size(); row++) {
    if (std::ranges::binary_search(old_pivots, pivots[row])) continue;
    span_.resize_rows(span_.rows() + 1);
    for (size_t j = 0; j < summand.points.size(); j++)
      span_[span_.rows() - 1][summand.points[j]] = summand.span[row][j];
  }
  summand.seen_weight = found.weights[0];
  summand.plan(kQuickEffort);
  site.uses += found.weights.size();
  site.refiner.add_words(std::move(found.columns), summand.points.size() < n
                                                       ? std::span<const Point>(summand.points)
                                                       : std::span<const Point>());
}

SpanningRounds& cheapest(std::span<SpanningRounds> sources) {
  return *std::ranges::min_element(sources, {}, &SpanningRounds::effort);
}

uint64_t least_effort(std::span<SpanningRounds> sources) {
  return sources.empty() ? kCountless : cheapest(sources).effort();
}

}  // namespace equicode
