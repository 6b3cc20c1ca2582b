// The subcodes of dimension 2 that vanish on k - 2 independent columns. Their number does not grow with q,
// which makes them the way into short codes over large fields.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

#include "field/matrix.hpp"
#include "words/sink.hpp"

namespace equicode {

// In such a subcode each column is zero or a point of the projective line.
struct Pencil {
  // The slope of the columns (0, 1), and of those that are zero; the column (1, s) has slope s.
  static constexpr uint16_t kVertical = 256;
  static constexpr uint16_t kVanishing = 257;
  static constexpr size_t kSlopes = 258;

  const Matrix& rows;
  std::span<const uint16_t> slopes;
  // The greedy basis of the vanishing columns lies before this column.
  size_t first_unused;
};

// Visits each pencil once, until `visit` returns false. The rows must be independent and at least two.
void for_each_pencil(const Matrix& basis, const std::function<bool(const Pencil&)>& visit);

// Gives `sink` the words within its radius whose support contains no other word's, once each.
void minimal_words(const Matrix& basis, WordSink& sink);

// Rough nanoseconds for either.
uint64_t pencil_cost(size_t n, size_t k);

}  // namespace equicode
