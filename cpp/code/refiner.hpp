// Codes as the search sees them. The refiner holds what the ladder has gathered at the root, and applies the
// invariants of nodes below it.
#pragma once

#include <array>
#include <atomic>
#include <exception>
#include <memory>
#include <string>
#include <vector>

#include "code/invariant.hpp"
#include "code/set_system.hpp"
#include "search/incidence.hpp"
#include "search/search.hpp"

namespace equicode {

class Refiner : public Structure {
 public:
  static constexpr size_t kMaxRules = 20;
  static constexpr size_t kMaxCodes = 2;

  struct TooManyNodes : std::exception {};

  // What a node of the search hands down to its children.
  struct Inheritance {
    // The largest round of words at the root. Below it, those that are nonzero at some first points of the
    // path.
    std::shared_ptr<const Matrix> words;
    // The incidence of those words, if they are no longer all of the root's.
    std::shared_ptr<Incidence> derived_design;
    std::shared_ptr<const SetSystem> sets;
    bool has_stalled = true;        // The refinement of the node split nothing.
    bool is_in_small_cell = false;  // The point that the node fixed was not in a largest cell.
    bool avoids_small_cells = false;
  };

  // The codes are on the same coordinates and must outlive this, as must the context.
  Refiner(std::span<const Matrix> codes, Equivalence equivalence, Context& context);

  // The codes of the constructor still refine, but the leaves of the search are those of `code`.
  void label_instead(const Matrix& code, Equivalence equivalence);
  [[nodiscard]] bool labels_another_code() const { return leaf_codes_.data() != codes_[0].basis; }

  // The part of the ladder that is being climbed. Going on to a later one is recorded in the context.
  [[nodiscard]] uint8_t version() const { return version_; }
  void go_on_to_version(uint8_t version);

  [[nodiscard]] const Ladder& ladder() const { return ladder_; }
  [[nodiscard]] Context& context() const { return context_; }
  [[nodiscard]] std::span<Subject> codes() { return codes_; }
  [[nodiscard]] std::span<uint32_t> keys() { return keys_; }

  // The columns of `words` are words of an invariant code. It lives on `points`, or on all if none are given.
  void add_words(Matrix words, std::span<const Point> points = {});
  // Keeps the words for the invariants of nodes, if they are the most so far.
  void keep_words(Matrix words);
  // Adds the columns of `words` to `lines`, with their entries where those matter.
  void add_lines(const Matrix& words, Incidence& lines) const;
  // The words since they were last sealed.
  [[nodiscard]] const Incidence& words() const { return words_; }
  // The number of all words times the length.
  [[nodiscard]] size_t word_entries() const;
  // Sets the words so far aside, so that they can be shared and refine ahead of any later ones.
  void seal_words();
  // A refiner that keeps what this one holds now. The words must be sealed, and no search may have begun.
  [[nodiscard]] std::unique_ptr<Refiner> snapshot() const;
  // The search then ends with TooManyNodes at that count.
  void limit_nodes(uint64_t limit) { node_limit_ = limit; }
  [[nodiscard]] SetSystem& sets() { return sets_; }

  // Of the node that is being refined.
  [[nodiscard]] Inheritance& inheritance() { return current_; }
  [[nodiscard]] Buffer<Point> path(const Partition& partition) const;
  [[nodiscard]] bool is_stalled(const Partition& partition) const {
    return partition.cell_count() == cells_on_entry_;
  }

  // Refines by the words and sets alone, or by the invariants of every node too.
  void refine_by_lines(Partition& partition);
  void refine_root(Partition& partition);

  // Whether the whole tree would cost no more than `effort`, even with no pruning. That is an invariant.
  bool has_small_tree(const Partition& root, uint64_t effort);

  void refine(Partition& partition, Trace& trace) override;
  size_t target_cell(const Partition& partition) override;
  Certificate certificate(std::span<const Point> order) override;
  // A copy shares the words and sets of the root, and makes its own invariants of nodes. Those may only read
  // the context.
  [[nodiscard]] std::unique_ptr<Structure> copy_for_thread() const override;
  ~Refiner() override;

  [[nodiscard]] bool is_due(size_t rule, const Site& site) const;
  // Applies the invariant of that row of the table, and notes its use for the report.
  bool apply(size_t rule, Invariant& invariant, Site& site);
  // Which invariants were used, and how many nodes were searched.
  [[nodiscard]] std::string report() const;

 private:
  struct OpenNode {
    Inheritance inheritance;
    size_t cell_count = 0;
    size_t target = 0;
  };

  Refiner(const Refiner& other);

  template <class Lines>
  bool exhaust(Lines& lines, Partition& partition, Trace& trace);
  void refine_by_lines(Partition& partition, Trace& trace);
  bool apply_if_due(size_t rule, Site& site);
  bool split_further(Partition& partition, Trace& trace);
  void stabilize(Partition& partition, Trace& trace);
  bool has_few_leaves(const Partition& node, uint64_t leaves);

  Context& context_;
  const Ladder& ladder_;
  Buffer<Subject> codes_;
  std::span<const Matrix> leaf_codes_;
  Equivalence leaf_equivalence_;
  uint8_t version_ = 1;
  std::vector<std::shared_ptr<Incidence>> sealed_words_;
  Refiner* original_ = this;
  Incidence own_words_;
  SetSystem own_sets_;
  Incidence& words_ = original_->own_words_;
  SetSystem& sets_ = original_->own_sets_;
  // The invariants of nodes, by their rows. Each is made when it is first due.
  std::array<std::unique_ptr<Invariant>, kMaxRules> invariants_;
  Inheritance current_;
  size_t cells_on_entry_ = 0;
  std::vector<OpenNode> open_nodes_;
  Buffer<uint32_t> keys_;
  std::array<size_t, kMaxRules> uses_{};
  size_t nodes_ = 1;
  uint64_t node_limit_ = kCountless;
  std::atomic<uint64_t> limited_nodes_ = 0;  // Those of all copies, counted only under a limit.
  // Copies add their counts to these when they end.
  std::array<std::atomic<size_t>, kMaxRules> uses_of_copies_{};
  std::atomic<size_t> nodes_of_copies_ = 0;
};

}  // namespace equicode
