// The constraints by the names that Python gives them.
#pragma once

#include <memory>
#include <string_view>

#include "classify/constraints/constraint.hpp"

namespace equicode {

// Throws std::invalid_argument for an unknown name, and for a constraint that makes no sense over that field.
std::shared_ptr<const Constraint> make_constraint(std::string_view name, const Field& field, size_t value);

}  // namespace equicode
