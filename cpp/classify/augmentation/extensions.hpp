// All ways to grow one given code by a step, without the parent test.
#pragma once

#include <cstdint>
#include <span>

#include "classify/problem.hpp"
#include "field/matrix.hpp"

namespace equicode {

enum class Step : uint8_t {
  kColumn,        // Needs Method::kColumns.
  kRowAndColumn,  // A row, and a coordinate where only that row is nonzero. Needs Method::kRows.
  kRow,           // Needs Method::kRows.
};

// Each row of the result is a new column for the reduced row echelon form of `code`, or a new row without its
// own coordinate. There is at least one of each class under the group that keeps `colors`, which may be
// empty. The code must have the constraints that removing a point keeps; what is left out cannot meet the
// constraints, but not all that is returned can.
Matrix extensions(const Problem& problem, Matrix code, std::span<const uint32_t> colors, Step step);

}  // namespace equicode
