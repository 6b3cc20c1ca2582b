// Elimination and products of large matrices over GF(2), which are packed into bits for the time being.
#pragma once

#include <cstddef>

#include "field/matrix.hpp"

namespace equicode {

// From this many entries on, packing takes less time than it saves.
inline constexpr size_t kLeastEntriesWorthBits = size_t{1} << 13;

// These give exactly what `eliminate` and `product` do.
Buffer<Point> eliminate_in_bits(Matrix& matrix, size_t prefix);
Matrix product_in_bits(const Matrix& left, const Matrix& right);

}  // namespace equicode
