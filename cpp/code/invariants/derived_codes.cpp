// The words of the small codes in the closure of the given ones. Algebraic codes, whose own light words are
// out of reach, mostly lead to such codes: a BCH or polar code to a first-order Reed-Muller code and a few
// more.
#include <algorithm>
#include <memory>
#include <utility>

#include "code/invariants/closure.hpp"
#include "code/invariants/table.hpp"
#include "code/refiner.hpp"
#include "code/spanning_rounds.hpp"

namespace equicode {
namespace {

// The closure grows in rounds of fourfold effort, from the first to the last of these.
constexpr uint64_t kFirstEffort = uint64_t{1} << 22;
constexpr uint64_t kLastEffort = uint64_t{1} << 30;
// It competes with several sources of words, so it gets a multiple of the effort that it announces.
constexpr uint64_t kShareOfClosure = 2;
constexpr size_t kLongestCodeToClose = 4096;
// After each round, so many of the new codes with at most so many words are listed at once.
constexpr size_t kTinyCodes = 48;
constexpr uint64_t kWordsOfTinyCode = uint64_t{1} << 13;
constexpr size_t kEntriesOfTinyCodes = size_t{1} << 20;
// Of the other codes, only so many are listed at a time, the smallest first.
constexpr size_t kOpenSources = 2;

class DerivedCodes : public Invariant {
 public:
  uint64_t effort(const Site& site) override {
    if (site.code.shape.n > kLongestCodeToClose || &site.code != site.refiner.codes().data())
      return kCountless;
    if (has_new_subcode(site))
      growth_effort_ = std::min(growth_effort_, std::max(kFirstEffort, last_effort_ / 4));
    return std::min(growth_effort_, listing_effort());
  }

  bool apply(Site& site) override {
    const size_t before = site.refiner.word_entries();
    if (listing_effort() <= growth_effort_) {
      cheapest(sources_).take(site);
    } else {
      grow(site);
    }
    entries_ += site.refiner.word_entries() - before;
    open_smallest_codes(site);
    return true;
  }

 private:
  // Many small codes only repeat each other, and their words slow every node. So each listing makes the next
  // dearer.
  uint64_t listing_effort() { return std::max<uint64_t>(least_effort(sources_), 64 * entries_); }

  // Smaller codes come first, and then older ones.
  [[nodiscard]] std::pair<size_t, size_t> rank(size_t i) const { return {(*closure_)[i].rows(), i}; }

  static size_t dimension_of_subcodes(const Site& site) {
    size_t sum = 0;
    for (const Subject& code : site.refiner.codes())
      sum += code.light_subcode != nullptr ? code.light_subcode->rows() : 0;
    return sum;
  }

  // The light words of a self-dual code span a subcode whose closure can be rich where that of the code is
  // not.
  // Where the words are few or have split the coordinates, the shortened codes do better.
  [[nodiscard]] bool has_new_subcode(const Site& site) const {
    return site.partition.cell_count() <= 3 && dimension_of_subcodes(site) > subcode_dimension_ + 3;
  }

  void add_subcodes(const Site& site) {
    subcode_dimension_ = dimension_of_subcodes(site);
    for (const Subject& code : site.refiner.codes()) {
      if (code.light_subcode != nullptr) closure_->add_subcode(*code.light_subcode);
    }
  }

  void grow(Site& site) {
    if (!closure_) closure_ = std::make_unique<Closure>(site.refiner.codes());
    if (has_new_subcode(site)) add_subcodes(site);
    last_effort_ = growth_effort_;
    const bool goes_on = closure_->grow(kShareOfClosure * growth_effort_) && growth_effort_ < kLastEffort;
    growth_effort_ = goes_on ? 4 * growth_effort_ : kCountless;
    Buffer<size_t> fresh;
    for (seen_ = std::max(seen_, closure_->given()); seen_ < closure_->size(); seen_++)
      fresh.push_back(seen_);
    std::ranges::sort(fresh, {}, [&](size_t i) { return rank(i); });
    size_t tiny = 0;
    const size_t most_entries = site.refiner.word_entries() + kEntriesOfTinyCodes;
    for (const size_t i : fresh) {
      const Matrix& code = (*closure_)[i];
      if (is_rescaled_copy(code, site.code)) continue;
      if (projective_count(site.code.shape.q, code.rows()) > kWordsOfTinyCode) {
        waiting_.push_back(i);
      } else if (tiny++ < kTinyCodes && site.refiner.word_entries() < most_entries) {
        SpanningRounds(code).take(site);
      }
    }
  }

  // The same code often arises in several degrees, with its columns scaled. Its words would tell nothing new.
  bool is_rescaled_copy(Matrix code, const Subject& given) {
    if (given.shape.q == 2 || code.rows() >= given.shape.k) return false;
    minimize(code, Equivalence::kLinear);
    if (std::ranges::find(scaled_, code) != scaled_.end()) return true;
    scaled_.push_back(std::move(code));
    return false;
  }

  // A code that is no smaller than a given one has little chance of cheaper words.
  void open_smallest_codes(const Site& site) {
    std::erase_if(sources_, [](const SpanningRounds& source) { return source.effort() == kCountless; });
    size_t bound = 0;
    for (const Subject& code : site.refiner.codes())
      bound = std::max(bound, code.is_spanned ? 0 : code.shape.k);
    std::ranges::sort(waiting_, {}, [&](size_t i) { return rank(i); });
    while (!waiting_.empty() && (*closure_)[waiting_.front()].rows() < bound) {
      const Matrix& code = (*closure_)[waiting_.front()];
      if (sources_.size() == kOpenSources) {
        const auto largest = std::ranges::max_element(sources_, {}, &SpanningRounds::dimension);
        if (largest->dimension() <= code.rows()) return;
        sources_.erase(largest);
      }
      sources_.emplace_back(code);
      waiting_.erase(waiting_.begin());
    }
  }

  std::unique_ptr<Closure> closure_;
  uint64_t growth_effort_ = kFirstEffort;
  uint64_t last_effort_ = 0;
  size_t subcode_dimension_ = 0;
  size_t entries_ = 0;  // Those of all words that it has listed.
  size_t seen_ = 0;
  std::vector<Matrix> scaled_;  // The codes so far, each in its least scaling.
  std::vector<size_t> waiting_;
  std::vector<SpanningRounds> sources_;
};

}  // namespace

std::unique_ptr<Invariant> words_of_derived_codes(const Subject& /*code*/) {
  return std::make_unique<DerivedCodes>();
}

}  // namespace equicode
