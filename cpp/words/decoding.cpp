#include "words/decoding.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <random>
#include <vector>

#include "field/elimination.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "words/matching.hpp"

namespace equicode {
namespace {

double log_binomial(size_t n, size_t k) {
  double sum = k > n ? -HUGE_VAL : 0;
  for (size_t i = 0; i < k && k <= n; i++)
    sum += std::log(static_cast<double>(n - i) / static_cast<double>(i + 1));
  return sum;
}

// Beyond the window, so many columns are enough to tell light words from random ones.
size_t weighed_columns(size_t window, size_t redundancy, size_t radius) {
  return std::max<size_t>(1, std::min(redundancy, round_up(window + (4 * radius) + 32, 64)));
}

// `defects[m]` is about how many dimensions of the code vanish on m random columns. It is empty for none.
DecodingPlan cheapest_plan(const Field& field, size_t n, size_t k, size_t radius,
                           std::span<const size_t> defects) {
  constexpr size_t kMostEntries = 10;
  const unsigned q = field.order();
  const auto elimination =
      static_cast<double>(20000 + (k * n * (q == 2 ? 3 + (k / 200) : 3 + (k / 24) + (q / 2))));
  DecodingPlan best = {.round_cost = HUGE_VAL};
  double least = HUGE_VAL;
  for (size_t window = 0; k + window <= n; window += 1 + (window / 16)) {
    const size_t drawn = k + window;
    const size_t defect = defects.empty() ? 0 : defects[drawn];
    const Packing narrow(field, weighed_columns(window + defect, n - k, radius));
    for (size_t entries = 1; entries <= kMostEntries; entries++) {
      DecodingPlan plan = {.left = drawn * (entries / 2) / entries,
                           .on_left = entries / 2,
                           .on_right = entries - (entries / 2)};
      plan.right = drawn - plan.left;
      const uint64_t stored =
          RowChoice{.first = 0, .end = plan.left + plan.on_left, .count = plan.on_left}.size(q);
      const uint64_t streamed =
          RowChoice{.first = 0, .end = plan.right + plan.on_right, .count = plan.on_right}.size(q) / (q - 1);
      if (entries > 1 &&
          (stored > CollisionSearch::capacity(narrow) || streamed > 2 * CollisionSearch::capacity(narrow)))
        break;
      plan.round_cost =
          elimination +
          (1.3 * CollisionSearch::cost(static_cast<double>(stored),
                                       static_cast<double>(streamed) * std::pow(2 * (q - 1), defect),
                                       std::pow(q, -static_cast<double>(window + defect)), narrow));
      const double cost = plan.round_cost * plan.rounds(n, radius, kUsualErrorBound);
      if (cost >= least) continue;
      least = cost;
      best = plan;
    }
  }
  return best;
}

// The words of a round are sums of one generator for each drawn column where they are nonzero. That of a
// pivot is its row. That of any other drawn column only cancels the entry there, so that the sum vanishes on
// all those columns: they are the window. Rows of zeros let a choice of exactly so many generators stand for
// fewer.
class Round {
 public:
  Round(const Matrix& basis, const DecodingPlan& plan, std::span<const Point> order, size_t radius)
      : reduced_(basis.select_columns(order)),
        pivots_(eliminate(reduced_, plan.left + plan.right)),
        others_(non_pivots(pivots_, order.size())),
        window_size_(plan.left + plan.right - pivots_.size()),
        generators_(
            basis.field(),
            plan.left + plan.right + plan.on_left + plan.on_right + (2 * (basis.rows() - pivots_.size())),
            order.size()) {
    stored_.push_back(add_columns(0, plan.left, plan.on_left));
    streamed_.push_back(add_columns(plan.left, plan.left + plan.right, plan.on_right));
    // The remaining rows vanish on all drawn columns, and any combination of them may be added.
    for (size_t row = pivots_.size(); row < basis.rows(); row++, next_ += 2) {
      generators_.assign_row(next_ + 1, reduced_[row]);
      streamed_.push_back({.first = next_, .end = next_ + 2, .count = 1});
    }
    others_.resize(std::min(others_.size(), weighed_columns(window_size_, others_.size(), radius)));
  }

  // The words come with their entries in the drawn order.
  void run(uint32_t radius, const CollisionSearch::Found& found) const {
    Matrix narrow = others_.empty() ? Matrix(generators_.field(), generators_.rows(), 1)
                                    : generators_.select_columns(others_);
    Window window(ceil_div(narrow.columns(), 64));
    for (size_t j = 0; j < window_size_; j++) {
      narrow[cancelling_[j]][j] = 1;
      window[j / 64] |= uint64_t{1} << (j % 64);
    }
    const RowMultiples multiples(narrow, generators_, generators_.field().order() - 1);
    CollisionSearch(multiples, stored_, streamed_).run(window, radius, found);
  }

 private:
  RowChoice add_columns(size_t first, size_t end, size_t entries) {
    const RowChoice choice = {.first = next_, .end = next_ + entries + end - first, .count = entries};
    next_ += entries;
    for (size_t column = first; column < end; column++, next_++) {
      const size_t row = column - cancelling_.size();
      if (row < pivots_.size() && pivots_[row] == column) {
        generators_.assign_row(next_, reduced_[row]);
      } else {
        cancelling_.push_back(next_);
      }
    }
    return choice;
  }

  Matrix reduced_;
  Buffer<Point> pivots_;
  Buffer<Point> others_;  // The window comes first.
  size_t window_size_;
  Matrix generators_;
  size_t next_ = 0;
  Buffer<size_t> cancelling_;  // The generator of each column of the window.
  std::vector<RowChoice> stored_;
  std::vector<RowChoice> streamed_;
};

// The bound holds for every code only because the draws do not depend on the code or on anything known
// before.
std::mt19937_64 unpredictable_generator() {
  std::random_device device;
  std::array<uint32_t, 32> entropy{};  // More than the least error bound asks for.
  std::ranges::generate(entropy, std::ref(device));
  std::seed_seq seed(entropy.begin(), entropy.end());
  return std::mt19937_64(seed);
}

}  // namespace

// A lighter word is found at least as often, since a subset of a support has no more entries on either side.
double DecodingPlan::rounds(size_t n, size_t weight, double chance) const {
  constexpr double kRoundingMargin = 1.001;
  const double all = log_binomial(n, weight);
  double success = 0;
  for (size_t entries = 0; entries <= std::min(weight, on_left + on_right); entries++) {
    const double rest = log_binomial(n - left - right, weight - entries);
    for (size_t i = entries - std::min(entries, on_right); i <= std::min(entries, on_left); i++)
      success += std::exp(log_binomial(left, i) + log_binomial(right, entries - i) + rest - all);
  }
  return std::ceil(-kRoundingMargin * std::log(chance) / success);
}

DecodingPlan plan_decoding(const Field& field, size_t n, size_t k, size_t radius) {
  return cheapest_plan(field, n, k, radius, {});
}

DecodingPlan plan_decoding(const Matrix& basis, size_t radius) {
  constexpr size_t kSamples = 4;
  const size_t n = basis.columns();
  Buffer<size_t> defects(n + 1);
  for (size_t sample = 0; sample < kSamples; sample++) {
    Buffer<Point> order = all_points(n);
    std::ranges::sort(order, {}, [&](Point column) { return mix(mix(sample), column); });
    Matrix shuffled = basis.select_columns(order);
    const Buffer<Point> pivots = row_reduce(shuffled);
    for (size_t drawn = 0; drawn <= n; drawn++)
      defects[drawn] = std::max(defects[drawn],
                                static_cast<size_t>(pivots.end() - std::ranges::lower_bound(pivots, drawn)));
  }
  return cheapest_plan(basis.field(), n, basis.rows(), radius, defects);
}

// The radius only shrinks, so every round whose number is below the count for the final radius is run.
void decode(const Matrix& basis, const DecodingPlan& plan, double chance, WordSink& sink) {
  const size_t n = basis.columns();
  const double most_rounds = plan.rounds(n, sink.radius(), chance);
  if (most_rounds > 0x1p62) throw TooLarge("the light words of a " + describe(basis) + " are out of reach");
  const Packing packing(basis.field(), n);
  share_scan(static_cast<size_t>(most_rounds), saturated(most_rounds * plan.round_cost), sink,
             [&](Shares& rounds, WordSink& shared) {
               std::mt19937_64 random = unpredictable_generator();
               Buffer<Point> order = all_points(n);
               Matrix entries(basis.field(), 2, n);
               WordList word(packing, 1);
               const auto found = [&](const uint64_t* /*narrow*/, const uint64_t* shuffled) {
                 const uint32_t weight = packing.weight(shuffled);
                 if (weight == 0 || weight > shared.radius()) return shared.radius();
                 packing.unpack(shuffled, entries[0]);
                 for (size_t j = 0; j < n; j++) entries[1][order[j]] = entries[0][j];
                 packing.pack(entries[1], word[0]);
                 shared.take(word[0], weight);
                 return shared.radius();
               };
               for (size_t round = 0; rounds.take(round) && shared.radius() > 0 &&
                                      static_cast<double>(round) < plan.rounds(n, shared.radius(), chance);) {
                 std::ranges::shuffle(order, random);
                 Round(basis, plan, order, shared.radius()).run(shared.radius(), found);
               }
             });
}

}  // namespace equicode
