// Labels codes by climbing a ladder of invariants while cells remain, and then searching.
#pragma once

#include <cstdint>
#include <span>

#include "code/refiner.hpp"

namespace equicode {

// Labels the codes of the refiner. It is quickest if they are indecomposable and no two of their columns, or
// of their duals', are interchangeable copies.
Labelling climb_and_search(Refiner& refiner, std::span<const uint32_t> colors);

}  // namespace equicode
