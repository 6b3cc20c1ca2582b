// Entrywise products of words. An isometry of a code moves its products and their duals too, with powers of
// its scalars. Those of a random code soon fill the space. For codes that evaluate functions of bounded
// degree, the degrees add, so products and duals can imitate Euclid's algorithm and reach a far smaller
// degree.
#pragma once

#include <cstdint>
#include <optional>

#include "field/matrix.hpp"

namespace equicode {

// The basis of the code that the entrywise products of the words of two codes span. Their rows must be
// independent.
Matrix schur_product(const Matrix& left, const Matrix& right);

// The basis of a projective code of smaller dimension that arises in this way, if one is found. The descent
// ends once all its words can be listed within `effort`. The result is an invariant of the code.
std::optional<Matrix> smaller_by_products(const Matrix& basis, uint64_t effort);

}  // namespace equicode
