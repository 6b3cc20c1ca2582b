// The canonical order of a code's coordinates, and the permutations that its automorphisms induce.
#pragma once

#include <cstdint>
#include <span>

#include "code/isometry.hpp"
#include "field/matrix.hpp"
#include "search/settings.hpp"
#include "search/symmetry.hpp"

namespace equicode {

// `basis` is in reduced row echelon form with those `pivots`, and may be any code of length at least 1.
Labelling label_code(const Matrix& basis, const Buffer<Point>& pivots, Buffer<uint32_t> colors,
                     Equivalence equivalence, Context& context);

// The same for a basis (I | A). If no colours are given, all are zero.
Labelling label_systematic(const Matrix& basis, std::span<const uint32_t> colors, Equivalence equivalence,
                           const Settings& settings);

}  // namespace equicode
