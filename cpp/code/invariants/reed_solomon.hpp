// Generalised Reed-Solomon codes. Their words are too many to list and their supports say nothing, but they
// are determined, up to the scalars of their columns, by points on a projective line.
#pragma once

#include <optional>

#include "field/matrix.hpp"

namespace equicode {

// The basis of an [n, 2] code whose columns are the points at which this code evaluates its polynomials.
// Nothing unless it is such a code, with 3 <= k <= n - 2. A permutation belongs to a linear or semilinear
// isometry between two of them exactly if it belongs to one between their points.
std::optional<Matrix> evaluation_points(const Matrix& basis);

}  // namespace equicode
