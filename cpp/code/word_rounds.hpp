// Ever heavier words of a code, a round at a time, until they span it or become too many.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "code/effort.hpp"
#include "field/matrix.hpp"
#include "words/light_words.hpp"

namespace equicode {

// Limits on the number of words times their length.
inline constexpr size_t kFirstWordEntries = size_t{1} << 26;
inline constexpr size_t kFurtherWordEntries = size_t{1} << 21;

// How many words of length n fit in that many entries.
inline size_t word_capacity(size_t entries, size_t n) {
  return std::max<size_t>(64, entries / n);
}

// The coefficients in `basis` of the words that are the columns of `words`.
Matrix messages_of(const Matrix& words, const Matrix& basis);

// What each round gives, and its effort, are invariants of the code and of the limits.
class WordRounds {
 public:
  struct Limits {
    // How many words may be listed. The lightest are worth much; further ones only help to span the code.
    size_t first_capacity;
    size_t further_capacity;
    // Any k - 1 columns are the zeros of some word, so only smaller supports tell anything. Entries do.
    bool entries_matter;
  };

  // For the words of a code of this shape, of its dual and of its hull.
  static Limits usual_limits(Shape shape, bool entries_matter);

  // Rounds up to this effort are not worth putting off.
  static constexpr uint64_t kFirstEffort = 1 << 18;

  // `basis` is in reduced row echelon form, has a row, and must outlive this.
  WordRounds(const Matrix& basis, const Limits& limits);

  // The effort of the next round, or kCountless after the last. Rounds reach further as they find too few
  // words.
  uint64_t effort();

  // The new words of the next round, as columns. Once there are enough, only those outside the span of all
  // lighter ones.
  Matrix next();

  // Whether the next round would be done within that effort after all, as it is if it finds enough words
  // early.
  bool is_quicker_than(uint64_t limit);
  // The dimension that the words so far span.
  size_t rank();
  // Whether all words that tell anything have been seen.
  [[nodiscard]] bool is_complete() const {
    return !overflowed_ && is_at_reach_ && request_.max_weight == max_weight_;
  }

 private:
  void reach_further();

  const Matrix& basis_;
  Limits limits_;
  size_t max_weight_;
  LightWordFinder finder_;
  WordRequest request_;
  uint64_t effort_ = kFirstEffort;
  size_t information_sets_ = 0;
  size_t seen_ = 0;
  size_t seen_weight_ = 0;  // All words up to this weight have been seen.
  bool has_enough_ = false;
  bool overflowed_ = false;
  bool is_at_reach_ = false;  // All words within the request's weight have been seen.
  // The messages of the words so far. Their rank is put off, since the first round is often the last.
  std::optional<Matrix> messages_;
  size_t rank_ = 0;
  std::unique_ptr<LightWords> found_early_;  // The next round, if it is known already.
};

}  // namespace equicode
