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
bool dual_is_of_similar_size(const Site& site) {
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
         (!site.code.is_spanned || site.refiner.word_entries() / site.code.shape.n < site.code.shape.n / 2);
}

bool cross_ratios_are_allowed(const Site& site) {
  return site.code.cross_ratio_budget > 0;
}

bool many_words_meet_the_point(const Site& site) {
  const std::shared_ptr<const Matrix>& words = site.refiner.inheritance().words;
  return words && words->columns() >= kLeastWordsToDerive &&
         words->row_weight(site.refiner.path(site.partition).back()) >= 2 * site.code.shape.n;
}

// Over GF(2), the supports of words that span the code determine it. In a large code the span costs far more
// than the words do, so version 2 waits until those stall or many points are fixed.
bool span_may_tell_more(const Site& site) {
  const Shape shape = site.code.shape;
  if (shape.q == 2 && site.code.is_spanned) return false;
  return site.refiner.version() == 1 || elimination_effort(shape.q, shape.k, shape.n) < 1 << 15 ||
         site.refiner.is_stalled(site.partition) || 2 * site.partition.cell_count() > shape.k;
}

bool sets_may_beat_dual_words(const Site& site) {
  return site.refiner.version() == 1 ||
         (site.refiner.codes().size() == 1 && site.code.shape.n > 3 * site.code.shape.k);
}

bool has_many_words_with_scalars(const Site& site) {
  return has_scalars(site.code.basis->field(), site.code.equivalence) && site.refiner.inheritance().words;
}

bool lacks_dependent_sets(const Site& site) {
  const Shape shape = site.code.shape;
  // Most attempts of version 2 stall at every node, and would spend all their time on sets.
  if (site.refiner.version() > 1 && !site.code.is_spanned) return false;
  const bool words_suffice =
      site.code.is_spanned && dependent_set_effort(shape, 2) > 4 * site.refiner.word_entries();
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
  return !site.refiner.labels_another_code() && site.refiner.codes().size() == 1 &&
         !evaluation_points(*site.code.basis);
}

// NOLINTBEGIN(modernize-use-designated-initializers): the table reads best in columns.
// clang-format off
using enum When;
constexpr auto kRules = std::to_array<Rule>({
  // name                                 when            invariant                 pays if                   versions words
  {"light words",                         kFirst,         light_words,              always,                      1, 1, true},
  {"dual words",                          kByEffort,      dual_words,               dual_is_of_similar_size,     1, 1, true},
  {"hull words",                          kByEffort,      hull_words,               hull_is_not_the_code,        1, 1, true},
  {"projector",                           kByEffort,      projections,              hull_is_not_the_code,        1, 2, true},
  {"dependent sets",                      kByEffort,      dependent_sets_at_root,   sets_may_beat_dual_words,    1, 2},
  {"evaluation points",                   kFirst,         by_evaluation_points,     may_be_reed_solomon,         1, 1},
  {"Schur products",                      kByEffort,      by_schur_products,        is_not_reed_solomon,         1, 2},
  {"spanning words",                      kByEffort,      words_that_span,          is_not_spanned,              2, 2, true},
  {"derived codes",                       kByEffort,      words_of_derived_codes,   always,                      2, 2, true},
  {"shortened codes",                     kByEffort,      words_of_shortened_codes, is_not_spanned,              2, 2, true},
  {"punctured words",                     kLast,          punctured_words,          is_not_spanned,              1, 1, true},
  {"cross-ratios",                        kLast,          cross_ratios_at_root,     supports_say_little,         1, 2},
  {"words through fixed points",          kBeforeNode,    derived_design,           many_words_meet_the_point,   1, 2},
  {"span of fixed points",                kAtEveryNode,   span_of_fixed_points,     span_may_tell_more,          1, 2},
  {"cross-ratios",                        kAtEveryNode,   cross_ratios_at_node,     cross_ratios_are_allowed,    1, 2},
  {"ratios",                              kAtStalledNode, ratios,                   has_many_words_with_scalars, 1, 2},
  {"graph of sums",                       kAtStalledNode, graph_of_sums,            sums_form_a_graph,           1, 2},
  {"dependent sets through fixed points", kAtStalledNode, dependent_sets_at_node,   node_needs_dependent_sets,   1, 2},
});
// clang-format on
// NOLINTEND(modernize-use-designated-initializers)
static_assert(kRules.size() <= Refiner::kMaxRules);

}  // namespace

const Ladder& usual_ladder() {
  static const Ladder kLadder = [] {
    Ladder ladder;
    for (const Rule& rule : kRules) ladder.add(rule);
    ladder.least_words_kept = kLeastWordsForRatios;
    ladder.few_points = 4;
    ladder.effort_worth_probing = uint64_t{1} << 20;
    ladder.limit_of_version_1 = uint64_t{1} << 30;
    ladder.effort_worth_an_attempt = uint64_t{1} << 24;
    ladder.least_nodes = 128;
    return ladder;
  }();
  return kLadder;
}

}  // namespace equicode
