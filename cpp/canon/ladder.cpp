// Every choice in this file must depend on invariants of the code alone, and every change to one changes the
// canonical form.
#include "canon/ladder.hpp"

#include <algorithm>
#include <vector>

#include "canon/cross_ratios.hpp"
#include "canon/fixed_span.hpp"
#include "canon/incidence.hpp"
#include "canon/inner.hpp"
#include "field/elimination.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "search/search.hpp"
#include "words/light_words.hpp"

namespace equicode {
namespace {

// Words times length. The lightest words are worth much; further ones only help to span the code.
constexpr size_t kFirstWordEntries = size_t{1} << 26;
constexpr size_t kFurtherWordEntries = size_t{1} << 21;
// With so few points left to separate, searching is cheaper than finding more words.
constexpr size_t kNearlyDiscrete = 4;
constexpr uint64_t kCrossRatiosAtRoot = uint64_t{1} << 24;
constexpr uint64_t kCrossRatiosAtNode = uint64_t{1} << 16;

struct WordRanks {
  size_t rank;
  std::vector<bool> enlarges_span;  // Whether a word is outside the span of all lighter ones.
};

WordRanks rank_words(const LightWords& found, size_t k) {
  const size_t count = found.weights.size();
  Matrix messages(found.words.field(), k, count);
  for (size_t word = 0; word < count; word++) {
    for (size_t i = 0; i < k; i++) messages[i][word] = found.words[word][i];
  }
  const std::vector<Point> pivots = row_reduce(messages);
  WordRanks result = {.rank = pivots.size(), .enlarges_span = std::vector<bool>(count)};
  for (size_t i = 0; i < pivots.size(); i++) {
    for (size_t word = pivots[i]; word < count && found.weights[word] == found.weights[pivots[i]]; word++) {
      if (messages[i][word] != 0) result.enlarges_span[word] = true;
    }
  }
  return result;
}

class CodeStructure : public Structure {
 public:
  CodeStructure(const Matrix& basis, Equivalence equivalence)
      : basis_(basis), equivalence_(equivalence), words_(basis.columns()), keys_(basis.columns()) {}

  // Chooses the invariants, and refines the root with them.
  void climb(Partition& root) {
    Trace trace;
    const bool spanned = gather_words(root, trace);
    const bool supports_say_little = !spanned || words_.lines() < basis_.columns();
    if (root.is_discrete() || !supports_say_little || order() < kLeastFieldWithCrossRatios) return;
    cross_ratio_budget_ = kCrossRatiosAtRoot;
    refine(root, trace);
    cross_ratio_budget_ = kCrossRatiosAtNode;
  }

  void refine(Partition& partition, Trace& trace) override {
    while (refine_by_words(partition, trace) && use_span_) {
      const FixedSpan span(basis_, partition, equivalence_);
      if (!span.is_empty()) {
        span.hash_points(partition, keys_);
        if (split(partition, trace)) continue;
      }
      if (trace.is_worse() || !can_afford_cross_ratios(span)) return;
      hash_cross_ratios(span, partition, keys_);
      if (!split(partition, trace)) return;
    }
  }

  std::vector<uint8_t> certificate(std::span<const Point> order) override {
    Matrix matrix = basis_.select_columns(order);
    minimize(matrix, equivalence_);
    return std::move(matrix).release();
  }

 private:
  [[nodiscard]] unsigned order() const { return basis_.field().order(); }
  [[nodiscard]] bool entries_matter() const {
    return order() > 2 && equivalence_ == Equivalence::kPermutation;
  }

  // Takes ever heavier words until they span the code or little is left to do. Returns whether they span.
  bool gather_words(Partition& root, Trace& trace) {
    const size_t n = basis_.columns();
    const size_t k = basis_.rows();
    LightWordFinder finder(basis_, cheaper_word_kind(order(), n, k));
    // Any k - 1 columns are the zeros of some word, so only supports that are smaller tell anything.
    WordRequest request = {.wanted = std::min<size_t>(n / 2, 16 + order()),
                           .max_weight = n - k + (entries_matter() ? 1 : 0),
                           .capacity = std::max(kLinesPerBlock, kFirstWordEntries / n)};
    for (size_t seen = 0; seen < request.capacity;) {
      const LightWords found = finder.find(request);
      const size_t count = found.weights.size();
      if (count <= seen) break;
      if (seen == 0) {
        add_words(found, 0, {}, request.capacity);
        if (!refine_by_words(root, trace)) break;
      }
      const WordRanks ranks = rank_words(found, k);
      if (seen > 0) add_words(found, seen, ranks.enlarges_span, request.capacity);
      // Over GF(2), words that span the code determine it, and the span of the fixed points adds little.
      use_span_ = order() > 2 || ranks.rank < k;
      if (seen > 0 || use_span_) refine(root, trace);
      if (ranks.rank == k) return true;
      if (count < request.wanted || n - root.cell_count() <= kNearlyDiscrete) return false;
      seen = count;
      request.wanted = count + (count / 2) + 1;
      request.capacity = std::max(kLinesPerBlock, kFurtherWordEntries / n);
    }
    if (words_.lines() == 0) refine(root, trace);
    return false;
  }

  // Adds the words from `first` on that are `chosen`; an empty choice means all.
  void add_words(const LightWords& found, size_t first, const std::vector<bool>& chosen, size_t capacity) {
    const Field& field = basis_.field();
    const size_t count = found.weights.size();
    // Permutations keep entries, but a word is only known up to a factor, so all its multiples are added.
    const bool with_entries = entries_matter() && (count - first) * (order() - 1) <= capacity;
    if (chosen.empty()) words_.reserve(count * (with_entries ? order() - 1 : 1));
    for (size_t i = first; i < count; i++) {
      if (!chosen.empty() && !chosen[i]) continue;
      const Element* word = found.words[i];
      for (unsigned factor = 1; with_entries && factor < order(); factor++) {
        const Element* multiples = field.products(static_cast<Element>(factor));
        words_.add_line(
            [&](size_t j) { return static_cast<int16_t>(word[j] == 0 ? 0 : mix(multiples[word[j]]) | 1); });
      }
      if (!with_entries) words_.add_line([&](size_t j) { return static_cast<int16_t>(word[j] != 0); });
      checkpoint(basis_.columns() * (with_entries ? order() : 1));
    }
  }

  // Returns whether there is any point in refining further.
  bool refine_by_words(Partition& partition, Trace& trace) {
    const auto is_open = [&] { return !partition.is_discrete() && !trace.is_worse(); };
    while (words_.lines() > 0 && is_open()) {
      words_.hash_points(partition, keys_);
      if (!split(partition, trace)) break;
    }
    return is_open();
  }

  // Returns whether a cell was split.
  bool split(Partition& partition, Trace& trace) {
    const size_t cells = partition.cell_count();
    trace.record(partition.split(keys_));
    return partition.cell_count() > cells;
  }

  // A single pencil always pays: without it, three more points would have to be fixed in every way.
  [[nodiscard]] bool can_afford_cross_ratios(const FixedSpan& span) const {
    const size_t dimension = span.shortened_dimension();
    if (cross_ratio_budget_ == 0 || dimension < 2) return false;
    return dimension == 2 ||
           cross_ratio_count(order(), span.free_points().size(), dimension) <= cross_ratio_budget_;
  }

  const Matrix& basis_;
  Equivalence equivalence_;
  Incidence words_;
  bool use_span_ = true;
  uint64_t cross_ratio_budget_ = 0;
  std::vector<uint32_t> keys_;
};

}  // namespace

Labelling label_irreducible(const Matrix& basis, std::span<const uint32_t> colors, Equivalence equivalence) {
  Partition root(colors);
  CodeStructure structure(basis, equivalence);
  if (!root.is_discrete()) structure.climb(root);
  return search(structure, root);
}

}  // namespace equicode
