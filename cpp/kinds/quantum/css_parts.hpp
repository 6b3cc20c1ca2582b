// Recognises a stabiliser code that local Cliffords turn into a CSS code, and takes its X and Z parts apart.
//
// The linear maps that act on each qubit alone and keep the code form an algebra. The code is CSS in some
// basis exactly if one of them projects every qubit onto a single operator, and its image is then the X or
// the Z part. Each word of such a part is written on the coordinates of its own operators alone. Together
// these words span an invariant code that determines the given one, and that falls apart into codes of a
// third of the length.
#pragma once

#include <optional>

#include "field/matrix.hpp"

namespace equicode {

// Both are in reduced row echelon form. Returns nothing unless the rows of `triples` mark the three
// coordinates of each qubit, `code` has an even weight on each, and some summand of it is CSS in some basis.
std::optional<Matrix> css_parts(const Matrix& code, const Matrix& triples);

}  // namespace equicode
