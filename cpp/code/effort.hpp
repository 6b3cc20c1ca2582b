// The cost model of the ladder, in nominal nanoseconds and in integer arithmetic. It is part of the canonical
// form, so unlike the costs that choose among methods in cpp/words, it must never be tuned.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"
#include "words/information_sets.hpp"

namespace equicode {

// Below this order, all sets of four points on a projective line are equivalent.
inline constexpr unsigned kLeastFieldWithCrossRatios = 7;

struct Shape {
  unsigned q = 2;
  size_t n = 0;
  size_t k = 0;
  size_t information_sets = 0;  // How many disjoint ones there are, if that is known.

  static Shape of(const Matrix& basis) {
    return {.q = basis.field().order(), .n = basis.columns(), .k = basis.rows()};
  }
  [[nodiscard]] Shape dual() const { return {.q = q, .n = n, .k = n - k}; }
};

// The effort of listing every word of weight at most `radius`.
uint64_t word_effort(Shape shape, size_t radius);
// The greatest radius up to `limit` whose effort is within `effort`.
size_t word_reach(Shape shape, uint64_t effort, size_t limit);

// The effort of listing every word whose support can distinguish coordinates.
uint64_t telling_words_effort(Shape shape);

uint64_t schur_product_effort(Shape shape);
uint64_t hull_effort(Shape shape);
uint64_t projector_effort(Shape shape);
uint64_t dependent_set_effort(Shape shape, size_t half);
// The effort of refining one node of the search, where the words and sets have that many entries in all.
uint64_t node_effort(Shape shape, size_t entries);

// Whether a dependent set of four is sure to exist, by counting, once three points are fixed.
bool dependent_sets_abound(Shape shape);

// The rest came with form version 2.

// The greatest weight up to which release 0.1.0 could have listed all words within that effort. It errs on
// the high side, so that nothing that was quick then gets a new key.
size_t radius_within(const Matrix& basis, uint64_t effort);

// Efforts stop growing here, far beyond anything that can be done, so that small multiples of them still
// count.
inline constexpr uint64_t kGreatestEffort = uint64_t{1} << 56;

// The effort of listing every word of weight at most `radius`, with collisions where they help.
uint64_t collision_effort(Shape shape, InformationProfile profile, size_t radius);

uint64_t elimination_effort(unsigned q, size_t rows, size_t columns);
// The effort of the Schur product with a code of dimension `other`, where the result has dimension `product`.
uint64_t product_effort(Shape shape, size_t other, size_t product);
// The effort of refining one node that does without the span of its fixed points.
uint64_t sparing_node_effort(Shape shape, size_t entries);

}  // namespace equicode
