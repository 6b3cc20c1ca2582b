// Looks for a parity-check matrix with light rows. Nothing rests on how light they turn out to be.
#pragma once

#include <optional>

#include "field/matrix.hpp"

namespace equicode {

// Independent rows that generate the dual code, lightest first. Returns nothing if it looks dense.
std::optional<Matrix> sparse_checks(const Matrix& basis);

}  // namespace equicode
