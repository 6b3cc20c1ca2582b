// Lists light words by their few nonzero entries on some information set.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"
#include "words/information_sets.hpp"
#include "words/sink.hpp"

namespace equicode {

// Gives `sink` every word of that kind within its final radius, once each. `basis` must be in reduced row
// echelon form.
void brouwer_zimmermann(const Matrix& basis, WordKind kind, WordSink& sink);

// Rough nanoseconds to reach that radius. The first takes the information sets to be those of a random code.
uint64_t brouwer_zimmermann_cost(const Field& field, size_t n, size_t k, size_t radius);
uint64_t brouwer_zimmermann_cost(const Field& field, size_t n, size_t k, size_t radius,
                                 InformationProfile profile);

}  // namespace equicode
