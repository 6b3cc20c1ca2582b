// One lengthening step: the choice among the solvers.
#pragma once

#include <cstdint>

#include "classify/lengthening/box.hpp"
#include "classify/lengthening/offspring.hpp"

namespace equicode {

enum class SolverChoice : uint8_t { kAuto, kLattice, kDigits };

// The solvers affect only the time, never the result.
struct Solvers {
  SolverChoice choice;
  Reducer reduce;
};

Children lengthen(const Parent& parent, const LengtheningStep& step, Equivalence equivalence,
                  const Solvers& solvers);

}  // namespace equicode
