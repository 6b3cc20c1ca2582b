// One level of Brouwer-Zimmermann by collisions, as in Stern's algorithm but with nothing left to chance.
//
// A light word with `level` entries on the pivots has at most t = radius - level on the other columns. Split
// those columns into groups of b + e_i blocks, where the numbers e_i + 1 add up to t + 1. Then some group i
// holds at most e_i of the entries, so the word vanishes on b of its blocks. Every choice of b blocks from
// one group is a window, and matching.hpp finds the combinations that vanish on it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "field/matrix.hpp"
#include "words/sink.hpp"

namespace equicode {

// Gives `sink` the combinations of exactly `level` rows whose weight is at most `radius` and within its own.
// Column pivots[i] is the unit vector of row i. It does nothing and returns false if the combinations vanish
// on the windows far more often than random words would, as those of sparse rows do.
bool scan_by_windows(const Matrix& rows, std::span<const Point> pivots, size_t level, size_t radius,
                     WordSink& sink);

// Rough nanoseconds.
uint64_t windows_cost(const Field& field, size_t n, size_t k, size_t level, size_t radius);

}  // namespace equicode
