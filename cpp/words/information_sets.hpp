// Generator matrices whose information sets overlap as little as possible.
#pragma once

#include <cstddef>
#include <vector>

#include "field/matrix.hpp"

namespace equicode {

struct InformationSet {
  Matrix rows;  // Column pivots[i] is the unit vector of row i.
  Buffer<Point> pivots;
  // Each column belongs to at most one set; this many of the pivots do not belong to this one.
  size_t borrowed = 0;
};

// At most `limit` sets. The first borrows nothing. `basis` must be in reduced row echelon form.
std::vector<InformationSet> information_sets(const Matrix& basis, size_t limit);

// The greatest number of disjoint ones, up to `limit`. It is an invariant of the code.
size_t disjoint_information_sets(const Matrix& basis, size_t limit);

}  // namespace equicode
