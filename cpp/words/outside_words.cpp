#include "words/outside_words.hpp"

#include <algorithm>
#include <optional>

#include "field/elimination.hpp"
#include "runtime/activity.hpp"
#include "runtime/hash.hpp"
#include "runtime/hash_index.hpp"
#include "words/brouwer_zimmermann.hpp"
#include "words/decoding.hpp"
#include "words/distribution.hpp"
#include "words/enumeration.hpp"
#include "words/light_words.hpp"
#include "words/sparse_checks.hpp"

namespace equicode {
namespace {

// Passes on the words outside the subcode. Those are the words whose messages fail a check of the subcode's.
class OutsideFilter : public WordSink {
 public:
  OutsideFilter(const Matrix& basis, const Matrix& subcode, WordSink& sink)
      : WordSink(sink.radius()),
        sink_(sink),
        packing_(basis.field(), basis.columns()),
        pivots_(leading_columns(basis)),
        checks_(dual(subcode.select_columns(pivots_)).transposed()),
        entries_(basis.field(), 1, basis.columns()) {}

  void take(const uint64_t* word, uint32_t weight) override {
    if (checks_.columns() < checks_.rows() && !fails_a_check(word)) return;
    sink_.take(word, weight);
    shrink_to(sink_.radius());
  }

 private:
  bool fails_a_check(const uint64_t* word) {
    packing_.unpack(word, entries_[0]);
    Matrix syndrome(checks_.field(), 1, checks_.columns());
    for (size_t i = 0; i < pivots_.size(); i++) {
      if (const Element entry = entries_[0][pivots_[i]]; entry != 0)
        syndrome.add_to_row(0, entry, checks_[i]);
    }
    return syndrome.leading_column(0) < syndrome.columns();
  }

  WordSink& sink_;
  Packing packing_;
  Buffer<Point> pivots_;
  Matrix checks_;
  Matrix entries_;
};

// Passes on one word of each set of proportional ones.
class RepeatFilter : public WordSink {
 public:
  RepeatFilter(const Packing& packing, WordSink& sink)
      : WordSink(sink.radius()),
        sink_(sink),
        packing_(packing),
        seen_(packing),
        entries_(packing.field(), 1, packing.length()) {}

  void take(const uint64_t* word, uint32_t weight) override {
    packing_.unpack(word, entries_[0]);
    entries_.normalize_rows();
    seen_.resize(count_ + 1);
    packing_.pack(entries_[0], seen_[count_]);
    const auto is_equal = [&](uint32_t other) {
      return std::equal(seen_[count_], seen_[count_] + packing_.parts(), seen_[other]);
    };
    if (index_.insert(hash_bytes(entries_[0], entries_.columns()), count_, is_equal) != count_) return;
    count_++;
    sink_.take(word, weight);
    shrink_to(sink_.radius());
  }

 private:
  WordSink& sink_;
  Packing packing_;
  WordList seen_;
  uint32_t count_ = 0;
  HashIndex index_;
  Matrix entries_;
};

// With the rows of the subcode last, its words have the lowest numbers.
LightWords by_weighing_all(const Matrix& basis, const Matrix& subcode, size_t max_weight, size_t capacity) {
  const Buffer<Point> taken = leading_columns(subcode);
  Matrix rows(basis.field(), basis.rows(), basis.columns());
  size_t next = 0;
  for (size_t row = 0; row < basis.rows(); row++) {
    if (!std::ranges::binary_search(taken, basis.leading_column(row))) rows.assign_row(next++, basis[row]);
  }
  for (size_t row = 0; row < subcode.rows(); row++) rows.assign_row(next++, subcode[row]);
  const AllWeights all(rows);
  const size_t inside = projective_count(basis.field().order(), subcode.rows());
  const uint32_t least = std::ranges::min(all.values().subspan(inside));
  Buffer<uint32_t> numbers;
  for (auto number = static_cast<uint32_t>(inside);
       least <= max_weight && number < all.size() && numbers.size() <= capacity; number++) {
    if (all.weight(number) == least) numbers.push_back(number);
  }
  const bool overflowed = numbers.size() > capacity;
  if (overflowed) numbers.resize(0);
  return {.columns = numbered_words(rows, numbers),
          .weights = Buffer<uint32_t>(numbers.size(), least),
          .overflowed = overflowed};
}

// The answer is right once all of its words are found, or capacity + 1 of them if they are too many.
double chance_for_each_word(double chance, size_t capacity) {
  return chance / static_cast<double>(capacity + 1);
}

}  // namespace

LightWords decode_lightest_words(const Matrix& basis, const Matrix& subcode, size_t max_weight,
                                 size_t capacity, double chance) {
  const Packing packing(basis.field(), basis.columns());
  Collector collector(packing, {.wanted = 1, .max_weight = max_weight, .capacity = capacity});
  RepeatFilter distinct(packing, collector);
  OutsideFilter outside(basis, subcode, distinct);
  const Activity activity("decoding random information sets for words of weight up to " +
                          std::to_string(max_weight) + " in a " + describe(basis));
  decode(basis, plan_decoding(basis, max_weight), chance_for_each_word(chance, capacity), outside);
  return std::move(collector).finish();
}

// Looking for sparse checks takes some dozens of eliminations, so it waits until the other methods take
// longer.
uint64_t OutsideWordFinder::cost_by_clusters(size_t max_weight, uint64_t otherwise) {
  const size_t n = basis_.columns();
  if (basis_.field().order() == 2 && otherwise > (uint64_t{1} << 23) + (128 * n * n) &&
      !std::exchange(has_sought_checks_, true)) {
    if (const std::optional<Matrix> checks = sparse_checks(basis_)) clusters_.emplace(*checks);
  }
  return clusters_ ? clusters_->cost(max_weight) : kCountless;
}

// The words that are sought are minimal: otherwise they would be sums of lighter ones, which lie in the
// subcode.
LightWords OutsideWordFinder::find(const Matrix& subcode, size_t max_weight, size_t capacity,
                                   ErrorBudget& budget) {
  // A proof is worth some waiting, and a short wait is no reason to give it up.
  constexpr double kWorthOfProof = 1.5;
  constexpr uint64_t kShortWait = uint64_t{1} << 27;
  const Field& field = basis_.field();
  const size_t n = basis_.columns();
  const size_t k = basis_.rows();
  const uint64_t by_levels = brouwer_zimmermann_cost(field, n, k, max_weight, profile_);
  const uint64_t by_weighing = all_weights_cost(field, n, k);
  if (projective_count(field.order(), k) <= kMaxStoredWeights && by_weighing <= by_levels)
    return by_weighing_all(basis_, subcode, max_weight, capacity);

  // Where the checks are sparse, the windows often fail, and the levels then cost far more than estimated.
  const uint64_t by_clusters = cost_by_clusters(max_weight, times(std::min(by_levels, by_weighing), 4));
  const bool uses_clusters = by_clusters / 4 < std::min(by_levels, by_weighing);
  const uint64_t exactly = uses_clusters ? by_clusters : std::min(by_levels, by_weighing);
  std::optional<Activity> activity;
  if (exactly > kShortWait) {
    const double share = budget.next_share();
    const DecodingPlan plan = plan_decoding(basis_, max_weight);
    const double chance = chance_for_each_word(share > 0 ? share : kUsualErrorBound, capacity);
    const bool is_quicker =
        kWorthOfProof * plan.round_cost * plan.rounds(n, max_weight, chance) < static_cast<double>(exactly);
    if (is_quicker && share > 0) {
      budget.spend_share();
      return decode_lightest_words(basis_, subcode, max_weight, capacity, share);
    }
    activity.emplace("seeking words of weight up to " + std::to_string(max_weight) + " in a " +
                     describe(basis_));
    if (is_quicker) activity->advise_error_bound();
  }
  Collector collector(Packing(field, n), {.wanted = 1, .max_weight = max_weight, .capacity = capacity});
  OutsideFilter outside(basis_, subcode, collector);
  if (clusters_ && uses_clusters) {
    clusters_->scan(outside);
  } else {
    scan_words(basis_, cheaper_word_kind(field.order(), n, k), max_weight, outside);
  }
  return std::move(collector).finish();
}

}  // namespace equicode
