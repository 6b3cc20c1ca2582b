#include "words/distance_bounds.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "field/elimination.hpp"
#include "field/packed.hpp"
#include "runtime/activity.hpp"
#include "runtime/counting.hpp"
#include "runtime/hash.hpp"
#include "words/brouwer_zimmermann.hpp"
#include "words/combinations.hpp"
#include "words/coset_transforms.hpp"
#include "words/decoding.hpp"
#include "words/divisor.hpp"
#include "words/information_sets.hpp"
#include "words/light_words.hpp"
#include "words/minors.hpp"
#include "words/pencils.hpp"

namespace equicode {
namespace {

// Follows the least weight that it is given. Only multiples of the divisor can be lighter.
class UpperBound : public WordSink {
 public:
  UpperBound(uint32_t weight, uint32_t divisor)
      : WordSink(weight - divisor), weight_(weight), divisor_(divisor) {}

  [[nodiscard]] uint32_t weight() const { return weight_; }

  void take(const uint64_t* /*word*/, uint32_t weight) override {
    weight_ = std::min(weight_, weight);
    shrink_to(weight_ - divisor_);
  }

 private:
  uint32_t weight_;
  uint32_t divisor_;
};

// What `minimum_distance` spends to see all words within the radius.
uint64_t listing_cost(const Matrix& basis, InformationProfile profile, size_t radius) {
  const Field& field = basis.field();
  const size_t n = basis.columns();
  const size_t k = basis.rows();
  if (radius == 0) return 0;
  const bool uses_pencils = cheaper_word_kind(field.order(), n, k) == WordKind::kMinimal;
  // How much collisions on windows save depends on the code, so their estimate counts with a margin.
  constexpr uint64_t kMarginForWindows = 3;
  const uint64_t per_word = 1 + (Packing(field, n).parts() / 3);
  const uint64_t without_windows = cost_of_levels(profile, 1, k, radius, [&](size_t level) {
    const uint64_t by_minors = uses_pencils && level >= 2 ? minors_cost(n, k, level, radius) : kCountless;
    return std::min(by_minors, times(combination_count(field.order(), k, level), per_word));
  });
  return std::min({without_windows,
                   times(kMarginForWindows, brouwer_zimmermann_cost(field, n, k, radius, profile)),
                   field.order() == 2 ? coset_transform_cost(n, k) : kCountless,
                   uses_pencils ? pencil_cost(n, k) : kCountless});
}

std::string seeking_lighter(const Matrix& basis, uint32_t weight) {
  return "seeking words of weight below " + std::to_string(weight) + " in a " + describe(basis);
}

}  // namespace

// A round weighs the combinations of a few rows on one information set, after Lee and Brickell. Unlike
// `decode`, it is the same on every run.
std::pair<uint32_t, uint64_t> estimate_distance(const Matrix& basis, uint64_t steps) {
  constexpr uint64_t kScansPerElimination = 4;
  const unsigned q = basis.field().order();
  const size_t n = basis.columns();
  const size_t k = basis.rows();
  const uint64_t elimination = 20000 + (k * n * (q == 2 ? 3 + (k / 200) : 3 + (k / 24) + (q / 2)));
  const uint64_t per_word = 1 + (Packing(basis.field(), n).parts() / 2);
  const auto level_cost = [&](size_t level) { return times(combination_count(q, k, level), per_word); };
  size_t levels = 1;
  while (levels < k && level_cost(levels + 1) <= kScansPerElimination * elimination) levels++;
  const uint64_t round_cost = elimination + level_cost(levels);

  size_t lightest_row = n;
  for (size_t row = 0; row < k; row++) lightest_row = std::min(lightest_row, basis.row_weight(row));
  UpperBound upper(static_cast<uint32_t>(lightest_row), evident_divisor(basis));
  const InformationProfile profile = information_profile(basis);
  uint64_t proof = listing_cost(basis, profile, upper.radius());
  Buffer<Point> order = all_points(n);
  for (uint64_t round = 1; round * round_cost <= std::min(steps, proof); round++) {
    for (size_t j = 1; j < n; j++) std::swap(order[j], order[mix(mix(round), j) % (j + 1)]);
    Matrix rows = basis.select_columns(order);
    Buffer<Point> pivots = row_reduce(rows);
    Combinations combinations(std::move(rows), std::move(pivots));
    const uint32_t before = upper.weight();
    for (size_t level = 1; level <= std::min<size_t>(levels, upper.radius()); level++)
      combinations.scan(level, upper);
    if (upper.weight() < before) proof = listing_cost(basis, profile, upper.radius());
  }
  return {upper.weight(), proof};
}

std::pair<uint32_t, uint32_t> bound_distance(const Matrix& basis, uint32_t upper, uint64_t steps) {
  constexpr uint64_t kWorthAdvice = uint64_t{1} << 30;
  const uint32_t divisor = evident_divisor(basis);
  const InformationProfile profile = information_profile(basis);
  // The greatest affordable radius is found by bisection, in units of the divisor.
  uint32_t affordable = std::min(2 / divisor, (upper / divisor) - 1);
  for (uint32_t beyond = upper / divisor; affordable + 1 < beyond;) {
    const uint32_t middle = (affordable + beyond) / 2;
    (listing_cost(basis, profile, size_t{middle} * divisor) <= steps ? affordable : beyond) = middle;
  }
  uint32_t lower = (affordable + 1) * divisor;
  std::optional<Activity> activity;
  if (const uint64_t cost = listing_cost(basis, profile, lower - divisor); cost > kWorthAdvice) {
    activity.emplace(seeking_lighter(basis, lower));
    if (lower == upper && decode_distance_cost(basis, upper, kUsualErrorBound) < cost / 2)
      activity->advise_error_bound();
  }
  // Which lighter word comes first depends on timing, but the last of them has the least weight.
  while (lower > divisor) {
    const uint32_t found = minimum_distance(basis, lower - divisor + 1);
    if (found > lower - divisor) break;
    lower = upper = found;
  }
  return {lower, upper};
}

uint32_t decode_distance(const Matrix& basis, uint32_t upper, double chance) {
  UpperBound lightest(upper, evident_divisor(basis));
  if (lightest.radius() == 0) return upper;
  const Activity activity(seeking_lighter(basis, upper) + " by decoding random information sets");
  decode(basis, plan_decoding(basis, lightest.radius()), chance, lightest);
  return lightest.weight();
}

uint64_t decode_distance_cost(const Matrix& basis, uint32_t upper, double chance) {
  const uint32_t radius = upper - evident_divisor(basis);
  if (radius == 0) return 0;
  const DecodingPlan plan = plan_decoding(basis, radius);
  return saturated(plan.round_cost * plan.rounds(basis.columns(), radius, chance));
}

}  // namespace equicode
