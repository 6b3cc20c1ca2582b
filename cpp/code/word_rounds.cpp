#include "code/word_rounds.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "field/elimination.hpp"
#include "words/information_sets.hpp"

namespace equicode {
namespace {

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

}  // namespace

Matrix messages_of(const Matrix& words, const Matrix& basis) {
  Matrix messages(words.field(), basis.rows(), words.columns());
  for (size_t i = 0; i < basis.rows(); i++) messages.assign_row(i, words[basis.leading_column(i)]);
  return messages;
}

// Where dependent sets abound, they are a better way than very many long words.
WordRounds::Limits WordRounds::usual_limits(Shape shape, bool entries_matter) {
  const size_t n = shape.n;
  const bool spares_words = n > 64 && shape.q < kLeastFieldWithCrossRatios && dependent_sets_abound(shape);
  const size_t entries = spares_words ? std::min(16 * n * n, kFirstWordEntries) : kFirstWordEntries;
  return {.first_capacity = word_capacity(entries, n),
          .further_capacity = word_capacity(kFurtherWordEntries, n),
          .entries_matter = entries_matter};
}

WordRounds::WordRounds(const Matrix& basis, const Limits& limits)
    : basis_(basis),
      limits_(limits),
      max_weight_(basis.columns() - basis.rows() + (limits.entries_matter ? 1 : 0)),
      finder_(basis, cheaper_word_kind(basis.field().order(), basis.columns(), basis.rows())),
      request_{.wanted = std::clamp<size_t>(basis.columns() / 2, 1, 16 + basis.field().order()),
               .max_weight = word_reach(Shape::of(basis), kFirstEffort, max_weight_),
               .capacity = limits.first_capacity},
      is_at_reach_(request_.max_weight == 0) {}

// Each search starts afresh, so efforts must grow geometrically.
void WordRounds::reach_further() {
  constexpr size_t kEnoughSets = 32;
  if (information_sets_ == 0) information_sets_ = disjoint_information_sets(basis_, kEnoughSets);
  Shape shape = Shape::of(basis_);
  shape.information_sets = information_sets_;
  const size_t least = request_.max_weight + 1;
  request_.max_weight = std::max(least, word_reach(shape, times(effort_, 4), max_weight_));
  effort_ = std::min(word_effort(shape, request_.max_weight), kCountless - 1);
  request_.max_weight = std::max(request_.max_weight, word_reach(shape, effort_, max_weight_));
  is_at_reach_ = false;
}

uint64_t WordRounds::effort() {
  const bool is_full = overflowed_ || (has_enough_ && seen_ >= limits_.further_capacity);
  if (is_full || is_complete() || rank() == basis_.rows()) return kCountless;
  if (is_at_reach_) reach_further();
  return effort_;
}

bool WordRounds::is_quicker_than(uint64_t limit) {
  if (effort() <= limit) return true;
  WordRequest within = request_;
  within.max_weight = radius_within(basis_, limit);
  if (within.max_weight >= request_.max_weight) return true;
  if (within.max_weight <= seen_weight_) return false;
  found_early_ = std::make_unique<LightWords>(finder_.find(within));
  return found_early_->overflowed || found_early_->weights.size() >= within.wanted;
}

Matrix WordRounds::next() {
  LightWords found = found_early_ ? std::move(*found_early_) : finder_.find(request_);
  found_early_.reset();
  const size_t before = std::exchange(seen_, found.weights.size());
  overflowed_ = found.overflowed;
  is_at_reach_ = seen_ < request_.wanted;
  if (is_at_reach_) seen_weight_ = request_.max_weight;
  messages_ = messages_of(found.columns, basis_);
  Buffer<Point> fresh;
  if (has_enough_) {
    const Buffer<Point> pivots = row_reduce(*messages_);
    fresh = words_enlarging_span(*messages_, pivots, found.weights, before);
  } else if (before > 0) {
    for (auto word = static_cast<Point>(before); word < seen_; word++) fresh.push_back(word);
  }
  if (!is_at_reach_) {
    has_enough_ = true;
    request_.wanted = seen_ + (seen_ / 2) + 1;
    request_.capacity = limits_.further_capacity;
  }
  return before == 0 ? std::move(found.columns) : found.columns.select_columns(fresh);
}

size_t WordRounds::rank() {
  if (messages_) rank_ = row_reduce(*messages_).size();
  messages_.reset();
  return rank_;
}

}  // namespace equicode
