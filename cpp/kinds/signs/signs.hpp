// Matrices of +1 and -1 under signed permutations of rows and columns.
// Negating all entries is one of these maps, so it does not matter which sign a one stands for.
#pragma once

#include "kinds/interface/input.hpp"
#include "kinds/matrix/colored.hpp"
#include "search/symmetry.hpp"

namespace equicode {

// Negates rows and columns so that the first of each is all zeros. Only negating everything has no effect on
// the result, so it is canonical for this order of rows and columns. The matrix must not be empty.
void dephase(BitMatrix& signs);

// The order and the generators leave out the signs, which `dephase` recovers. The group order counts them.
// `colors` are those of a ColoredMatrix.
Labelling label_signs(BitMatrix signs, const Buffer<uint32_t>& colors);

// The entries 0 and 1 stand for the two signs. The labelling is of the columns and then the rows.
extern const InputKind kSignsInput;

}  // namespace equicode
