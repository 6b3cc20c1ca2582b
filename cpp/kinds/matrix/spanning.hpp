// A set of words that stands for a linear code: every isometry maps it onto that of the image.
#pragma once

#include <cstddef>

#include "field/matrix.hpp"
#include "runtime/counting.hpp"

namespace equicode {

struct SpanningWords {
  Matrix rows;                // One of each set of proportional words.
  bool span;                  // False if the search was given up for the number of words.
  bool is_cut_short = false;  // They would take more than the allowed effort, and the rows mean nothing.
};

// The words that are outside the span of all lighter ones. Each lies in one indecomposable summand, of which
// at most `max_entries` / length words are listed. `basis` is in reduced row echelon form.
SpanningWords spanning_words(const Matrix& basis, size_t max_entries, uint64_t max_effort = kCountless);

// Whichever of a code and its dual has the smaller dimension, in reduced row echelon form like `basis`. The
// same permutations of coordinates belong to the automorphisms of both.
Matrix smaller_side(const Matrix& basis);

}  // namespace equicode
