// Canonical labelling of coloured matrices and graphs.
#pragma once

#include "kinds/interface/input.hpp"
#include "kinds/matrix/colored.hpp"
#include "search/symmetry.hpp"

namespace equicode {

// The order has ascending colours. The group acts on all vertices, so for a matrix it consists of pairs of
// permutations.
Labelling label_matrix(const ColoredMatrix& matrix, Context& context);
// This one labels as form version 1 does.
Labelling label_matrix(const ColoredMatrix& matrix);

// Labels the matrix, and writes its colours and planes in that order.
Labelling write_matrix(const ColoredMatrix& matrix, FormWriter& form, Context& context);

// A matrix of any bytes under permutations of its rows and of its columns. Several layers together make
// larger entries. The labelling is of the columns and then the rows.
extern const InputKind kMatrixInput;

}  // namespace equicode
