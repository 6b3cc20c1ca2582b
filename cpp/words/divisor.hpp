// The greatest common divisor of the weights, without listing all words.
#pragma once

#include <cstdint>

#include "field/matrix.hpp"

namespace equicode {

// The rows must be independent. The zero code has divisor 0.
uint32_t divisor(const Matrix& basis);

// A common divisor of the weights that combinations of two rows can prove. There must be a row.
uint32_t evident_divisor(const Matrix& basis);

}  // namespace equicode
