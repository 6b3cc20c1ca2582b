#include "code/effort.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "runtime/counting.hpp"
#include "words/dependent_sets.hpp"
#include "words/divisor.hpp"
#include "words/light_words.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxLengthOfSquareMatrix = 4096;

uint64_t effort_per_word(Shape shape) {
  return 1 + (ceil_div(shape.n, 64) * std::bit_width(shape.q - 1) / 3);
}

uint64_t effort_of_all_words(Shape shape) {
  const uint64_t words = projective_count(shape.q, shape.k);
  const uint64_t by_transform = shape.q == 2 ? 3 : 8 + shape.q;
  const bool transforms = shape.q == 2 || words <= uint64_t{1} << 25;
  return times(words, std::min(effort_per_word(shape), transforms ? by_transform : kCountless));
}

uint64_t effort_of_level(Shape shape, size_t level, size_t radius, WordKind kind) {
  uint64_t per_subset = times(power(shape.q - 1, level - 1), effort_per_word(shape));
  if (kind == WordKind::kMinimal && level >= 2) {
    const uint64_t pencils = binomial(std::min(radius - 2, shape.n - shape.k), level - 2);
    per_subset = std::min(per_subset, times(pencils, 64 + (4 * (shape.n - shape.k))));
  }
  return times(binomial(shape.k, level), per_subset);
}

}  // namespace

// With s disjoint information sets, the levels plus one must add up to more than the radius.
uint64_t word_effort(Shape shape, size_t radius) {
  const uint64_t all = effort_of_all_words(shape);
  const WordKind kind = cheaper_word_kind(shape.q, shape.n, shape.k);
  const size_t sets = shape.information_sets > 0 ? shape.information_sets : shape.n / shape.k;
  const size_t last = radius / sets;
  uint64_t effort = times(sets, 2000 + (shape.k * shape.n * ((shape.k / 16) + 2)));
  for (size_t level = 1; level <= std::min(last, shape.k) && effort < all; level++)
    effort = plus(effort, times(level < last ? sets : (radius % sets) + 1,
                                effort_of_level(shape, level, radius, kind)));
  return std::min(effort, all);
}

size_t word_reach(Shape shape, uint64_t effort, size_t limit) {
  if (effort_of_all_words(shape) <= effort) return limit;
  size_t reached = 0;
  for (size_t beyond = limit + 1; reached + 1 < beyond;) {
    const size_t middle = (reached + beyond) / 2;
    (word_effort(shape, middle) <= effort ? reached : beyond) = middle;
  }
  return reached;
}

uint64_t telling_words_effort(Shape shape) {
  return word_effort(shape, shape.n - shape.k);
}

// They seldom lead anywhere, so this is several times what they take.
uint64_t schur_product_effort(Shape shape) {
  if (shape.n > kMaxLengthOfSquareMatrix || shape.k < 3) return kCountless;
  return (uint64_t{1} << 23) + (shape.n * shape.n * ((2 * shape.n) + (shape.k * shape.k / 4)));
}

uint64_t hull_effort(Shape shape) {
  return 20000 + (shape.k * shape.k * (shape.n + shape.k) / 8);
}

uint64_t projector_effort(Shape shape) {
  return shape.n > kMaxLengthOfSquareMatrix ? kCountless
                                            : hull_effort(shape) + (shape.n * shape.n * (4 + (shape.k / 16)));
}

uint64_t dependent_set_effort(Shape shape, size_t half) {
  // In a smaller dimension, all sets of that size are dependent.
  if (shape.k < 2 * half) return kCountless;
  return plus(20000, times(half_sum_count(shape.q, shape.n, half), shape.q == 2 ? 24 : 80 + (shape.k / 4)));
}

uint64_t node_effort(Shape shape, size_t entries) {
  return 2000 + (entries / 2) + (shape.n * (50 + shape.k + (shape.k * shape.k / 16)));
}

bool dependent_sets_abound(Shape shape) {
  return dependent_set_effort(shape, 2) != kCountless &&
         half_sum_count(shape.q, shape.n, 2) > projective_count(shape.q, shape.k - 3);
}

size_t radius_within(const Matrix& basis, uint64_t effort) {
  const Shape shape = Shape::of(basis);
  if (effort_of_all_words(shape) <= effort) return shape.n;
  const WordKind kind = cheaper_word_kind(shape.q, shape.n, shape.k);
  const InformationProfile profile = information_profile(basis);
  // Further sets borrow no fewer columns than the first that borrows.
  const size_t partial = profile.borrowed == shape.k
                             ? 0
                             : (shape.n - (profile.disjoint * shape.k)) / (shape.k - profile.borrowed);
  const auto is_within = [&](size_t radius) {
    const auto level_effort = [&](size_t level) { return effort_of_level(shape, level, radius, kind); };
    return cost_of_levels(profile, partial, shape.k, radius, level_effort) <= effort ||
           cost_of_levels({.disjoint = 1, .borrowed = shape.k}, 0, shape.k, radius, level_effort) <= effort;
  };
  size_t radius = 1;
  while (radius < shape.n && is_within(radius + 1)) radius++;
  const size_t divisor = evident_divisor(basis);
  return std::min(shape.n, (radius / divisor * divisor) + divisor - 1);
}

// With t entries beside the pivots, a word vanishes on one of t + 1 disjoint windows, each of which saves a
// factor of q a column until the two halves themselves take most of the time.
uint64_t collision_effort(Shape shape, InformationProfile profile, size_t radius) {
  constexpr uint64_t kGreatestSaving = uint64_t{1} << 14;
  const WordKind kind = cheaper_word_kind(shape.q, shape.n, shape.k);
  const uint64_t by_levels = cost_of_levels(profile, 1, shape.k, radius, [&](size_t level) {
    const uint64_t words = times(binomial(shape.k, level), power(shape.q - 1, level - 1));
    const size_t windows = radius - std::min(radius, level) + 1;
    const uint64_t halves = uint64_t{128} << (std::bit_width(words) / 2);
    const uint64_t saving =
        std::min(power(shape.q, (shape.n - shape.k + (windows / 2)) / windows), kGreatestSaving);
    const uint64_t by_windows =
        words == kCountless ? kCountless
                            : times(windows, plus(halves, times(words / saving, effort_per_word(shape))));
    return std::min(effort_of_level(shape, level, radius, kind), by_windows);
  });
  return std::min({by_levels, effort_of_all_words(shape), kGreatestEffort});
}

uint64_t elimination_effort(unsigned q, size_t rows, size_t columns) {
  return 4000 + (rows * columns * (1 + (std::min(rows, columns) / (q == 2 ? 512 : 32))));
}

uint64_t product_effort(Shape shape, size_t other, size_t product) {
  const uint64_t sampling = elimination_effort(shape.q, std::min(shape.k * other, shape.n), shape.n);
  if (shape.k * other <= shape.n || product == shape.n) return 2 * sampling;
  std::array<uint64_t, 3> sizes = {shape.k, other, shape.n - product};
  std::ranges::sort(sizes);
  return (2 * sampling) + (sizes[0] * sizes[1] * shape.n * (1 + (sizes[2] / (shape.q == 2 ? 256 : 32))) / 2);
}

uint64_t sparing_node_effort(Shape shape, size_t entries) {
  return 2000 + (entries / 4) + (shape.n * (400 + (3 * shape.k)));
}

}  // namespace equicode
