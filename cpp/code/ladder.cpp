// Every choice in this file must depend on invariants of the code alone, and every change to one changes the
// canonical form.
#include "code/ladder.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "code/invariants/cross_ratios.hpp"
#include "code/invariants/projector.hpp"
#include "code/invariants/punctured_words.hpp"
#include "code/invariants/stand_in.hpp"
#include "code/invariants/word_rounds.hpp"
#include "code/refiner.hpp"
#include "field/elimination.hpp"
#include "runtime/activity.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr uint64_t kCrossRatiosAtRoot = uint64_t{1} << 24;
constexpr uint64_t kCrossRatiosAtNode = uint64_t{1} << 16;
// Work on a longer code may take long enough to be worth describing.
constexpr size_t kLongCode = 40;
// From this effort on, it pays to find out first whether searching would be cheaper.
constexpr uint64_t kEffortWorthProbing = uint64_t{1} << 20;
// The dual's words are seldom the lighter, so they get this much less effort.
constexpr uint64_t kDualHandicap = 8;
// A step of minutes is refused if the words of a random code like this one would take years.
constexpr uint64_t kLongEffort = uint64_t{1} << 38;
constexpr uint64_t kHopelessEffort = uint64_t{1} << 56;

// Takes the cheapest step that is left, until the search will be short or nothing more can be learnt.
class Ladder {
 public:
  Ladder(const Matrix& basis, Equivalence equivalence, Refiner& refiner, Partition& root, StandIn* stand_in)
      : basis_(basis),
        shape_(Shape::of(basis)),
        equivalence_(equivalence),
        refiner_(refiner),
        root_(root),
        stand_in_(stand_in),
        words_(basis, limits()) {}

  // Returns the labelling if a stand-in has given it. Otherwise the search is still to come.
  std::optional<Labelling> climb() {
    while (!is_spanned_ && (forced_rung() || steps_ == 0 || !is_nearly_discrete(root_))) {
      const auto [effort, rung] = cheapest_step();
      if (effort > ceiling_) break;
      if (effort >= kEffortWorthProbing && refiner_.has_small_tree(root_, effort / 2)) return std::nullopt;
      refuse_if_hopeless(effort);
      std::optional<Activity> activity;
      if (effort >= kEffortWorthProbing || shape_.n > kLongCode)
        activity.emplace("finding the " + std::string(name_of(rung)) + " of a " + describe(basis_));
      if (stand_in_ == nullptr || rung != stand_in_->rung()) {
        take_step(rung, effort);
      } else if (std::optional<Labelling> labelling = stand_in_->step(root_)) {
        refiner_.count(rung, 1);
        return labelling;
      }
    }
    if (!root_.is_discrete()) take_last_steps();
    return std::nullopt;
  }

 private:
  void take_last_steps() {
    if (is_used(Rung::kPuncturedWords, !is_spanned_)) add_punctured_words(basis_, refiner_, root_);
    const bool supports_say_little = !is_spanned_ || refiner_.words().lines() < shape_.n / 2;
    if (shape_.q < kLeastFieldWithCrossRatios || !is_used(Rung::kCrossRatios, supports_say_little)) return;
    refiner_.allow_cross_ratios(kCrossRatiosAtRoot);
    refiner_.refine_root(root_);
    refiner_.allow_cross_ratios(kCrossRatiosAtNode);
  }

  // Where dependent sets abound, they are a better way than very many long words.
  [[nodiscard]] WordRounds::Limits limits() const {
    const size_t n = shape_.n;
    const bool spares_words =
        n > 64 && shape_.q < kLeastFieldWithCrossRatios && dependent_sets_abound(shape_);
    const size_t entries = spares_words ? std::min(16 * n * n, kFirstWordEntries) : kFirstWordEntries;
    return {.first_capacity = word_capacity(entries, n),
            .further_capacity = word_capacity(kFurtherWordEntries, n),
            .entries_matter = refiner_.entries_matter()};
  }

  std::pair<uint64_t, Rung> cheapest_step() {
    const std::optional<Rung> forced = forced_rung();
    const bool needs_words =
        !forced || forced == Rung::kWords || forced == Rung::kRatios || forced == Rung::kWordsThroughFixed;
    std::pair best = {needs_words ? words_.effort() : kCountless, Rung::kWords};
    if (stand_in_ != nullptr && is_used(stand_in_->rung(), true))
      best = std::min(best, {stand_in_->effort(), stand_in_->rung()});
    if (best.first <= WordRounds::kFirstEffort) return best;
    // All words up to weight n - k tell which columns are dependent, and so all that further supports could.
    if (!forced && words_.effort() == kCountless)
      ceiling_ = std::min(ceiling_, words_.is_complete() ? 0 : 16 * spent_);
    const std::array others = {
        std::pair(hull_words_effort(), Rung::kHullWords), std::pair(projections_effort(), Rung::kProjector),
        std::pair(sets_effort(), Rung::kDependentSets), std::pair(dual_words_effort(), Rung::kDualWords)};
    for (const auto& step : others) {
      if (is_used(step.second, true)) best = std::min(best, step);
    }
    return best;
  }

  uint64_t hull_words_effort() {
    if (!keeps_an_inner_product(basis_.field(), equivalence_)) return kCountless;
    if (!projector_) return hull_effort(shape_);
    return hull_words_ ? hull_words_->effort() : kCountless;
  }

  [[nodiscard]] uint64_t projections_effort() const {
    const bool is_self_orthogonal = projector_ && projector_->hull().rows() == shape_.k;
    if (!keeps_an_inner_product(basis_.field(), equivalence_) || is_self_orthogonal || projected_weight_ == 2)
      return kCountless;
    return times(projector_effort(shape_), projected_weight_ == 0 ? 1 : 4);
  }

  // Sets of six are sought only where smaller ones are rare, and over larger fields absent.
  [[nodiscard]] uint64_t sets_effort() const {
    const size_t rare = shape_.q == 2 ? 16 * shape_.n : 0;
    const bool has_enough = refiner_.sets().overflowed() || refiner_.sets().entries() > rare;
    return half_ == kMaxHalfOfSet || has_enough ? kCountless : dependent_set_effort(shape_, half_ + 1);
  }

  // The dual of a code of low rate has just one information set, and dependent sets do better.
  uint64_t dual_words_effort() {
    const bool is_self_dual = projector_ && 2 * projector_->hull().rows() == shape_.n;
    if (is_self_dual || shape_.k == shape_.n || (shape_.n > 3 * shape_.k && !forced_rung()))
      return kCountless;
    return times(dual_words_ ? dual_words_->effort() : hull_effort(shape_.dual()) + WordRounds::kFirstEffort,
                 kDualHandicap);
  }

  void refuse_if_hopeless(uint64_t effort) const {
    if (effort < kLongEffort) return;
    const size_t radius = expected_radius(shape_.q, shape_.n, shape_.k, 1);
    const uint64_t likely = word_effort(shape_, radius);
    if (likely < kHopelessEffort) return;
    throw TooLarge("a " + describe(basis_) +
                   " is out of reach: no quick invariant separates its coordinates, and listing its words up "
                   "to weight " +
                   std::to_string(radius) + ", where a random code has its lightest, would take " +
                   as_power_of_two(likely) + " steps");
  }

  void take_step(Rung rung, uint64_t effort) {
    spent_ = std::max(spent_, effort);
    steps_++;
    if (rung == Rung::kWords) {
      take_round(words_, rung, shape_.k);
    } else if (rung == Rung::kDualWords) {
      take_dual_round();
    } else if (rung == Rung::kDependentSets) {
      refiner_.add_dependent_sets(++half_);
    } else if (!projector_) {
      const Matrix& hull = projector_.emplace(basis_, equivalence_).hull();
      if (hull.rows() > 0 && (hull.rows() < shape_.k || forced_rung())) hull_words_.emplace(hull, limits());
    } else if (rung == Rung::kProjector) {
      project(*projector_);
    } else if (hull_words_) {
      refiner_.add_words(hull_words_->next(), rung);
    }
    if (!root_.is_discrete()) refiner_.refine_root(root_);
  }

  void take_round(WordRounds& rounds, Rung rung, size_t dimension) {
    refiner_.add_words(rounds.next(), rung);
    refiner_.refine_by_lines(root_);
    if (root_.is_discrete() || rounds.rank() < dimension) return;
    is_spanned_ = true;
    refiner_.set_spanned();
  }

  void take_dual_round() {
    if (dual_words_) {
      take_round(*dual_words_, Rung::kDualWords, shape_.n - shape_.k);
      return;
    }
    row_reduce(dual_basis_.emplace(dual(basis_)));
    dual_words_.emplace(*dual_basis_, limits());
  }

  // Projections that span the code determine it, but light words may still shorten the search if they are
  // near.
  void project(const Projector& projector) {
    constexpr uint64_t kPatience = 64;
    Matrix words = projector.words(++projected_weight_);
    Matrix span = words;
    refiner_.add_words(std::move(words), Rung::kProjector);
    refiner_.refine_by_lines(root_);
    if (!root_.is_discrete() && row_reduce(span).size() + projector.hull().rows() >= shape_.k)
      ceiling_ = std::min(ceiling_, times(projector_effort(shape_), kPatience));
  }

  const Matrix& basis_;
  Shape shape_;
  Equivalence equivalence_;
  Refiner& refiner_;
  Partition& root_;
  StandIn* stand_in_;
  size_t steps_ = 0;
  uint64_t spent_ = WordRounds::kFirstEffort;  // On the dearest step so far.
  uint64_t ceiling_ = kCountless - 1;
  bool is_spanned_ = false;

  WordRounds words_;
  std::optional<Projector> projector_;
  std::optional<WordRounds> hull_words_;
  size_t projected_weight_ = 0;
  size_t half_ = 1;
  std::optional<Matrix> dual_basis_;
  std::optional<WordRounds> dual_words_;
};

// `stand_in` is null if the refiner already serves as one.
Labelling climb_and_search(const Matrix& basis, std::span<const uint32_t> colors, Equivalence equivalence,
                           Refiner& refiner, StandIn* stand_in) {
  Partition root(colors);
  std::optional<Labelling> labelling;
  if (!root.is_discrete()) labelling = Ladder(basis, equivalence, refiner, root, stand_in).climb();
  if (!labelling) {
    std::optional<Activity> activity;
    if (!root.is_discrete() && basis.columns() > kLongCode)
      activity.emplace("searching the coordinates of a " + describe(basis));
    labelling = search(refiner, root);
  }
  if (reports_are_wanted()) add_report(refiner.report());
  return *std::move(labelling);
}

}  // namespace

Labelling label_irreducible(const Matrix& basis, std::span<const uint32_t> colors, Equivalence equivalence,
                            Context& /*context*/) {
  Refiner refiner(basis, equivalence);
  StandIn stand_in(basis, equivalence);
  return climb_and_search(basis, colors, equivalence, refiner, &stand_in);
}

Labelling label_through(const Matrix& stand_in, Equivalence maps, const Matrix& basis,
                        Equivalence equivalence, std::span<const uint32_t> colors) {
  Refiner refiner(stand_in, maps);
  refiner.stand_in_for(basis, equivalence);
  return climb_and_search(stand_in, colors, maps, refiner, nullptr);
}

}  // namespace equicode
