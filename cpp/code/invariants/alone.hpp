// Ladders of a single invariant, which is used wherever it can be, whether or not it pays. Tests check with
// them that each invariant commutes with equivalence. Their forms are canonical, but are not those of any
// version.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "code/invariant.hpp"

namespace equicode {

// By the name of the invariant.
const std::map<std::string, Ladder>& ladders_of_one_invariant();

}  // namespace equicode
