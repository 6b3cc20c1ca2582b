// Labels a code that the reductions have left whole, climbing a ladder of invariants while cells remain.
#pragma once

#include <cstdint>
#include <span>

#include "code/isometry.hpp"
#include "field/matrix.hpp"
#include "search/settings.hpp"
#include "search/symmetry.hpp"

namespace equicode {

// `basis` is (I | A), and is indecomposable; no two of its columns, or its dual's, are interchangeable
// copies.
Labelling label_irreducible(const Matrix& basis, std::span<const uint32_t> colors, Equivalence equivalence,
                            Context& context);

// The same by a search that is refined by the basis of another code, which the isometries of this one move by
// `maps`.
Labelling label_through(const Matrix& stand_in, Equivalence maps, const Matrix& basis,
                        Equivalence equivalence, std::span<const uint32_t> colors);

}  // namespace equicode
