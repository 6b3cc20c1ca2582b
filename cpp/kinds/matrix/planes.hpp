// Projective and affine planes. Counting tells nothing about a plane until four points are fixed, and there
// are about n^8 ways to do that in a plane of order n. The invariant here needs only two.
#pragma once

#include <optional>

#include "kinds/matrix/colored.hpp"
#include "search/settings.hpp"
#include "search/symmetry.hpp"

namespace equicode {

// Labels the vertices of the matrix if it is a large plane and the context allows the invariant to be used.
std::optional<Labelling> label_plane(const ColoredMatrix& matrix, bool points_are_rows, Context& context);

}  // namespace equicode
