// Further words for a code whose light words are too many to list before they span it.
#pragma once

#include "code/refiner.hpp"
#include "field/matrix.hpp"
#include "search/partition.hpp"

namespace equicode {

// Adds light words of punctured codes, on sets of points that the words so far single out, and refines
// `root`.
void add_punctured_words(const Matrix& basis, Refiner& refiner, Partition& root);

}  // namespace equicode
