// One level of Brouwer-Zimmermann by vanishing minors, at a cost that does not grow with q.
//
// A minimal word made of p rows vanishes on p - 1 independent columns of those rows. The first p - 2 of them
// are chosen, which leaves a pencil, and the words of a pencil are weighed by counting equal slopes. A light
// word has few nonzero entries, so those first zeros come early.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "field/matrix.hpp"
#include "words/sink.hpp"

namespace equicode {

// Gives `sink` the minimal words within its radius that are combinations of exactly `level` rows, at least
// two. Column pivots[i] is the unit vector of row i.
void scan_minors(const Matrix& rows, std::span<const Point> pivots, size_t level, WordSink& sink);

// Rough nanoseconds.
uint64_t minors_cost(size_t n, size_t k, size_t level, size_t radius);

}  // namespace equicode
