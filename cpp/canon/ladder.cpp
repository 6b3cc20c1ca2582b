// Every choice in this file must depend on invariants of the code alone, and every change to one changes the
// canonical form.
#include "canon/ladder.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "canon/cross_ratios.hpp"
#include "canon/fixed_span.hpp"
#include "canon/incidence.hpp"
#include "canon/inner.hpp"
#include "canon/word_rounds.hpp"
#include "field/elimination.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "search/search.hpp"

namespace equicode {
namespace {

// Limits on words times length.
constexpr size_t kFirstWordEntries = size_t{1} << 26;
constexpr size_t kFurtherWordEntries = size_t{1} << 21;
// With so few points left to separate, searching is cheaper than finding more words.
constexpr size_t kNearlyDiscrete = 4;
constexpr uint64_t kCrossRatiosAtRoot = uint64_t{1} << 24;
constexpr uint64_t kCrossRatiosAtNode = uint64_t{1} << 16;

size_t word_capacity(size_t entries, size_t n) {
  return std::max<size_t>(64, entries / n);
}

class CodeStructure : public Structure {
 public:
  CodeStructure(const Matrix& basis, Equivalence equivalence)
      : basis_(basis), equivalence_(equivalence), words_(basis.columns()), keys_(basis.columns()) {}

  // Chooses the invariants, and refines the root with them.
  void climb(Partition& root) {
    Trace trace;
    const bool spanned = gather_words(basis_, {}, root, trace);
    if (words_.lines() == 0) {
      refine(root, trace);
    } else if (!spanned) {
      gather_words_of_the_rest(root, trace);
      gather_words_of_components(root, trace);
    }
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

  static bool is_nearly_discrete(const Partition& partition) {
    return partition.size() - partition.cell_count() <= kNearlyDiscrete;
  }

  // `code` is the whole code, or punctured to `points`. Returns whether its words were found to span it.
  bool gather_words(const Matrix& code, std::span<const Point> points, Partition& root, Trace& trace) {
    const size_t n = basis_.columns();
    WordRounds rounds(code, {.first_capacity = word_capacity(kFirstWordEntries, n),
                             .further_capacity = word_capacity(kFurtherWordEntries, n),
                             .entries_matter = entries_matter()});
    while (const Matrix* words = rounds.next()) {
      add_words(*words, points, word_capacity(kFirstWordEntries, n));
      if (!refine_by_words(root, trace)) return false;
      // Over GF(2), words that span the code determine it, and the span of the fixed points adds little.
      use_span_ = order() > 2 || rounds.rank() < basis_.rows();
      if (use_span_) refine(root, trace);
      if (is_nearly_discrete(root)) break;
    }
    return rounds.rank() == code.rows();
  }

  [[nodiscard]] Matrix punctured_to(std::span<const Point> points) const {
    Matrix code = basis_.select_columns(points);
    row_reduce(code);
    return code;
  }

  // One part of a code can have so many light words that none reaches the other coordinates.
  void gather_words_of_the_rest(Partition& root, Trace& trace) {
    for (size_t before = basis_.columns(); !is_nearly_discrete(root);) {
      const Buffer<Point> rest = words_.isolated_points();
      if (rest.size() == std::exchange(before, rest.size()) || rest.size() <= kNearlyDiscrete) return;
      gather_words(punctured_to(rest), rest, root, trace);
    }
  }

  // Where the words so far generate a direct sum, the words that glue it are heavy, but light on each
  // summand. The summands have no canonical order, so nothing may depend on what the ones before have told.
  void gather_words_of_components(Partition& root, Trace& trace) {
    if (is_nearly_discrete(root)) return;
    const std::vector<std::vector<Point>> components = words_.components();
    if (components.size() == 1) return;
    const size_t capacity = word_capacity(kFurtherWordEntries / components.size(), basis_.columns());
    for (const std::vector<Point>& points : components) {
      if (points.size() == 1) continue;
      const Matrix code = punctured_to(points);
      WordRounds rounds(
          code,
          {.first_capacity = capacity, .further_capacity = capacity, .entries_matter = entries_matter()});
      while (const Matrix* words = rounds.next()) add_words(*words, points, capacity);
    }
    refine(root, trace);
  }

  // The words are the columns of the matrix, whose rows belong to `points`, or to all points if that is
  // empty.
  void add_words(const Matrix& words, std::span<const Point> points, size_t capacity) {
    if (!points.empty()) {
      Matrix padded(words.field(), basis_.columns(), words.columns());
      for (size_t i = 0; i < words.rows(); i++) padded.assign_row(points[i], words[i]);
      add_words(padded, {}, capacity);
      return;
    }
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
