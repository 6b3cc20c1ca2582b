// A set of words that stands for a linear code: every isometry maps it onto that of the image.
#pragma once

#include <cstddef>

#include "field/matrix.hpp"

namespace equicode {

struct SpanningWords {
  Matrix rows;  // One of each set of proportional words.
  bool span;    // False if the search was given up for the number of words.
};

// The words that are outside the span of all lighter ones. Each lies in one indecomposable summand, of which
// at most `max_entries` / length words are listed. `basis` is in reduced row echelon form.
SpanningWords spanning_words(const Matrix& basis, size_t max_entries);

// Whichever of a code and its dual has the smaller dimension, in reduced row echelon form like `basis`. The
// same permutations of coordinates belong to the automorphisms of both.
Matrix smaller_side(const Matrix& basis);

}  // namespace equicode
