// Every choice in this file must depend only on the class of the code. Changing one changes canonical forms.
#include "code/ladder.hpp"

#include <algorithm>
#include <optional>

#include "code/word_rounds.hpp"
#include "runtime/activity.hpp"
#include "runtime/stop.hpp"
#include "words/light_words.hpp"

namespace equicode {
namespace {

// Work on a longer code may take long enough to be worth describing.
constexpr size_t kLongCode = 40;
// A step of minutes is refused if the words of a random code like this one would take years.
constexpr uint64_t kLongEffort = uint64_t{1} << 38;
constexpr uint64_t kHopelessEffort = uint64_t{1} << 56;

void refuse_if_hopeless(const Subject& code, uint64_t effort) {
  if (effort < kLongEffort) return;
  const size_t radius = expected_radius(code.shape.q, code.shape.n, code.shape.k, 1);
  const uint64_t likely = word_effort(code.shape, radius);
  if (likely < kHopelessEffort) return;
  throw TooLarge("a " + describe(*code.basis) +
                 " is out of reach: no quick invariant separates its coordinates, and listing its words up "
                 "to weight " +
                 std::to_string(radius) + ", where a random code has its lightest, would take " +
                 as_power_of_two(likely) + " steps");
}

// Takes the cheapest step that is left, until the search will be short or nothing more can be learnt.
class Climb {
 public:
  Climb(Refiner& refiner, Partition& root)
      : refiner_(refiner), rules_(refiner.ladder().rules), site_(refiner.codes()[0], refiner, root, trace_) {}

  // Returns the labelling if an invariant has given it outright. Otherwise the search is still to come.
  std::optional<Labelling> run() {
    while (!site_.code.is_spanned &&
           (steps_ == 0 || points_to_separate(site_.partition) > refiner_.ladder().few_points)) {
      const auto [effort, rule] = cheapest_step();
      if (effort > ceiling_) break;
      if (effort >= refiner_.ladder().effort_worth_probing &&
          refiner_.has_small_tree(site_.partition, effort / 2))
        return std::nullopt;
      refuse_if_hopeless(site_.code, effort);
      take_step(rule, effort);
      if (site_.labelling) return std::move(site_.labelling);
    }
    for (size_t rule = 0; rule < rules_.size() && !site_.partition.is_discrete(); rule++) {
      if (rules_[rule].when == When::kLast && rules_[rule].pays(site_))
        refiner_.apply(rule, invariant(rule), site_);
    }
    return std::nullopt;
  }

 private:
  using Step = std::pair<uint64_t, size_t>;  // An effort and a row of the table.

  Invariant& invariant(size_t rule) {
    if (!invariants_.at(rule)) invariants_.at(rule) = rules_[rule].make(site_.code);
    return *invariants_.at(rule);
  }

  Step cheapest_step(When when) {
    Step best = {kCountless, 0};
    for (size_t rule = 0; rule < rules_.size(); rule++) {
      if (rules_[rule].when == when && rules_[rule].pays(site_))
        best = std::min(best, {invariant(rule).effort(site_), rule});
    }
    return best;
  }

  Step cheapest_step() {
    const Step first = cheapest_step(When::kFirst);
    if (first.first <= WordRounds::kFirstEffort) return first;
    for (const std::unique_ptr<Invariant>& known : invariants_) {
      if (known) ceiling_ = std::min(ceiling_, known->ceiling(spent_));
    }
    return std::min(first, cheapest_step(When::kByEffort));
  }

  void take_step(size_t rule, uint64_t effort) {
    std::optional<Activity> activity;
    if (effort >= kLongScan || site_.code.shape.n > kLongCode)
      activity.emplace("finding the " + std::string(rules_[rule].name) + " of a " +
                       describe(*site_.code.basis));
    if (!refiner_.apply(rule, invariant(rule), site_)) return;
    spent_ = std::max(spent_, effort);
    steps_++;
    if (!site_.partition.is_discrete()) refiner_.refine_root(site_.partition);
  }

  Refiner& refiner_;
  std::span<const Rule> rules_;
  Trace trace_;  // Nothing is compared at the root.
  Site site_;
  std::array<std::unique_ptr<Invariant>, Refiner::kMaxRules> invariants_;
  size_t steps_ = 0;
  uint64_t spent_ = WordRounds::kFirstEffort;  // The effort of the dearest step so far.
  uint64_t ceiling_ = kCountless - 1;
};

}  // namespace

Labelling climb_and_search(Refiner& refiner, std::span<const uint32_t> colors) {
  Partition root(colors);
  std::optional<Labelling> labelling;
  if (!root.is_discrete()) labelling = Climb(refiner, root).run();
  if (!labelling) {
    std::optional<Activity> activity;
    if (!root.is_discrete() && root.size() > kLongCode)
      activity.emplace("searching the coordinates of a " + describe(*refiner.codes()[0].basis));
    labelling = search(refiner, root);
  }
  if (reports_are_wanted()) add_report(refiner.report());
  return *std::move(labelling);
}

}  // namespace equicode
