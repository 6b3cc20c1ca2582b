// What can be said of a minimum distance within a budget. Budgets and costs are in nominal nanoseconds, so
// the results do not depend on the machine. Each `basis` must be in reduced row echelon form and have a row.
#pragma once

#include <cstdint>
#include <utility>

#include "field/matrix.hpp"

namespace equicode {

// Returns the weight of a light word, and the cost of showing that no word is lighter. It tries a fixed
// sequence of information sets, until they have cost `steps` or as much as that proof.
std::pair<uint32_t, uint64_t> estimate_distance(const Matrix& basis, uint64_t steps);

// Returns proved lower and upper bounds, given a word of weight `upper`. Words of weight 1 and 2 are sought
// whatever that costs.
std::pair<uint32_t, uint32_t> bound_distance(const Matrix& basis, uint32_t upper, uint64_t steps);

// Returns the distance by information set decoding, given a word of weight `upper`. It is too large with at
// most that chance, since it is right as soon as one particular word of least weight is found.
uint32_t decode_distance(const Matrix& basis, uint32_t upper, double chance);
uint64_t decode_distance_cost(const Matrix& basis, uint32_t upper, double chance);

}  // namespace equicode
