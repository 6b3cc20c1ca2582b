// When each invariant is used. All of this shapes canonical forms: a released row never changes, and a new
// one belongs to a new form version.
#include "code/invariants/table.hpp"

#include "code/invariants/projector.hpp"
#include "code/invariants/reed_solomon.hpp"
#include "code/invariants/sum_graph.hpp"
#include "code/refiner.hpp"

namespace equicode {
namespace {

// Designs have many words. With fewer, a node that stalls is most likely just symmetric.
constexpr size_t kLeastWordsForRatios = 64;
constexpr size_t kLeastWordsToDerive = 512;

bool always(const Site& /*site*/) {
  return true;
}

// The dual of a code of low rate has just one information set, and dependent sets do better there.
bool dual_is_another_code_of_similar_size(const Site& site) {
  const Subject& code = site.code;
  const bool is_self_dual = code.projector != nullptr && 2 * code.projector->hull().rows() == code.shape.n;
  return !is_self_dual && code.shape.n <= 3 * code.shape.k;
}

bool hull_is_not_the_code(const Site& site) {
  return site.code.projector == nullptr || site.code.projector->hull().rows() < site.code.shape.k;
}

bool is_not_spanned(const Site& site) {
  return !site.code.is_spanned;
}

bool supports_say_little(const Site& site) {
  return site.code.shape.q >= kLeastFieldWithCrossRatios &&
         (!site.code.is_spanned || site.refiner.words().lines() < site.code.shape.n / 2);
}

bool cross_ratios_are_allowed(const Site& site) {
  return site.code.cross_ratio_budget > 0;
}

bool many_words_pass_through_the_point(const Site& site) {
  const std::shared_ptr<const Matrix>& words = site.refiner.inheritance().words;
  return words && words->columns() >= kLeastWordsToDerive &&
         words->row_weight(site.refiner.path(site.partition).back()) >= 2 * site.code.shape.n;
}

// Over GF(2), the supports of words that span the code determine it.
bool supports_leave_something_open(const Site& site) {
  return site.code.shape.q > 2 || !site.code.is_spanned;
}

bool has_many_words_with_scalars(const Site& site) {
  const Refiner::Inheritance& node = site.refiner.inheritance();
  return has_scalars(site.code.basis->field(), site.code.equivalence) && node.words &&
         (node.derived_design || node.words->columns() >= kLeastWordsForRatios);
}

bool lacks_dependent_sets(const Site& site) {
  const Shape shape = site.code.shape;
  const bool words_suffice =
      site.code.is_spanned && dependent_set_effort(shape, 2) > 4 * site.refiner.words().lines() * shape.n;
  return shape.q < kLeastFieldWithCrossRatios && !words_suffice && site.refiner.sets().entries() == 0 &&
         !site.refiner.sets().overflowed() &&
         points_to_separate(site.partition) > site.refiner.ladder().few_points;
}

bool sums_form_a_graph(const Site& site) {
  return SumGraph::suits(site.code.shape.n, site.code.shape.k) && lacks_dependent_sets(site);
}

// Sets are sought even where the graph of sums has just split the node, since otherwise each child might
// have to find sets of its own.
bool node_needs_dependent_sets(const Site& site) {
  return (site.code.shape.q == 2 || site.refiner.is_stalled(site.partition)) && lacks_dependent_sets(site);
}

// A code that refines the search of another one is a smaller code already.
bool may_be_reed_solomon(const Site& site) {
  return site.code.shape.n <= site.code.shape.q + 1 && !site.refiner.labels_another_code();
}

bool is_not_reed_solomon(const Site& site) {
  return !site.refiner.labels_another_code() && !evaluation_points(*site.code.basis);
}

}  // namespace

const Ladder& usual_ladder() {
  using enum When;
  // NOLINTBEGIN(modernize-use-designated-initializers): the table reads best in columns.
  // clang-format off
  static const Ladder kLadder = {.rules = {
    // name                                 when            invariant               pays if                               words
    {"light words",                         kFirst,         light_words,            always,                               true},
    {"dual words",                          kByEffort,      dual_words,             dual_is_another_code_of_similar_size, true},
    {"hull words",                          kByEffort,      hull_words,             hull_is_not_the_code,                 true},
    {"projector",                           kByEffort,      projections,            hull_is_not_the_code,                 true},
    {"dependent sets",                      kByEffort,      dependent_sets_at_root, always},
    {"evaluation points",                   kFirst,         by_evaluation_points,   may_be_reed_solomon},
    {"Schur products",                      kByEffort,      by_schur_products,      is_not_reed_solomon},
    {"punctured words",                     kLast,          punctured_words,        is_not_spanned,                       true},
    {"cross-ratios",                        kLast,          cross_ratios_at_root,   supports_say_little},
    {"words through fixed points",          kBeforeNode,    derived_design,         many_words_pass_through_the_point},
    {"span of fixed points",                kAtEveryNode,   span_of_fixed_points,   supports_leave_something_open},
    {"cross-ratios",                        kAtEveryNode,   cross_ratios_at_node,   cross_ratios_are_allowed},
    {"ratios",                              kAtStalledNode, ratios,                 has_many_words_with_scalars},
    {"graph of sums",                       kAtStalledNode, graph_of_sums,          sums_form_a_graph},
    {"dependent sets through fixed points", kAtStalledNode, dependent_sets_at_node, node_needs_dependent_sets},
  }, .few_points = 4, .effort_worth_probing = uint64_t{1} << 20};
  // clang-format on
  // NOLINTEND(modernize-use-designated-initializers)
  return kLadder;
}

}  // namespace equicode
