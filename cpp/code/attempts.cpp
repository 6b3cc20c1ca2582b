#include "code/attempts.hpp"

#include <algorithm>
#include <bit>

#include "runtime/activity.hpp"
#include "search/pruned_tree.hpp"

namespace equicode {
namespace {

// A try may take half the effort of the step that it would save, as long as that is small. Beyond, it grows
// slowly, since an error bound can make the step far cheaper than its nominal effort and the form must not
// depend on that. Before a hopeless step it gets a last, long try.
uint64_t effort_of_attempt(uint64_t step) {
  constexpr unsigned kSmallBits = 29;
  if (step < uint64_t{1} << kSmallBits) return step / 2;
  const uint64_t slowly = uint64_t{1} << (kSmallBits - 1 + ((std::bit_width(step) - kSmallBits) / 4));
  return std::min(std::max(slowly, step >> 15), uint64_t{1} << 35);
}

// A search needs a path for each generator, which the pruned tree does not count. This shapes no form.
uint64_t nodes_to_find_group(size_t evidence) {
  return evidence <= size_t{1} << 23 ? 512 : 128;
}

Labelling search_afresh(const Refiner& snapshot, const Partition& root, uint64_t node_limit) {
  const std::unique_ptr<Refiner> refiner = snapshot.snapshot();
  refiner->limit_nodes(node_limit);
  Labelling labelling = search(*refiner, root);
  if (reports_are_wanted()) add_report(refiner->report());
  return labelling;
}

}  // namespace

std::optional<Labelling> Attempts::attempt(Refiner& refiner, const Partition& root, uint64_t effort) {
  const size_t evidence = refiner.word_entries() + refiner.sets().entries();
  if (evidence == 0) return std::nullopt;
  const uint64_t budget =
      refiner.ladder().least_nodes +
      (effort_of_attempt(effort) / sparing_node_effort(refiner.codes()[0].shape, evidence));
  // Another try needs much more to go on, or a much larger budget. With nothing new it replaces the last.
  const bool has_news = evidence > evidence_;
  const bool is_dearer = effort / 4 >= effort_;
  if (has_news ? evidence < 2 * evidence_ && !is_dearer : budget < 4 * trees_.back().budget)
    return std::nullopt;
  if (!has_news) trees_.pop_back();
  evidence_ = evidence;
  effort_ = effort;
  refiner.seal_words();
  Tree& tree = trees_.emplace_back(
      Tree{.refiner = refiner.snapshot(), .root = root, .budget = budget, .labelling = std::nullopt});
  const Activity activity("searching the coordinates of a " + describe(*refiner.codes()[0].basis));
  try {
    if (!group_)
      group_ = tree.labelling = search_afresh(*tree.refiner, root, budget + nodes_to_find_group(evidence));
  } catch (const Refiner::TooManyNodes&) {
    return std::nullopt;
  }
  return group_ ? first_small_tree(*group_) : std::nullopt;
}

// The search does not start from the known group, so that its generators do not depend on which try found
// that.
std::optional<Labelling> Attempts::first_small_tree(const Labelling& group) {
  for (Tree& tree : trees_) {
    tree.is_too_large =
        tree.is_too_large || !pruned_tree_is_within(*tree.refiner->snapshot(), tree.root, group, tree.budget);
    if (!tree.is_too_large)
      return tree.labelling ? tree.labelling : search_afresh(*tree.refiner, tree.root, kCountless);
  }
  return std::nullopt;
}

Labelling Attempts::settle(Labelling last) {
  if (trees_.empty()) return last;
  std::optional<Labelling> earlier = first_small_tree(last);
  return earlier ? *std::move(earlier) : std::move(last);
}

}  // namespace equicode
