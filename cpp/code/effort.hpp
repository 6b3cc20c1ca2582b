// The cost model of the ladder, in nominal nanoseconds. It reads only parameters, in integers. It is part of
// the canonical form, so unlike the costs that choose among methods in cpp/words, it must not be tuned.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"

namespace equicode {

struct Shape {
  unsigned q;
  size_t n;
  size_t k;
  size_t information_sets = 0;  // How many disjoint ones there are, if that is known.

  static Shape of(const Matrix& basis) {
    return {.q = basis.field().order(), .n = basis.columns(), .k = basis.rows()};
  }
  [[nodiscard]] Shape dual() const { return {.q = q, .n = n, .k = n - k}; }
};

// Of listing all words up to that weight.
uint64_t word_effort(Shape shape, size_t radius);
// The greatest radius up to `limit` whose effort is within `effort`.
size_t word_reach(Shape shape, uint64_t effort, size_t limit);

// Of all words whose supports tell anything.
uint64_t telling_words_effort(Shape shape);

uint64_t schur_product_effort(Shape shape);
uint64_t hull_effort(Shape shape);
uint64_t projector_effort(Shape shape);
uint64_t dependent_set_effort(Shape shape, size_t half);
// Of refining one node of the search, with lines of that many entries in all.
uint64_t node_effort(Shape shape, size_t entries);

// Whether a dependent set of four is sure to exist, by counting, once three points are fixed.
bool dependent_sets_abound(Shape shape);

}  // namespace equicode
