// Every choice in this file must depend only on the class of the code. Changing one changes canonical forms.
#include "code/ladder.hpp"

#include <algorithm>
#include <optional>

#include "code/attempts.hpp"
#include "code/reach.hpp"
#include "code/word_rounds.hpp"
#include "runtime/activity.hpp"

namespace equicode {
namespace {

// Work on a longer code may take long enough to be worth describing.
constexpr size_t kLongCode = 40;

// Takes the cheapest step that is left, until the search will be short or nothing more can be learnt.
class Climb {
 public:
  Climb(Refiner& refiner, std::span<const uint32_t> colors)
      : refiner_(refiner),
        ladder_(refiner.ladder()),
        root_(colors),
        limit_(effort_limit(refiner.context())) {}

  Labelling run() && {
    if (!root_.is_discrete() && refiner_.version() == 1) climb_within_limit();
    if (refiner_.version() > 1) return climb_further();
    return finish();
  }

 private:
  struct Step {
    uint64_t effort = kCountless;
    size_t rule = 0;
    size_t code = 0;

    auto operator<=>(const Step&) const = default;
  };

  // This is the whole of version 1, unless a step would pass the limit.
  void climb_within_limit() {
    while (steps_ == 0 || !has_enough()) {
      const Step step = cheapest_step();
      if (step.effort > ceiling_) break;
      if (step.effort > limit_) {
        if (has_small_tree(std::min(step.effort / 2, limit_))) return;
        if (!invariant(step).is_quicker_than(limit_, site(0))) {
          refiner_.go_on_to_version(2);
          return;
        }
      }
      if (step.effort >= ladder_.effort_worth_probing && has_small_tree(step.effort / 2)) return;
      take(step);
      if (labelling_) return;
    }
    take_last_steps();
  }

  Labelling climb_further() {
    limit_ = kCountless;
    Attempts attempts;
    take_last_steps();
    while (!labelling_ && !has_enough()) {
      const Step step = cheapest_step(When::kByEffort);
      if (step.effort == kCountless) break;
      if (step.effort >= ladder_.effort_worth_an_attempt) {
        if (std::optional<Labelling> labelling = attempts.attempt(refiner_, root_, step.effort))
          return *std::move(labelling);
      }
      take(step);
    }
    return attempts.settle(finish());
  }

  void take_last_steps() {
    for (const size_t rule : ladder_.rows(When::kLast)) {
      Site here = site(0);
      if (!root_.is_discrete() && refiner_.is_due(rule, here))
        refiner_.apply(rule, invariant({.rule = rule}), here);
    }
  }

  Labelling finish() {
    if (!labelling_) {
      std::optional<Activity> activity;
      if (!root_.is_discrete() && root_.size() > kLongCode)
        activity.emplace("searching the coordinates of a " + describe(*refiner_.codes()[0].basis));
      labelling_ = search(refiner_, root_);
    }
    if (reports_are_wanted()) add_report(refiner_.report());
    return *std::move(labelling_);
  }

  [[nodiscard]] bool has_enough() const {
    return points_to_separate(root_) <= ladder_.few_points ||
           std::ranges::all_of(refiner_.codes(), &Subject::is_spanned);
  }

  bool has_small_tree(uint64_t effort) { return refiner_.has_small_tree(root_, effort); }

  Site site(size_t code) { return {refiner_.codes()[code], refiner_, root_, trace_}; }

  Invariant& invariant(Step step) {
    std::unique_ptr<Invariant>& known = invariants_.at(step.code).at(step.rule);
    if (!known) known = ladder_.rules[step.rule].make(refiner_.codes()[step.code]);
    return *known;
  }

  Step cheapest_step(When when) {
    Step best;
    for (size_t code = 0; code < refiner_.codes().size(); code++) {
      const Site here = site(code);
      for (const size_t rule : ladder_.rows(when)) {
        Step step = {.rule = rule, .code = code};
        if (refiner_.is_due(rule, here)) step.effort = invariant(step).effort(here);
        best = std::min(best, step);
      }
    }
    return best;
  }

  Step cheapest_step() {
    const Step first = cheapest_step(When::kFirst);
    if (first.effort <= WordRounds::kFirstEffort) return first;
    for (const std::unique_ptr<Invariant>& known : invariants_[0]) {
      if (known) ceiling_ = std::min(ceiling_, known->ceiling(spent_));
    }
    return std::min(first, cheapest_step(When::kByEffort));
  }

  void take(Step step) {
    Site here = site(step.code);
    refuse_if_hopeless(here.code, step.effort, refiner_.context());
    std::optional<Activity> activity;
    if (step.effort >= kLongScan || root_.size() > kLongCode)
      activity.emplace("finding the " + std::string(ladder_.rules[step.rule].name) + " of a " +
                       describe(*here.code.basis));
    const size_t evidence = refiner_.word_entries() + refiner_.sets().entries();
    if (!refiner_.apply(step.rule, invariant(step), here)) {
      labelling_ = std::move(here.labelling);
      return;
    }
    spent_ = std::max(spent_, step.effort);
    const bool has_news = steps_++ == 0 || refiner_.word_entries() + refiner_.sets().entries() > evidence;
    if (!root_.is_discrete() && (has_news || refiner_.version() == 1)) refiner_.refine_root(root_);
  }

  Refiner& refiner_;
  const Ladder& ladder_;
  Partition root_;
  Trace trace_;  // Nothing is compared at the root.
  uint64_t limit_;
  std::array<std::array<std::unique_ptr<Invariant>, Refiner::kMaxRules>, Refiner::kMaxCodes> invariants_;
  size_t steps_ = 0;
  uint64_t spent_ = WordRounds::kFirstEffort;  // The effort of the dearest step so far.
  uint64_t ceiling_ = kCountless - 1;
  std::optional<Labelling> labelling_;  // Set if an invariant has given it outright.
};

}  // namespace

Labelling climb_and_search(Refiner& refiner, std::span<const uint32_t> colors) {
  return Climb(refiner, colors).run();
}

}  // namespace equicode
