// The twins of a linear code: zero and repeated columns of the code and of its dual.
#pragma once

#include <cstdint>

#include "code/isometry.hpp"
#include "code/point_set.hpp"
#include "search/twins.hpp"

namespace equicode {

// Removes columns from `points`, whose names index `colors`, until none is zero or repeated in the code or in
// its dual. `points` may be left as the dual. The result has the new colours, and undoes the folding in a
// labelling.
Twins fold_columns(PointSet& points, Buffer<uint32_t> colors, Equivalence equivalence);

}  // namespace equicode
