// The action of the group of a list of points on the points that may join it.
#pragma once

#include <cstdint>
#include <span>

#include "classify/augmentation/extender.hpp"
#include "code/isometry.hpp"
#include "field/matrix.hpp"

namespace equicode {

// Returns for each row of `candidates` an earlier or equal row in its orbit. That is the very first of the
// orbit if the extender lists whole orbits. The group is the one that keeps `colors`, which may be empty.
Buffer<uint32_t> first_in_orbit(const Extender& extender, const Matrix& points,
                                std::span<const uint32_t> colors, Equivalence equivalence,
                                const Matrix& candidates);

}  // namespace equicode
