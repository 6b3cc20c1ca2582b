// The weights of all words of a code. The rows of each `basis` must be independent.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "field/matrix.hpp"

namespace equicode {

// The most words whose weights are held in memory at once.
inline constexpr uint64_t kMaxStoredWeights = uint64_t{1} << 25;

// The weight of each word, numbered as in enumeration.hpp, by the cheaper of scanning and the transform.
std::vector<uint32_t> all_weights(const Matrix& basis);

// The number of words of each weight from 0 to n. Throws TooLarge from 2^63 words on.
std::vector<uint64_t> weight_distribution(const Matrix& basis, size_t threads);

// Rough nanoseconds that either takes on one thread.
uint64_t all_weights_cost(const Field& field, size_t n, size_t k);

}  // namespace equicode
