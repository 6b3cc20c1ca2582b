// A code as the search sees it: the invariants that the ladder has gathered at the root, and those that are
// computed below it where refinement stalls.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "code/effort.hpp"
#include "code/invariants/fixed_span.hpp"
#include "code/invariants/sum_graph.hpp"
#include "code/isometry.hpp"
#include "code/rungs.hpp"
#include "code/set_system.hpp"
#include "search/incidence.hpp"
#include "search/search.hpp"

namespace equicode {

class Refiner : public Structure {
 public:
  Refiner(const Matrix& basis, Equivalence equivalence);

  // The basis still refines, but the leaves are those of `code`.
  void stand_in_for(const Matrix& code, Equivalence equivalence);

  // The columns of `words` are words of the code, of its dual, or of a code punctured to `points`.
  void add_words(Matrix words, Rung rung, std::span<const Point> points = {});
  void add_dependent_sets(size_t half);
  // Words that span the code determine it. Over GF(2) their supports do, and the span of fixed points adds
  // little.
  void set_spanned() { is_spanned_ = true; }
  void allow_cross_ratios(uint64_t budget) { cross_ratio_budget_ = budget; }

  [[nodiscard]] bool entries_matter() const {
    return shape_.q > 2 && equivalence_ == Equivalence::kPermutation;
  }
  [[nodiscard]] const Incidence& words() const { return words_; }
  [[nodiscard]] const SetSystem& sets() const { return sets_; }

  // With what has been gathered. The first takes only the lines.
  void refine_by_lines(Partition& partition);
  void refine_root(Partition& partition);

  // Whether the whole tree would cost no more than `effort`, even with no pruning. That is an invariant.
  bool has_small_tree(const Partition& root, uint64_t effort);

  void refine(Partition& partition, Trace& trace) override;
  size_t target_cell(const Partition& partition) override;
  Certificate certificate(std::span<const Point> order) override;

  void count(Rung rung, size_t amount) { uses_.at(static_cast<size_t>(rung)) += amount; }
  // Which rungs were used, and how many nodes were searched.
  [[nodiscard]] std::string report() const;

 private:
  // What a node of the search hands down.
  struct Inheritance {
    std::shared_ptr<const Matrix> words;  // Those that are nonzero at some first points of the path.
    std::shared_ptr<Incidence> derived;   // Of those words, if they are not the root's.
    std::shared_ptr<const SetSystem> sets;
    bool has_stalled = true;        // Its refinement split nothing.
    bool is_in_small_cell = false;  // Its point was fixed there.
    bool avoids_small_cells = false;
  };
  struct OpenNode {
    Inheritance inheritance;
    size_t cell_count;
    size_t target;
  };

  void add_lines(const Matrix& words, Incidence& lines) const;
  template <class Lines>
  bool exhaust(Lines& lines, Partition& partition, Trace& trace);
  void refine_by_lines(Partition& partition, Trace& trace);
  bool split_by_span(Partition& partition, Trace& trace);
  void stabilize(Partition& partition, Trace& trace);
  void derive_words(Point point);
  bool split_by_ratios(Partition& partition, Trace& trace);
  [[nodiscard]] bool wants_sets(const Partition& partition) const;
  bool find_sets_through_fixed(const Partition& partition);
  bool split_by_sum_graph(Partition& partition, Trace& trace);
  bool has_few_leaves(const Partition& node, uint64_t leaves);

  const Matrix* leaf_code_;
  Equivalence leaf_equivalence_;
  const Matrix& basis_;
  Shape shape_;
  Equivalence equivalence_;
  Incidence words_;
  SetSystem sets_;
  std::optional<SumGraph> sum_graph_;
  bool is_spanned_ = false;
  uint64_t cross_ratio_budget_ = 0;

  Inheritance current_;
  std::vector<OpenNode> open_nodes_;
  Buffer<uint32_t> keys_;
  std::array<size_t, kRungCount> uses_{};
  size_t nodes_ = 1;
};

// How many words of length n fit in that many entries.
inline size_t word_capacity(size_t entries, size_t n) {
  return std::max<size_t>(64, entries / n);
}

// Limits on words times length.
inline constexpr size_t kFirstWordEntries = size_t{1} << 26;
inline constexpr size_t kFurtherWordEntries = size_t{1} << 21;

// With so few points left to separate, searching is cheaper than any further invariant.
inline bool is_nearly_discrete(const Partition& partition) {
  return partition.size() - partition.cell_count() <= 4;
}

}  // namespace equicode
