// One step of canonical augmentation (B. D. McKay, "Isomorph-free exhaustive generation", 1998).
#pragma once

#include "classify/problem.hpp"
#include "field/matrix.hpp"

namespace equicode {

// Returns the points whose addition makes a child of `points`, one in each row. If the parents are one list
// of each class, their children are one list of each class that can still meet the constraints.
Matrix children(const Problem& problem, const Matrix& points);

}  // namespace equicode
