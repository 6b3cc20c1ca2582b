// A parent rule for codes that are self-dual or nearly so, where nearly all intermediate codes are dead ends.
//
// The special coordinate is taken from a lightest dual word on the nonzero coordinates. Shortening there
// makes that word lighter, until its last coordinate is zero. A self-orthogonal code of distance d is in the
// dual of all its descendants, so on the way back from any of them every d - 1 steps give a zero coordinate.
// A code with fewer can be no ancestor.
#pragma once

#include <cstddef>

#include "classify/problem.hpp"
#include "field/matrix.hpp"

namespace equicode {

// Where this is false, finding the dual words costs more than the rule saves.
bool zero_rule_pays(const Problem& problem, size_t rank);

// How many zero coordinates a code of that length and distance needs.
size_t zeros_needed(const Problem& problem, size_t length, size_t distance);

// Which points may be special. The list must have a point outside the identity.
Buffer<bool> in_lightest_dual_words(const Matrix& points);

}  // namespace equicode
