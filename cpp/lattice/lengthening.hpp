// One lengthening step: the choice among the solvers.
#pragma once

#include <cstdint>

#include "lattice/box.hpp"
#include "lattice/offspring.hpp"

namespace equicode {

enum class SolverChoice : uint8_t { kAuto, kLattice, kDigits };

// The result does not depend on these.
struct Solvers {
  SolverChoice choice;
  Reducer reduce;
};

Children lengthen(const Parent& parent, const LengtheningStep& step, Equivalence equivalence,
                  const Solvers& solvers);

}  // namespace equicode
