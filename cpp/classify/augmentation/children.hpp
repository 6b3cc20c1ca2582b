// One step of canonical augmentation (B. D. McKay, "Isomorph-free exhaustive generation", 1998).
#pragma once

#include "classify/problem.hpp"
#include "field/matrix.hpp"

namespace equicode {

// The points that make children of `points`, a row each. Over one list of each class, the children are one of
// each class that can still meet the constraints.
Matrix children(const Problem& problem, const Matrix& points);

}  // namespace equicode
