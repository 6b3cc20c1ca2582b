// Solves a system as the points of its kernel lattice in a box, whose coordinates are the parts and the sums.
#pragma once

#include <memory>

#include "classify/lengthening/box.hpp"
#include "classify/lengthening/system.hpp"

namespace equicode {

// Returns null if the rank of the lattice is too large to reduce. `system` must outlive the solver.
std::unique_ptr<Solver> make_lattice_solver(const SplitSystem& system, const Reducer& reduce);

}  // namespace equicode
