// Solves a system by choosing the digits of the moments, layer by layer. In Howell form each congruence is
// decided at the earliest digit that it can be, so with strong divisibility few branches are dead ends.
#pragma once

#include <memory>

#include "classify/lengthening/system.hpp"

namespace equicode {

// Returns null if some point has too many splits to tabulate. `system` must outlive the solver.
std::unique_ptr<Solver> make_digit_walk(const SplitSystem& system);

}  // namespace equicode
