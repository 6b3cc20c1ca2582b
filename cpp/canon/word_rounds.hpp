// Ever heavier words of a code, a round at a time, until they span it or become too many.
#pragma once

#include <cstddef>
#include <optional>

#include "field/matrix.hpp"
#include "words/light_words.hpp"

namespace equicode {

// What each round gives is an invariant of the code and of the limits.
class WordRounds {
 public:
  struct Limits {
    // How many words may be listed. The lightest are worth much; further ones only help to span the code.
    size_t first_capacity;
    size_t further_capacity;
    // Any k - 1 columns are the zeros of some word, so only smaller supports tell anything. Entries do.
    bool entries_matter;
  };

  // `basis` is in reduced row echelon form, has a row, and must outlive this.
  WordRounds(const Matrix& basis, const Limits& limits);

  // The words of the next round as columns, or null after the last. After the first round, only words outside
  // the span of all lighter ones.
  const Matrix* next();

  // The dimension that the words so far span.
  size_t rank();

 private:
  const Matrix& basis_;
  size_t further_capacity_;
  LightWordFinder finder_;
  WordRequest request_;
  std::optional<LightWords> found_;
  std::optional<size_t> rank_;  // Not computed for the first round unless asked, as it is often the last.
};

}  // namespace equicode
