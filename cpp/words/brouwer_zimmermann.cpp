#include "words/brouwer_zimmermann.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "field/elimination.hpp"
#include "runtime/activity.hpp"
#include "runtime/bytes.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"
#include "words/combinations.hpp"
#include "words/divisor.hpp"
#include "words/information_sets.hpp"
#include "words/light_words.hpp"
#include "words/minors.hpp"
#include "words/pencils.hpp"
#include "words/windows.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxBytesOfSets = size_t{1} << 28;

// A word is minimal exactly if the columns where it vanishes span a hyperplane.
bool is_minimal(const Matrix& basis, const Packing& packing, const uint64_t* word) {
  Buffer<Point> zeros;
  for (Point j = 0; j < basis.columns(); j++) {
    if ((packing.support(word, j / 64) >> (j % 64) & 1) == 0) zeros.push_back(j);
  }
  Matrix columns = basis.select_columns(zeros);
  checkpoint(basis.rows() * basis.columns() * 4);
  return row_reduce(columns).size() + 1 == basis.rows();
}

class LevelSearch : public WordSink {
 public:
  LevelSearch(const Matrix& basis, WordKind kind, WordSink& sink)
      : WordSink(sink.radius()),
        basis_(basis),
        kind_(kind),
        sink_(sink),
        packing_(basis.field(), basis.columns()),
        k_(basis.rows()),
        divisor_(evident_divisor(basis)) {
    const size_t bytes_per_set = (k_ * basis.stride() * basis.field().order() * 2) + (size_t{1} << 18);
    std::vector<InformationSet> sets =
        information_sets(basis, std::min<size_t>(kMaxBytesOfSets / bytes_per_set, radius() + 1));
    sets_.reserve(sets.size());
    for (InformationSet& set : sets) {
      Buffer<uint64_t> mask(packing_.limbs());
      for (const Point column : set.pivots) mask[column / 64] |= uint64_t{1} << (column % 64);
      sets_.push_back({.combinations = Combinations(std::move(set.rows), std::move(set.pivots)),
                       .mask = std::move(mask),
                       .borrowed = set.borrowed});
    }
  }

  void run() {
    for (uint64_t spent = 0; unseen_weight() <= radius();) {
      // Once the sets have cost as much as the whole code, finishing the first at most doubles the cost.
      Set& set =
          spent >= cost_of_all() ? sets_[0] : *std::ranges::min_element(sets_, {}, &Set::next_useful_level);
      spent = plus(spent, scan(set, set.level + 1));
      if (++set.level == k_) return;
    }
  }

  void take(const uint64_t* word, uint32_t weight) override {
    for (const Set& set : sets_) {
      size_t on_pivots = 0;
      for (size_t limb = 0; limb < set.mask.size(); limb++) {
        on_pivots += count_bits(packing_.support(word, limb) & set.mask[limb]);
      }
      if (on_pivots <= set.level) return;  // It was found there.
    }
    if (needs_test_ && !is_minimal(basis_, packing_, word)) return;
    sink_.take(word, weight);
    shrink_to(sink_.radius());
  }

 private:
  struct Set {
    Combinations combinations;
    Buffer<uint64_t> mask;
    size_t borrowed;
    size_t level = 0;  // All words with at most this weight on the pivots have been seen.

    [[nodiscard]] size_t next_useful_level() const { return std::max(level + 1, borrowed); }
  };

  [[nodiscard]] uint64_t by_combinations(size_t level) const {
    return times(combination_count(basis_.field().order(), k_, level), 1 + (packing_.parts() / 3));
  }

  [[nodiscard]] uint64_t cost_of_all() const {
    const uint64_t by_weighing =
        times(projective_count(basis_.field().order(), k_), 1 + (packing_.parts() / 3));
    return kind_ == WordKind::kAll ? by_weighing : std::min(by_weighing, pencil_cost(basis_.columns(), k_));
  }

  // Scans that level of the set by the quickest method, and returns the cost.
  uint64_t scan(Set& set, size_t level) {
    const size_t n = basis_.columns();
    const size_t reach = size_t{radius()} / divisor_ * divisor_;
    const uint64_t by_minors =
        kind_ == WordKind::kAll || level < 2 ? kCountless : minors_cost(n, k_, level, radius());
    const uint64_t plain = std::min(by_minors, by_combinations(level));
    const uint64_t by_windows = windows_cost(basis_.field(), n, k_, level, reach);
    std::optional<Activity> activity;
    if (plain >= kLongScan) {
      activity.emplace("seeking words of weight " + std::to_string(unseen_weight()) + " to " +
                       std::to_string(radius()) + " in a " + describe(basis_) + ", on " +
                       std::to_string(level) + " rows at a time");
    }
    const Matrix& rows = set.combinations.rows();
    needs_test_ = kind_ == WordKind::kMinimal && level > 1;
    if (by_windows < plain && scan_by_windows(rows, set.combinations.pivots(), level, reach, *this))
      return by_windows;
    if (by_minors < by_combinations(level)) {
      needs_test_ = false;
      scan_minors(rows, set.combinations.pivots(), level, *this);
    } else {
      set.combinations.scan(level, *this);
    }
    return plain;
  }

  // An unseen word has more than `level` nonzero entries on each set, and the owned columns are disjoint.
  [[nodiscard]] size_t unseen_weight() const {
    size_t bound = 0;
    for (const Set& set : sets_) bound += set.next_useful_level() - set.borrowed;
    return round_up(bound, divisor_);
  }

  const Matrix& basis_;
  WordKind kind_;
  bool needs_test_ = false;
  WordSink& sink_;
  Packing packing_;
  size_t k_;
  uint32_t divisor_;
  std::vector<Set> sets_;
};

uint64_t cost_with(InformationProfile profile, const Field& field, size_t n, size_t k, size_t radius,
                   WordKind kind) {
  const Packing packing(field, n);
  const uint64_t setup = times(profile.disjoint, 2000 + (k * n * ((k / 16) + field.order())));
  return plus(setup, cost_of_levels(profile, 1, k, radius, [&](size_t level) {
                const uint64_t plain =
                    times(combination_count(field.order(), k, level), 1 + (packing.parts() / 2));
                const uint64_t by_minors =
                    kind == WordKind::kAll || level < 2 ? kCountless : minors_cost(n, k, level, radius);
                return std::min({plain, by_minors, windows_cost(field, n, k, level, radius)});
              }));
}

}  // namespace

void brouwer_zimmermann(const Matrix& basis, WordKind kind, WordSink& sink) {
  LevelSearch(basis, kind, sink).run();
}

uint64_t brouwer_zimmermann_cost(const Field& field, size_t n, size_t k, size_t radius) {
  return cost_with({.disjoint = n / k, .borrowed = k - (n % k)}, field, n, k, radius, WordKind::kAll);
}

uint64_t brouwer_zimmermann_cost(const Field& field, size_t n, size_t k, size_t radius,
                                 InformationProfile profile) {
  return cost_with(profile, field, n, k, radius, cheaper_word_kind(field.order(), n, k));
}

}  // namespace equicode
