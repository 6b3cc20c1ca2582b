#include "classify/lengthening/digit_walk.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "classify/lengthening/split_trie.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

using Tries = std::vector<std::shared_ptr<const SplitTrie>>;

constexpr uint64_t kStepsPerEdge = 8;

// Unknown (t - 1) * points + i is moment t of point i. Moment 0 is its total.
Congruences on_moments(const SplitSystem& system) {
  const Congruences& given = system.congruences;
  const size_t q = system.field().order();
  const size_t points = system.totals.size();
  const size_t padded = round_up(points, kResidueRun);
  Congruences result(given.prime(), given.exponent(), points * (q - 1));
  Buffer<Residue> coefficients(q * padded);
  for (size_t row = 0; row < given.size(); row++) {
    for (size_t a = 0; a < q; a++) std::copy_n(&given[row][a * points], points, &coefficients[a * padded]);
    to_moment_coefficients(system.field(), given.modulus(), coefficients);
    const std::span<Residue> out = result.add_row();
    for (size_t t = 1; t < q; t++) std::copy_n(&coefficients[t * padded], points, &out[(t - 1) * points]);
    out.back() = result.reduce(std::inner_product(system.totals.begin(), system.totals.end(),
                                                  coefficients.begin(), int{given[row].back()}));
    checkpoint_in_pass(given.unknowns() * given.prime() / 8);
  }
  return result;
}

double branching(const SplitTrie::Level& level) {
  return static_cast<double>(level.labels.size()) / static_cast<double>(level.first_edges.size() - 1);
}

class DigitWalk : public Solver {
 public:
  DigitWalk(const SplitSystem& system, Tries tries)
      : system_(system), tries_(std::move(tries)), q_(system.field().order()), parts_(tries_.size() * q_) {
    if (std::ranges::any_of(tries_, [](const auto& trie) { return trie->levels().empty(); })) return;
    Congruences congruences = on_moments(system);
    Congruences pivots(congruences.prime(), congruences.exponent(), congruences.unknowns());
    order_stages(congruences, pivots);
    if (!congruences.is_consistent()) return;
    tabulate(pivots);
    link_stages();
    if (system.is_bounded) plan_checks();
    open(depth_++);
  }

  bool advance(uint64_t steps, const SolutionSink& sink) override {
    for (spent_ = 0; depth_ > 0 && spent_ < steps;) {
      Stage& stage = stages_[depth_ - 1];
      if (!take_next_edge(stage)) {
        depth_--;
      } else if (stage.checks_sums && !sums_are_in_range(stage.completed)) {
        continue;
      } else if (depth_ < stages_.size()) {
        open(depth_++);
      } else {
        report(sink);
      }
    }
    checkpoint(spent_);
    return depth_ == 0;
  }

 private:
  // A stage of the walk chooses an edge in one level of the trie of one point.
  struct Stage {
    size_t point;
    const SplitTrie::Level* level;
    // This stage decides the congruences from `first_row` up to `end_row`. Later stages decide the earlier
    // rows.
    size_t first_row;
    size_t end_row;
    const Stage* above = nullptr;  // The stage before it in the same trie.
    Residue* terms = nullptr;      // For each label, what its digits subtract from each congruence.
    Residue* residues = nullptr;   // The residue of each congruence before this stage.
    size_t completed = 0;          // How many points have their split once it is done.
    size_t unchanged = SIZE_MAX;   // If this stage completes a split, how many were complete before.
    bool checks_sums = false;
    uint32_t next_edge = 0;
    uint32_t end_edge = 0;
  };

  [[nodiscard]] size_t unknown(size_t point, const SplitTrie::Digit& digit) const {
    return ((digit.moment - 1) * tries_.size()) + point;
  }

  // Orders the stages, from the last to the first. Within a layer, those that would widen the tree most go
  // last.
  void order_stages(Congruences& congruences, Congruences& pivots) {
    std::vector<size_t> unplaced;
    for (const auto& trie : tries_) unplaced.push_back(trie->levels().size());
    while (true) {
      std::pair<size_t, double> best = {0, -1};
      size_t chosen = 0;
      for (size_t point = 0; point < tries_.size(); point++) {
        if (unplaced[point] == 0) continue;
        const SplitTrie::Level& level = tries_[point]->levels()[unplaced[point] - 1];
        double widening = branching(level);
        if (std::pair(level.layer, widening) <= best) continue;
        for (size_t j = 0; j < level.digits.size() && level.layer > 0; j++) {
          if (congruences.involves(unknown(point, level.digits[j]), level.digits[j].step))
            widening /= congruences.prime();
        }
        if (std::pair(level.layer, widening) <= best) continue;
        best = {level.layer, widening};
        chosen = point;
      }
      if (best.second < 0) break;
      const SplitTrie::Level& level = tries_[chosen]->levels()[--unplaced[chosen]];
      const size_t first_row = pivots.size();
      for (size_t j = level.digits.size(); j-- > 0;)
        congruences.eliminate(unknown(chosen, level.digits[j]), level.digits[j].step, pivots);
      stages_.push_back({.point = chosen, .level = &level, .first_row = first_row, .end_row = pivots.size()});
    }
    std::ranges::reverse(stages_);
  }

  void tabulate(const Congruences& pivots) {
    modulus_ = static_cast<Residue>(pivots.modulus());
    stride_ = round_up(pivots.size() + 1, kResidueRun);
    size_t vectors = 1;
    for (const Stage& stage : stages_) vectors += 1 + stage.level->values.size();
    bytes_.resize(vectors * stride_);
    Residue* next = bytes_.data();
    for (Stage& stage : stages_) stage.residues = std::exchange(next, next + stride_);
    next += stride_;
    for (size_t row = 0; row < pivots.size(); row++) bytes_[row] = pivots[row].back();
    for (Stage& stage : stages_) {
      stage.terms = next;
      for (const std::string& values : stage.level->values) {
        tabulate_label(stage, values, pivots, next);
        next += stride_;
      }
    }
  }

  void tabulate_label(const Stage& stage, const std::string& values, const Congruences& pivots,
                      Residue* terms) const {
    for (size_t j = 0; j < values.size(); j++) {
      if (values[j] == 0) continue;
      const SplitTrie::Digit& digit = stage.level->digits[j];
      const size_t column = unknown(stage.point, digit);
      const unsigned factor = pivots.modulus() - (static_cast<uint8_t>(values[j]) * digit.step);
      for (size_t row = 0; row < stage.end_row; row++) {
        terms[row] = pivots.remainder(terms[row] + (factor * pivots[row][column]));
      }
    }
    checkpoint_in_pass(values.size() * stage.end_row);
  }

  void link_stages() {
    last_stages_.resize(tries_.size());
    for (Stage& stage : stages_) {
      stage.above = std::exchange(last_stages_[stage.point], &stage);
      if (stage.level == &tries_[stage.point]->levels().back()) {
        stage.unchanged = completion_order_.size();
        completion_order_.push_back(stage.point);
      }
      stage.completed = completion_order_.size();
    }
  }

  // Sums are checked where a bound can fail and the subtree would cost more than the check.
  void plan_checks() {
    const size_t count = system_.picks.columns();
    sums_.resize((tries_.size() + 1) * count);
    remaining_.resize(tries_.size() + 1);
    for (size_t i = tries_.size(); i-- > 0;)
      remaining_[i] = remaining_[i + 1] + system_.totals[completion_order_[i]];
    const double check_cost = static_cast<double>(count) / 4;
    double cost_below = check_cost;
    for (size_t depth = stages_.size(); depth-- > 0;) {
      Stage& stage = stages_[depth];
      const int remaining = remaining_[stage.completed];
      const bool can_fail = remaining_[0] - remaining > system_.greatest_sum || remaining < system_.least_sum;
      stage.checks_sums = stage.unchanged != SIZE_MAX && can_fail && cost_below >= check_cost;
      const double chance =
          std::pow(system_.congruences.prime(), -static_cast<double>(stage.end_row - stage.first_row));
      cost_below = branching(*stage.level) * (kStepsPerEdge + (chance * cost_below));
    }
  }

  void open(size_t depth) {
    Stage& stage = stages_[depth];
    const uint32_t above = stage.above == nullptr ? 0 : stage.above->next_edge - 1;
    stage.next_edge = stage.level->first_edges[above];
    stage.end_edge = stage.level->first_edges[above + 1];
  }

  bool take_next_edge(Stage& stage) {
    const Residue* residues = stage.residues;
    while (stage.next_edge < stage.end_edge) {
      spent_ += kStepsPerEdge;
      const Residue* terms = stage.terms + (stage.level->labels[stage.next_edge++] * stride_);
      size_t row = stage.first_row;
      while (row < stage.end_row && residues[row] == terms[row]) row++;
      if (row < stage.end_row) continue;
      subtract_residues(residues, terms, stage.residues + stride_, stage.first_row, modulus_);
      summed_ = std::min(summed_, stage.unchanged);
      return true;
    }
    return false;
  }

  [[nodiscard]] std::span<const Part> split_of(size_t point) const {
    return tries_[point]->split(last_stages_[point]->next_edge - 1);
  }

  bool sums_are_in_range(size_t points) {
    const size_t count = system_.picks.columns();
    for (; summed_ < points; summed_++) {
      const size_t point = completion_order_[summed_];
      add_split({system_.picks[point], count}, split_of(point), &sums_[summed_ * count],
                &sums_[(summed_ + 1) * count]);
      spent_ += count / 4;
    }
    int16_t least = INT16_MAX;
    int16_t greatest = 0;
    for (const int16_t sum : std::span(sums_).subspan(points * count, count)) {
      least = std::min(least, sum);
      greatest = std::max(greatest, sum);
    }
    return greatest <= system_.greatest_sum && least + remaining_[points] >= system_.least_sum;
  }

  void report(const SolutionSink& sink) {
    for (size_t point = 0; point < tries_.size(); point++)
      std::ranges::copy(split_of(point), &parts_[point * q_]);
    spent_ += 2 * parts_.size();
    sink(parts_);
  }

  const SplitSystem& system_;
  Tries tries_;
  size_t q_;
  std::vector<Part> parts_;
  std::vector<Stage> stages_;
  std::vector<const Stage*> last_stages_;  // The last stage of each point.
  size_t depth_ = 0;                       // How many stages are open.
  uint64_t spent_ = 0;

  Residue modulus_ = 1;
  size_t stride_ = 0;
  std::vector<Residue> bytes_;

  // Entry i of `sums_` and `remaining_` describes the first i points whose splits are completed: their sums,
  // and how many columns the other points have.
  std::vector<size_t> completion_order_;
  std::vector<int16_t> sums_;
  std::vector<int> remaining_;
  size_t summed_ = 0;
};

}  // namespace

std::unique_ptr<Solver> make_digit_walk(const SplitSystem& system) {
  Tries tries;
  for (size_t point = 0; point < system.totals.size(); point++) {
    const Part total = system.totals[point];
    tries.push_back(SplitTrie::of({.q = system.field().order(),
                                   .exponent = system.congruences.exponent(),
                                   .total = total,
                                   .least_part = system.least_part,
                                   .greatest_part = std::min(system.greatest_part, total),
                                   .is_anchor = system.anchors[point]}));
    if (!tries.back()) return nullptr;
  }
  return std::make_unique<DigitWalk>(system, std::move(tries));
}

}  // namespace equicode
