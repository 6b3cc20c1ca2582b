// Chooses the kernels for this processor.
#pragma once

#include <string_view>
#include <vector>

#include "field/kernels.hpp"

namespace equicode {

namespace detail {
extern const Kernels* active_kernels;
}

inline const Kernels& kernels() {
  return *detail::active_kernels;
}

// The levels that this processor can run, narrowest first.
std::vector<const Kernels*> supported_kernels();

// Switches to the level called `name`, or to the fastest if `name` is empty. Call it before any other
// thread works. Throws std::invalid_argument for a level that is not supported.
void select_kernels(std::string_view name);

}  // namespace equicode
