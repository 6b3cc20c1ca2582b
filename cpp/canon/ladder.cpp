// Every choice in this file must depend on invariants of the code alone, and every change to one changes the
// canonical form.
#include "canon/ladder.hpp"

#include <algorithm>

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

size_t word_capacity(size_t entries, size_t n) {
  return std::max<size_t>(64, entries / n);
}

// The coefficients in the basis (I | A) of the words that are the columns of `words`.
Matrix messages_of(const Matrix& words, size_t k) {
  Matrix messages(words.field(), k, words.columns());
  std::copy_n(words[0], k * words.stride(), messages[0]);
  return messages;
}

// The words from `first` on that are outside the span of all lighter ones. `messages` are in echelon form.
Buffer<Point> words_enlarging_span(const Matrix& messages, std::span<const Point> pivots,
                                   std::span<const uint32_t> weights, size_t first) {
  Buffer<Point> chosen;
  size_t lighter_rank = 0;
  size_t rank = 0;
  for (auto word = static_cast<Point>(first); word < weights.size(); word++) {
    while (rank < pivots.size() && pivots[rank] <= word) rank++;
    while (lighter_rank < rank && weights[pivots[lighter_rank]] < weights[word]) lighter_rank++;
    Element outside = 0;
    for (size_t i = lighter_rank; i < rank; i++) outside |= messages[i][word];
    if (outside != 0) chosen.push_back(word);
  }
  return chosen;
}

class CodeStructure : public Structure {
 public:
  CodeStructure(const Matrix& basis, Equivalence equivalence)
      : basis_(basis), equivalence_(equivalence), words_(basis.columns()), keys_(basis.columns()) {}

  // Chooses the invariants, and refines the root with them.
  void climb(Partition& root) {
    Trace trace;
    const bool spanned = gather_words(root, trace);
    const bool supports_say_little = !spanned || words_.lines() < basis_.columns() / 2;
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

  Certificate certificate(std::span<const Point> order) override {
    Matrix matrix = basis_.select_columns(order);
    minimize(matrix, equivalence_);
    return Certificate(matrix.padded_entries());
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
                           .capacity = word_capacity(kFirstWordEntries, n)};
    for (size_t seen = 0; seen < request.capacity;) {
      const LightWords found = finder.find(request);
      const size_t count = found.weights.size();
      if (count <= seen) break;
      const Matrix& words = found.columns;
      if (seen == 0) {
        add_words(words, request.capacity);
        if (!refine_by_words(root, trace)) break;
      }
      Matrix messages = messages_of(words, k);
      const Buffer<Point> pivots = row_reduce(messages);
      if (seen > 0)
        add_words(words.select_columns(words_enlarging_span(messages, pivots, found.weights, seen)),
                  request.capacity);
      // Over GF(2), words that span the code determine it, and the span of the fixed points adds little.
      use_span_ = order() > 2 || pivots.size() < k;
      if (seen > 0 || use_span_) refine(root, trace);
      if (pivots.size() == k) return true;
      if (count < request.wanted || n - root.cell_count() <= kNearlyDiscrete) return false;
      seen = count;
      request.wanted = count + (count / 2) + 1;
      request.capacity = word_capacity(kFurtherWordEntries, n);
    }
    if (words_.lines() == 0) refine(root, trace);
    return false;
  }

  // The words are the columns of the matrix.
  void add_words(const Matrix& words, size_t capacity) {
    if (!entries_matter() || words.columns() * (order() - 1) > capacity) {
      words_.add_lines(words, {});
      return;
    }
    // Permutations keep entries, but a word is only known up to a factor, so all its multiples are added.
    Buffer<int16_t> values(order());
    for (unsigned factor = 1; factor < order(); factor++) {
      const Element* multiples = basis_.field().products(static_cast<Element>(factor));
      for (unsigned entry = 1; entry < order(); entry++)
        values[entry] = static_cast<int16_t>(mix(multiples[entry]) | 1);
      words_.add_lines(words, values);
    }
  }

  // Returns whether there is any point in refining further.
  bool refine_by_words(Partition& partition, Trace& trace) {
    const auto is_open = [&] { return !partition.is_discrete() && !trace.is_worse(); };
    while (words_.lines() > 0 && is_open()) {
      words_.hash_points(partition, keys_);
      if (!split(partition, trace) || (is_open() && trace.guess_no_split())) break;
    }
    return is_open();
  }

  // Returns whether a cell was split.
  bool split(Partition& partition, Trace& trace) {
    const size_t cells = partition.cell_count();
    const uint64_t digest = partition.split(keys_);
    trace.record(digest, partition.cell_count() > cells);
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
  Buffer<uint32_t> keys_;
};

}  // namespace

Labelling label_irreducible(const Matrix& basis, std::span<const uint32_t> colors, Equivalence equivalence) {
  Partition root(colors);
  CodeStructure structure(basis, equivalence);
  if (!root.is_discrete()) structure.climb(root);
  return search(structure, root);
}

}  // namespace equicode
