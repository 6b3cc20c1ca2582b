// Weighs all words of a long binary code in constant memory: one Walsh-Hadamard transform for each coset of
// the subcode of the first rows.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"
#include "words/sink.hpp"

namespace equicode {

// Gives `sink` every word within its final radius. The rows must be independent, and the cost not countless.
void scan_by_coset_transforms(const Matrix& basis, WordSink& sink);

// Rough nanoseconds.
uint64_t coset_transform_cost(size_t n, size_t k);

}  // namespace equicode
