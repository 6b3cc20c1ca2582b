// The action of the group of a list of points on the points that may join it.
#pragma once

#include <cstdint>
#include <span>

#include "classify/augmentation/extender.hpp"
#include "code/isometry.hpp"
#include "field/matrix.hpp"

namespace equicode {

// For each row of `candidates`, the first row found to be in its orbit; exactly the first of its orbit if the
// extender lists whole orbits. The group keeps `colors`, which may be empty.
Buffer<uint32_t> first_in_orbit(const Extender& extender, const Matrix& points,
                                std::span<const uint32_t> colors, Equivalence equivalence,
                                const Matrix& candidates);

}  // namespace equicode
