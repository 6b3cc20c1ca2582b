// The weights of all words by a q-ary transform, in a time that hardly depends on the length.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"

namespace equicode {

// Writes the weight of each word, numbered as in enumeration.hpp. The rows must be independent.
void transform_weights(const Matrix& basis, uint32_t* weights);

// Rough nanoseconds for a code of these parameters.
uint64_t transform_cost(const Field& field, size_t n, size_t k);

}  // namespace equicode
