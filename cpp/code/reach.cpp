#include "code/reach.hpp"

#include <string>

#include "code/invariants/table.hpp"
#include "runtime/activity.hpp"
#include "runtime/stop.hpp"
#include "words/decoding.hpp"
#include "words/light_words.hpp"

namespace equicode {

// Without a form version, there is no key to keep, and the steps of version 2 come in early.
uint64_t effort_limit(const Context& context) {
  constexpr uint64_t kLimitWhenFree = uint64_t{1} << 25;
  if (!context.allows(2)) return kCountless;
  const uint64_t limit = ladder_of(context).limit_of_version_1;
  return context.is_free() && limit != kCountless ? std::min(limit, kLimitWhenFree) : limit;
}

void refuse_if_hopeless(const Subject& code, uint64_t effort, const Context& context) {
  constexpr uint64_t kLongEffort = uint64_t{1} << 38;
  constexpr uint64_t kHopelessEffort = uint64_t{1} << 56;
  if (effort < kLongEffort || code.shape.k == 0) return;
  const auto [q, n, k, information_sets] = code.shape;
  const size_t radius = expected_radius(q, n, k, 1);
  const uint64_t exactly = word_effort(code.shape, radius);
  if (exactly < kHopelessEffort) return;
  const double bound = context.settings().error_bound;
  const DecodingPlan plan = plan_decoding(code.basis->field(), n, k, radius);
  const bool can_decode =
      context.allows(2) &&
      saturated(plan.round_cost * plan.rounds(n, radius, bound > 0 ? bound : kUsualErrorBound)) <
          kHopelessEffort / 256;
  if (can_decode && bound > 0) return;
  throw TooLarge("a " + describe(*code.basis) +
                 " is out of reach: no quick invariant separates its coordinates, and listing its words up "
                 "to weight " +
                 std::to_string(radius) + ", where a random code has its lightest, would take " +
                 as_power_of_two(exactly) + " steps" +
                 (can_decode ? "; an error bound would allow a quicker method" : ""));
}

}  // namespace equicode
