// One lengthening step: the choice among the solvers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "lattice/box.hpp"
#include "lattice/offspring.hpp"

namespace equicode {

enum class SolverChoice : uint8_t { kAuto, kLattice, kDigits };

// The parts of the work that libraries do. The result does not depend on these.
struct Solvers {
  SolverChoice choice;
  Reducer reduce;
  // Given the parent's weight distribution, its multiplicities, the columns added and the greatest
  // multiplicity: true only if there is provably no solution. It may be empty.
  std::function<bool(const std::vector<size_t>&, const std::vector<Part>&, size_t, size_t)> refute;
};

Children lengthen(const Parent& parent, const LengtheningStep& step, Equivalence equivalence,
                  const Solvers& solvers);

}  // namespace equicode
