// An invariant for Steiner systems and other configurations in which two points are on at most one line, so
// that sets of points tell nothing.
#pragma once

#include <cstdint>
#include <span>

#include "field/bit_matrix.hpp"

namespace equicode {

// Counts, for every two lines that meet, the complete quadrilaterals that they are sides of: Pasch's and
// O'Nan's configurations. The counts are hashed into the colours of both lines. Returns false, and does
// nothing, if two points are on two lines or if it would take more than `budget` nanoseconds or so.
bool add_quadrilaterals(const BitMatrix& by_point, const BitMatrix& by_line, uint64_t budget,
                        std::span<uint32_t> line_colors);

}  // namespace equicode
