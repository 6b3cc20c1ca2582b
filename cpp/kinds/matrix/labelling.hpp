// Canonical labelling of coloured matrices and graphs.
#pragma once

#include "kinds/matrix/colored.hpp"
#include "search/symmetry.hpp"

namespace equicode {

// The order has ascending colours. The group acts on all vertices, so for a matrix it consists of pairs of
// permutations.
Labelling label_matrix(const ColoredMatrix& matrix);

}  // namespace equicode
