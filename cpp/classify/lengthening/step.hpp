// What one lengthening must achieve, and the system that says so.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "classify/constraints/constraint.hpp"
#include "classify/lengthening/parent.hpp"
#include "classify/lengthening/system.hpp"

namespace equicode {

// A step adds a new row, and `added` columns in which only that row is nonzero.
struct LengtheningStep {
  // Which weights a nonzero word may have, from 0 to at least the new length.
  const std::vector<bool>& weights;
  size_t added = 0;
  size_t dual_distance = 0;  // From 3 on, the limits must allow no repeated point.
  ListingLimits limits;      // Over GF(3) and GF(4), rows are orthogonal only if the weights imply it.
  // If set, a child is kept only if the new point is its special point, so that each class has just one
  // parent.
  bool is_canonical = false;
};

// Whether a multiset of points has the multiplicities and the dual distance that the step asks for.
bool meets(const Code& multiset, const LengtheningStep& step);

struct ScaledSystem {
  SplitSystem system;
  // By Ward's theorem, a divisor of the weights that is prime to q divides all multiplicities. The system
  // counts columns in this unit.
  Part unit = 1;
};

// Returns nothing if there is evidently no solution. The words of `parent` must have allowed weights.
std::optional<ScaledSystem> make_system(const Parent& parent, const LengtheningStep& step);

}  // namespace equicode
