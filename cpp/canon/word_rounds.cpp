#include "canon/word_rounds.hpp"

#include <algorithm>
#include <span>

#include "field/elimination.hpp"

namespace equicode {
namespace {

// The coefficients in `basis` of the words that are the columns of `words`.
Matrix messages_of(const Matrix& words, const Matrix& basis) {
  Matrix messages(words.field(), basis.rows(), words.columns());
  for (size_t i = 0; i < basis.rows(); i++) messages.assign_row(i, words[basis.leading_column(i)]);
  return messages;
}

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

WordRounds::WordRounds(const Matrix& basis, const Limits& limits)
    : basis_(basis),
      further_capacity_(limits.further_capacity),
      finder_(basis, cheaper_word_kind(basis.field().order(), basis.columns(), basis.rows())),
      request_{.wanted = std::min<size_t>(basis.columns() / 2, 16 + basis.field().order()),
               .max_weight = basis.columns() - basis.rows() + (limits.entries_matter ? 1 : 0),
               .capacity = limits.first_capacity} {}

const Matrix* WordRounds::next() {
  if (!found_) {
    found_.emplace(finder_.find(request_));
    return found_->weights.empty() ? nullptr : &found_->columns;
  }
  const size_t seen = found_->weights.size();
  if (rank() == basis_.rows() || seen < request_.wanted || seen >= further_capacity_) return nullptr;
  request_.wanted = seen + (seen / 2) + 1;
  request_.capacity = further_capacity_;
  LightWords& found = found_.emplace(finder_.find(request_));
  if (found.weights.size() == seen) return nullptr;
  Matrix messages = messages_of(found.columns, basis_);
  const Buffer<Point> pivots = row_reduce(messages);
  rank_ = pivots.size();
  found.columns = found.columns.select_columns(words_enlarging_span(messages, pivots, found.weights, seen));
  return &found.columns;
}

size_t WordRounds::rank() {
  if (!found_) return 0;
  if (!rank_) {
    Matrix messages = messages_of(found_->columns, basis_);
    rank_ = row_reduce(messages).size();
  }
  return *rank_;
}

}  // namespace equicode
