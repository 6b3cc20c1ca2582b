// Every choice in this file must depend on invariants of the code and of the path alone, and every change to
// one changes the canonical form.
#include "code/refiner.hpp"

#include <algorithm>
#include <utility>

#include "code/inner.hpp"
#include "code/invariants/cross_ratios.hpp"
#include "code/invariants/ratios.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "search/splitting.hpp"

namespace equicode {
namespace {

// Designs have many words. With fewer, a node that stalls is most likely just symmetric.
constexpr size_t kLeastWordsForRatios = 64;
constexpr size_t kLeastWordsToDerive = 512;

}  // namespace

Refiner::Refiner(const Matrix& basis, Equivalence equivalence)
    : leaf_code_(&basis),
      leaf_equivalence_(equivalence),
      basis_(basis),
      shape_(Shape::of(basis)),
      equivalence_(equivalence),
      words_(shape_.n),
      keys_(shape_.n) {}

void Refiner::stand_in_for(const Matrix& code, Equivalence equivalence) {
  leaf_code_ = &code;
  leaf_equivalence_ = equivalence;
}

// Permutations keep entries, but a word is only known up to a factor, so all its multiples are added.
void Refiner::add_lines(const Matrix& words, Incidence& lines) const {
  if (!entries_matter() ||
      words.columns() * (shape_.q - 1) > word_capacity(kFirstWordEntries / 4, shape_.n)) {
    lines.add_lines(words, {});
    return;
  }
  Buffer<int16_t> values(shape_.q);
  for (unsigned factor = 1; factor < shape_.q; factor++) {
    const Element* multiples = basis_.field().products(static_cast<Element>(factor));
    for (unsigned entry = 1; entry < shape_.q; entry++)
      values[entry] = static_cast<int16_t>(mix(multiples[entry]) | 1);
    lines.add_lines(words, values);
  }
}

void Refiner::add_words(Matrix words, Rung rung, std::span<const Point> points) {
  if (!points.empty()) {
    Matrix padded(words.field(), shape_.n, words.columns());
    for (size_t i = 0; i < words.rows(); i++) padded.assign_row(points[i], words[i]);
    words = std::move(padded);
  }
  if (is_used(rung, true)) {
    add_lines(words, words_);
    count(rung, words.columns());
  }
  // Only words of one code scale alike, so the largest round alone is kept.
  const size_t useful = shape_.q == 2 ? kLeastWordsToDerive : kLeastWordsForRatios;
  const size_t least = forced_rung() ? 1 : useful;
  if (points.empty() && words.columns() >= least &&
      (!current_.words || words.columns() > current_.words->columns()))
    current_.words = std::make_shared<const Matrix>(std::move(words));
}

void Refiner::add_dependent_sets(size_t half) {
  const size_t before = sets_.entries();
  sets_.add(basis_, all_points(shape_.n), half);
  count(Rung::kDependentSets, sets_.entries() > before ? 1 : 0);
}

template <class Lines>
bool Refiner::exhaust(Lines& lines, Partition& partition, Trace& trace) {
  const size_t cells = partition.cell_count();
  while (may_refine(partition, trace)) {
    lines.hash_points(partition, keys_);
    if (!split_and_record(partition, keys_, trace) ||
        (may_refine(partition, trace) && trace.guess_no_split()))
      break;
  }
  return partition.cell_count() > cells;
}

// The fewest lines come first, as most nodes of a design are pruned or finished by them.
void Refiner::refine_by_lines(Partition& partition, Trace& trace) {
  const bool has_node_sets = current_.sets && current_.sets->entries() > 0;
  const bool has_root_sets = sets_.entries() > 0;
  do {
    if (current_.derived) exhaust(*current_.derived, partition, trace);
    if (has_node_sets) exhaust(*current_.sets, partition, trace);
    if (has_root_sets) exhaust(sets_, partition, trace);
  } while (words_.lines() > 0 && exhaust(words_, partition, trace) && (has_node_sets || has_root_sets));
}

// A single pencil always pays: without it, three more points would have to be fixed in every way.
bool Refiner::split_by_span(Partition& partition, Trace& trace) {
  const bool uses_span = is_used(Rung::kFixedSpan, shape_.q > 2 || !is_spanned_);
  const bool uses_cross_ratios = cross_ratio_budget_ > 0;
  if (!uses_span && !uses_cross_ratios) return false;
  const FixedSpan span(basis_, partition, equivalence_);
  if (uses_span && !span.is_empty()) {
    span.hash_points(partition, keys_);
    count(Rung::kFixedSpan, 1);
    if (split_and_record(partition, keys_, trace)) return true;
  }
  const size_t dimension = span.shortened_dimension();
  if (trace.is_worse() || !uses_cross_ratios || dimension < 2) return false;
  if (dimension > 2 &&
      cross_ratio_count(shape_.q, span.free_points().size(), dimension) > cross_ratio_budget_)
    return false;
  hash_cross_ratios(span, partition, keys_);
  count(Rung::kCrossRatios, 1);
  return split_and_record(partition, keys_, trace);
}

void Refiner::stabilize(Partition& partition, Trace& trace) {
  do {
    refine_by_lines(partition, trace);
  } while (may_refine(partition, trace) && split_by_span(partition, trace));
}

void Refiner::refine_by_lines(Partition& partition) {
  Trace trace;
  refine_by_lines(partition, trace);
}

void Refiner::refine_root(Partition& partition) {
  Trace trace;
  stabilize(partition, trace);
}

// The derived design has far fewer blocks, and tells as much about nodes below this one.
void Refiner::derive_words(Point point) {
  if (!current_.words || !is_used(Rung::kWordsThroughFixed, current_.words->columns() >= kLeastWordsToDerive))
    return;
  const Matrix& words = *current_.words;
  Buffer<Point> through;
  for (Point word = 0; word < words.columns(); word++) {
    if (words[point][word] != 0) through.push_back(word);
  }
  if (through.size() < (forced_rung() ? 1 : 2 * shape_.n) || through.size() == words.columns()) return;
  current_.words = std::make_shared<const Matrix>(words.select_columns(through));
  current_.derived = std::make_shared<Incidence>(shape_.n);
  add_lines(*current_.words, *current_.derived);
  count(Rung::kWordsThroughFixed, 1);
}

bool Refiner::split_by_ratios(Partition& partition, Trace& trace) {
  if (!current_.words || !is_used(Rung::kRatios, has_scalars(basis_.field(), equivalence_))) return false;
  Buffer<Point> path;
  for (const OpenNode& node : open_nodes_) path.push_back(partition.points()[node.target]);
  hash_ratios(*current_.words, path, partition, keys_);
  count(Rung::kRatios, 1);
  return split_and_record(partition, keys_, trace);
}

bool Refiner::wants_sets(const Partition& partition) const {
  const bool words_suffice = is_spanned_ && dependent_set_effort(shape_, 2) > 4 * words_.lines() * shape_.n;
  return shape_.q < kLeastFieldWithCrossRatios && !words_suffice && sets_.entries() == 0 &&
         !sets_.overflowed() && !is_nearly_discrete(partition);
}

// They are the light dual words of the shortened code. Once there are any, all nodes below keep them.
bool Refiner::find_sets_through_fixed(const Partition& partition) {
  if (current_.sets || dependent_set_effort(shape_, 2) == kCountless ||
      !is_used(Rung::kSetsThroughFixed, wants_sets(partition)))
    return false;
  const FixedSpan span(basis_, partition, equivalence_);
  // In a crowded space, columns soon agree modulo the fixed ones, which is cheaper to see.
  const bool is_crowded =
      half_sum_count(shape_.q, shape_.n, 2) / 8 > projective_count(shape_.q, span.shortened_dimension());
  if (span.shortened_dimension() < 4 || is_crowded) return false;
  const auto sets = std::make_shared<SetSystem>();
  sets->add(span.shortened(), span.free_points(), 2);
  if (sets->entries() > 0 || sets->overflowed()) current_.sets = sets;
  count(Rung::kSetsThroughFixed, sets->entries() > 0 ? 1 : 0);
  return sets->entries() > 0;
}

bool Refiner::split_by_sum_graph(Partition& partition, Trace& trace) {
  if (shape_.q != 2 || shape_.k > SumGraph::kMaxDimension ||
      !is_used(Rung::kSumGraph, SumGraph::suits(shape_.n, shape_.k) && wants_sets(partition)))
    return false;
  const Buffer<Point> fixed = partition.fixed_points();
  if (fixed.size() != 2) return false;
  if (!sum_graph_) sum_graph_.emplace(basis_);
  sum_graph_->hash_points(fixed[0], fixed[1], keys_);
  count(Rung::kSumGraph, 1);
  return split_and_record(partition, keys_, trace);
}

// Each child has more cells than its parent, which tells the nodes that the search has left.
void Refiner::refine(Partition& partition, Trace& trace) {
  nodes_++;
  const size_t cells = partition.cell_count();
  while (open_nodes_.back().cell_count >= cells) open_nodes_.pop_back();
  current_ = open_nodes_.back().inheritance;
  if (current_.has_stalled) derive_words(partition.points()[open_nodes_.back().target]);
  stabilize(partition, trace);
  const auto has_stalled = [&] { return may_refine(partition, trace) && partition.cell_count() == cells; };
  if (has_stalled() && split_by_ratios(partition, trace)) stabilize(partition, trace);
  if (has_stalled()) {
    if (split_by_sum_graph(partition, trace)) stabilize(partition, trace);
    // Even after a split, as otherwise each child might have to find sets of its own.
    if (may_refine(partition, trace) && find_sets_through_fixed(partition)) stabilize(partition, trace);
  }
  current_.has_stalled = has_stalled();
}

// A small cell can be a line of a projective plane, whose points tell nothing about each other. So once
// fixing a point of a small cell has split nothing, the largest cell is taken from there on.
size_t Refiner::target_cell(const Partition& partition) {
  current_.avoids_small_cells |= current_.has_stalled && current_.is_in_small_cell;
  const size_t largest = partition.largest_cell();
  const size_t target = current_.avoids_small_cells ? largest : Structure::target_cell(partition);
  current_.is_in_small_cell = partition.cell_size(target) < partition.cell_size(largest);
  open_nodes_.push_back({.inheritance = current_, .cell_count = partition.cell_count(), .target = target});
  return target;
}

Certificate Refiner::certificate(std::span<const Point> order) {
  Matrix matrix = leaf_code_->select_columns(order);
  minimize(matrix, leaf_equivalence_);
  return Certificate(matrix.padded_entries());
}

// On every path the sizes of the target cells must multiply to at most `leaves`, so most failures come at
// once.
bool Refiner::has_few_leaves(const Partition& node, uint64_t leaves) {
  if (node.is_discrete()) return true;
  const std::span<const Point> cell = node.cell(Structure::target_cell(node));
  return cell.size() <= leaves && std::ranges::all_of(cell, [&](Point point) {
           Partition child = node;
           child.individualize(point);
           refine_root(child);
           checkpoint(64 * shape_.n);
           return has_few_leaves(child, leaves / cell.size());
         });
}

bool Refiner::has_small_tree(const Partition& root, uint64_t effort) {
  return has_few_leaves(root,
                        effort / node_effort(shape_, (words_.lines() * shape_.n) + (8 * sets_.entries())));
}

std::string Refiner::report() const {
  std::string text = describe(basis_) + ":";
  for (size_t i = 0; i < kRungCount; i++) {
    const auto rung = static_cast<Rung>(i);
    if (uses_.at(i) == 0) continue;
    const bool counts_words = rung <= Rung::kPuncturedWords && rung != Rung::kDependentSets;
    text.append(" ").append(name_of(rung));
    if (counts_words) text.append(" (").append(std::to_string(uses_.at(i))).append(")");
    text += ',';
  }
  return text + " " + std::to_string(nodes_) + (nodes_ == 1 ? " node" : " nodes");
}

}  // namespace equicode
