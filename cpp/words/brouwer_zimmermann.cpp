#include "words/brouwer_zimmermann.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "runtime/bytes.hpp"
#include "runtime/counting.hpp"
#include "words/divisor.hpp"
#include "words/information_sets.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxBytesOfSets = size_t{1} << 28;

class LevelSearch : public WordSink {
 public:
  LevelSearch(const Matrix& basis, WordSink& sink)
      : WordSink(sink.radius()),
        sink_(sink),
        packing_(basis.field(), basis.columns()),
        k_(basis.rows()),
        divisor_(evident_divisor(basis)) {
    const size_t bytes_per_set = (k_ * basis.stride() * basis.field().order()) + (size_t{1} << 18);
    std::vector<InformationSet> sets = information_sets(basis, kMaxBytesOfSets / bytes_per_set);
    sets_.reserve(sets.size());
    for (InformationSet& set : sets) {
      Buffer<uint64_t> mask(packing_.limbs());
      for (const Point column : set.pivots) mask[column / 64] |= uint64_t{1} << (column % 64);
      sets_.push_back({.combinations = Combinations(std::move(set.rows)),
                       .mask = std::move(mask),
                       .borrowed = set.borrowed});
    }
  }

  void run() {
    const unsigned q = packing_.field().order();
    const uint64_t all_words = projective_count(q, k_);
    uint64_t weighed = 0;
    while (unseen_weight() <= radius()) {
      // Once the sets have cost as much as the whole code, finishing the first at most doubles the cost.
      Set& set =
          weighed >= all_words ? sets_[0] : *std::ranges::min_element(sets_, {}, &Set::next_useful_level);
      set.combinations.scan(set.level + 1, *this);
      if (++set.level == k_) return;
      weighed = plus(weighed, combination_count(q, k_, set.level));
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

  // An unseen word has more than `level` nonzero entries on each set, and the owned columns are disjoint.
  [[nodiscard]] size_t unseen_weight() const {
    size_t bound = 0;
    for (const Set& set : sets_) bound += set.next_useful_level() - set.borrowed;
    return round_up(bound, divisor_);
  }

  WordSink& sink_;
  Packing packing_;
  size_t k_;
  uint32_t divisor_;
  std::vector<Set> sets_;
};

}  // namespace

void brouwer_zimmermann(const Matrix& basis, WordSink& sink) {
  LevelSearch(basis, sink).run();
}

uint64_t brouwer_zimmermann_cost(const Field& field, size_t n, size_t k, size_t radius) {
  const size_t sets = n / k;
  uint64_t words = 0;
  for (size_t level = 1; level <= std::min(k, radius / sets) && words != kCountless; level++) {
    words = plus(words, combination_count(field.order(), k, level));
  }
  const Packing packing(field, n);
  const uint64_t setup = 2000 + (k * n * ((k / 16) + field.order()));
  return times(sets, plus(setup, times(words, 1 + (packing.parts() / 2))));
}

}  // namespace equicode
