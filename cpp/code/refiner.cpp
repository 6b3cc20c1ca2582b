// Every choice in this file must depend only on the class of the code and on the path. Changing one changes
// canonical forms.
#include "code/refiner.hpp"

#include <algorithm>

#include "code/invariants/table.hpp"
#include "code/word_rounds.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {

std::span<uint32_t> Site::keys() const {
  return refiner.keys();
}

bool Site::split() {
  uses++;
  const bool has_split = split_and_record(partition, keys(), trace);
  if (has_split) cached_span.reset();
  return has_split;
}

Refiner::Refiner(std::span<const Matrix> codes, Equivalence equivalence, Context& context)
    : context_(context),
      ladder_(ladder_of(context)),
      leaf_codes_(codes),
      leaf_equivalence_(equivalence),
      own_words_(codes[0].columns()),
      keys_(codes[0].columns()) {
  for (const Matrix& basis : codes)
    codes_.push_back({.basis = &basis, .equivalence = equivalence, .shape = Shape::of(basis)});
}

Refiner::Refiner(const Refiner& other)
    : Structure(other),
      context_(other.context_),
      ladder_(other.ladder_),
      codes_(other.codes_),
      leaf_codes_(other.leaf_codes_),
      leaf_equivalence_(other.leaf_equivalence_),
      version_(other.version_),
      sealed_words_(other.sealed_words_),
      original_(other.original_),
      own_words_(0),
      open_nodes_{other.open_nodes_.front()},
      keys_(other.keys_.size()),
      nodes_(0) {}

Refiner::~Refiner() {
  if (original_ == this) return;
  for (size_t rule = 0; rule < kMaxRules; rule++) original_->uses_of_copies_.at(rule) += uses_.at(rule);
  original_->nodes_of_copies_ += nodes_;
}

std::unique_ptr<Structure> Refiner::copy_for_thread() const {
  words_.settle();
  for (const std::shared_ptr<Incidence>& words : sealed_words_) words->settle();
  return std::unique_ptr<Structure>(new Refiner(*this));
}

std::unique_ptr<Refiner> Refiner::snapshot() const {
  auto copy = std::make_unique<Refiner>(leaf_codes_, leaf_equivalence_, context_);
  copy->codes_ = codes_;
  copy->version_ = version_;
  copy->sealed_words_ = sealed_words_;
  copy->sets_ = sets_;
  copy->current_ = current_;
  copy->uses_ = uses_;
  return copy;
}

void Refiner::go_on_to_version(uint8_t version) {
  version_ = version;
  context_.use_version(version);
}

void Refiner::seal_words() {
  if (words_.lines() > 0)
    sealed_words_.push_back(std::make_shared<Incidence>(std::exchange(words_, Incidence(keys_.size()))));
}

size_t Refiner::word_entries() const {
  size_t lines = words_.lines();
  for (const std::shared_ptr<Incidence>& words : sealed_words_) lines += words->lines();
  return lines * keys_.size();
}

void Refiner::label_instead(const Matrix& code, Equivalence equivalence) {
  leaf_codes_ = std::span(&code, 1);
  leaf_equivalence_ = equivalence;
}

// Permutations keep entries, but a word is only known up to a factor, so all its multiples are added.
void Refiner::add_lines(const Matrix& words, Incidence& lines) const {
  const Field& field = words.field();
  if (!codes_[0].entries_matter() ||
      words.columns() * (field.order() - 1) > word_capacity(kFirstWordEntries / 4, words.rows())) {
    lines.add_lines(words, {});
    return;
  }
  Buffer<int16_t> values(field.order());
  for (unsigned factor = 1; factor < field.order(); factor++) {
    const Element* multiples = field.products(static_cast<Element>(factor));
    for (unsigned entry = 1; entry < field.order(); entry++)
      values[entry] = static_cast<int16_t>(mix(multiples[entry]) | 1);
    lines.add_lines(words, values);
  }
}

void Refiner::add_words(Matrix words, std::span<const Point> points) {
  if (points.empty()) {
    add_lines(words, words_);
    keep_words(std::move(words));
    return;
  }
  Matrix padded(words.field(), keys_.size(), words.columns());
  for (size_t i = 0; i < words.rows(); i++) padded.assign_row(points[i], words[i]);
  add_lines(padded, words_);
}

// Only the words of one code are scaled alike by an isometry, so rounds are not mixed.
void Refiner::keep_words(Matrix words) {
  if (words.columns() > (current_.words ? current_.words->columns() : ladder_.least_words_kept - 1))
    current_.words = std::make_shared<const Matrix>(std::move(words));
}

Buffer<Point> Refiner::path(const Partition& partition) const {
  Buffer<Point> points;
  for (const OpenNode& node : open_nodes_) points.push_back(partition.points()[node.target]);
  return points;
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
  for (bool has_split = true; has_split;) {
    if (current_.derived_design) exhaust(*current_.derived_design, partition, trace);
    if (has_node_sets) exhaust(*current_.sets, partition, trace);
    if (has_root_sets) exhaust(sets_, partition, trace);
    // What one group of lines splits, those before it must see again.
    bool follows_others = has_node_sets || has_root_sets;
    has_split = false;
    for (const std::shared_ptr<Incidence>& words : sealed_words_) {
      has_split |= exhaust(*words, partition, trace) && follows_others;
      follows_others = true;
    }
    has_split |= words_.lines() > 0 && exhaust(words_, partition, trace) && follows_others;
  }
}

bool Refiner::is_due(size_t rule, const Site& site) const {
  const Rule& row = ladder_.rules[rule];
  return row.since <= version_ && version_ <= row.until && row.pays(site);
}

bool Refiner::apply(size_t rule, Invariant& invariant, Site& site) {
  const bool has_news = invariant.apply(site);
  uses_.at(rule) += std::exchange(site.uses, 0);
  return has_news;
}

bool Refiner::apply_if_due(size_t rule, Site& site) {
  if (!may_refine(site.partition, site.trace) || !is_due(rule, site)) return false;
  std::unique_ptr<Invariant>& invariant = invariants_.at(rule);
  if (!invariant) invariant = ladder_.rules[rule].make(site.code);
  return apply(rule, *invariant, site);
}

bool Refiner::split_further(Partition& partition, Trace& trace) {
  for (Subject& code : codes_) {
    Site site(code, *this, partition, trace);
    for (const size_t rule : ladder_.rows(When::kAtEveryNode)) {
      if (apply_if_due(rule, site)) return true;
    }
  }
  return false;
}

void Refiner::stabilize(Partition& partition, Trace& trace) {
  do {
    refine_by_lines(partition, trace);
  } while (may_refine(partition, trace) && split_further(partition, trace));
}

void Refiner::refine_by_lines(Partition& partition) {
  Trace trace;
  refine_by_lines(partition, trace);
}

void Refiner::refine_root(Partition& partition) {
  Trace trace;
  stabilize(partition, trace);
}

// Each child has more cells than its parent, which tells the nodes that the search has left.
void Refiner::refine(Partition& partition, Trace& trace) {
  nodes_++;
  if (original_->node_limit_ != kCountless && original_->limited_nodes_++ >= original_->node_limit_)
    throw TooManyNodes();
  cells_on_entry_ = partition.cell_count();
  while (open_nodes_.back().cell_count >= cells_on_entry_) open_nodes_.pop_back();
  current_ = open_nodes_.back().inheritance;
  Site site(codes_[0], *this, partition, trace);
  if (current_.has_stalled) {
    for (const size_t rule : ladder_.rows(When::kBeforeNode)) apply_if_due(rule, site);
  }
  stabilize(partition, trace);
  const bool has_stalled = is_stalled(partition);
  for (const size_t rule : ladder_.rows(When::kAtStalledNode)) {
    if (!has_stalled || !apply_if_due(rule, site)) continue;
    site.cached_span.reset();
    stabilize(partition, trace);
  }
  current_.has_stalled = may_refine(partition, trace) && is_stalled(partition);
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
  Certificate result;
  for (const Matrix& code : leaf_codes_) {
    Matrix matrix = code.select_columns(order);
    minimize(matrix, leaf_equivalence_);
    result.append(matrix.padded_entries());
  }
  return result;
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
           checkpoint(64 * node.size());
           return has_few_leaves(child, leaves / cell.size());
         });
}

bool Refiner::has_small_tree(const Partition& root, uint64_t effort) {
  const size_t entries = (words_.lines() * root.size()) + (8 * sets_.entries());
  return has_few_leaves(root, effort / node_effort(codes_[0].shape, entries));
}

std::string Refiner::report() const {
  std::string text = describe(*codes_[0].basis) + ":";
  for (size_t rule = 0; rule < ladder_.rules.size(); rule++) {
    const size_t uses = uses_.at(rule) + uses_of_copies_.at(rule);
    if (uses == 0) continue;
    text.append(" ").append(ladder_.rules[rule].name);
    if (ladder_.rules[rule].counts_words) text.append(" (").append(std::to_string(uses)).append(")");
    text += ',';
  }
  const size_t nodes = nodes_ + nodes_of_copies_;
  return text + " " + std::to_string(nodes) + (nodes == 1 ? " node" : " nodes");
}

}  // namespace equicode
