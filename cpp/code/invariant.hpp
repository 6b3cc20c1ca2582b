// The interface between the ladder and its invariants. The table in invariants/table.cpp says when each is
// used.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "code/effort.hpp"
#include "code/fixed_span.hpp"
#include "runtime/counting.hpp"
#include "search/settings.hpp"
#include "search/splitting.hpp"
#include "search/symmetry.hpp"

namespace equicode {

class Projector;
class Refiner;

// A code that the invariants examine, and what they have learnt about it.
struct Subject {
  const Matrix* basis = nullptr;  // In reduced row echelon form.
  Equivalence equivalence = Equivalence::kLinear;
  Shape shape = {};
  // The words listed so far span the code or its dual, and so determine it.
  bool is_spanned = false;
  // It is set once the hull is known, and is valid only while the ladder is climbed.
  const Projector* projector = nullptr;
  // Likewise the subcode that its lightest words span, once there are any.
  const Matrix* light_subcode = nullptr;
  // How many cross-ratios may be computed in one round of refinement.
  uint64_t cross_ratio_budget = 0;

  // Permutations keep the entries of words, whereas scalars keep only their supports.
  [[nodiscard]] bool entries_matter() const {
    return shape.q > 2 && equivalence == Equivalence::kPermutation;
  }
};

// The place where an invariant is applied: one code, at the root of the search or at a node.
struct Site {
  Site(Subject& subject, Refiner& owner, Partition& cells, Trace& record)
      : code(subject), refiner(owner), partition(cells), trace(record) {}

  Subject& code;
  Refiner& refiner;
  Partition& partition;
  Trace& trace;
  // How often the invariant was of use, or how many words it gave. It goes into the report of `-v`.
  size_t uses = 0;
  // An invariant that can label the code outright puts the result here.
  std::optional<Labelling> labelling;
  std::optional<FixedSpan> cached_span;

  // Invariants that follow one another without a split share this.
  const FixedSpan& fixed_span() {
    return cached_span ? *cached_span : cached_span.emplace(*code.basis, partition, code.equivalence);
  }
  // A number for each point, which the invariant writes before it calls `split`.
  [[nodiscard]] std::span<uint32_t> keys() const;
  // Splits the cells by the keys, and returns whether any came apart.
  bool split();
};

// Every choice of an invariant, its efforts included, must depend only on the class of the code and on the
// partition, in integer arithmetic. Changing one changes canonical forms.
class Invariant {
 public:
  Invariant() = default;
  Invariant(const Invariant&) = delete;
  Invariant& operator=(const Invariant&) = delete;
  virtual ~Invariant() = default;

  // At the root, this takes the next step and hands what it finds to the refiner. At a node, it splits cells
  // or hands something down to the nodes below. It returns whether the partition should be refined again.
  virtual bool apply(Site& site) = 0;

  // The nominal effort of the next step at the root, or kCountless if there is none.
  virtual uint64_t effort(const Site& /*site*/) { return 0; }

  // Version 1 hands over to version 2 before a step whose effort passes a limit, unless this says that the
  // step would really have taken less.
  virtual bool is_quicker_than(uint64_t /*limit*/, const Site& /*site*/) { return false; }

  // The greatest effort that any invariant is still worth, given what this one has found. `spent` is the
  // effort of the dearest step so far.
  virtual uint64_t ceiling(uint64_t /*spent*/) { return kCountless; }
};

enum class When : uint8_t {
  // At the root, the step of least effort is taken next. Those of the first kind go ahead while they are
  // quick.
  kFirst,
  kByEffort,
  // Once at the root, when version 1 has no step left that is worth its effort or hands over to version 2.
  kLast,
  // On entering a node whose parent's refinement split nothing.
  kBeforeNode,
  // Whenever the words and sets split no more cells, at the root too.
  kAtEveryNode,
  // At a node where all of the above split nothing, as happens where the words form a design.
  kAtStalledNode,
};

// A row of the table.
struct Rule {
  std::string_view name;
  When when = When::kByEffort;
  std::unique_ptr<Invariant> (*make)(const Subject&) = nullptr;
  // Whether the invariant is worth using there. It would be correct to use it anywhere.
  bool (*pays)(const Site&) = nullptr;
  // The first and the last form version whose part of the ladder has this row.
  uint8_t since = 1;
  uint8_t until = UINT8_MAX;
  bool counts_words = false;
};

struct Ladder {
  // The order decides between equal efforts, and is the order of application otherwise.
  void add(const Rule& rule) {
    rows_by_time.at(static_cast<size_t>(rule.when)).push_back(rules.size());
    rules.push_back(rule);
  }
  [[nodiscard]] std::span<const size_t> rows(When when) const {
    return rows_by_time.at(static_cast<size_t>(when));
  }

  std::vector<Rule> rules;
  std::array<std::vector<size_t>, static_cast<size_t>(When::kAtStalledNode) + 1> rows_by_time;
  // Rounds of fewer words are not kept for the invariants of nodes.
  size_t least_words_kept = 1;
  // With at most so many points left to separate, searching is cheaper than any further step.
  size_t few_points = 0;
  // Before a step of at least this effort, the ladder finds out whether searching would be cheaper.
  uint64_t effort_worth_probing = kCountless;
  // Version 1 hands over to version 2 before a step that takes more than this effort.
  uint64_t limit_of_version_1 = kCountless;
  // From then on, a search is attempted before each step of at least this effort, with at least so many
  // nodes.
  uint64_t effort_worth_an_attempt = kCountless;
  uint64_t least_nodes = 0;
};

// The number of points that the partition has yet to separate from the first of their cells.
inline size_t points_to_separate(const Partition& partition) {
  return partition.size() - partition.cell_count();
}

}  // namespace equicode
