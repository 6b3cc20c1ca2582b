// Invariants for structures so regular that counting neighbours tells nothing: how every two, three or four
// rows of a matrix overlap. Each set of rows is hashed into the colours of the pairs within it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "field/bit_matrix.hpp"

namespace equicode {

class PairColors {
 public:
  PairColors() = default;
  explicit PairColors(size_t size) : size_(size), colors_(size * size) {}

  [[nodiscard]] bool empty() const { return size_ == 0; }

  // Counts the columns where all rows of a set have a one. If the rows are those of a graph, the number of
  // arcs within the set counts too.
  void add_intersections(const BitMatrix& rows, size_t set_size, bool is_graph);
  // Counts the columns where the rows of a set and `base` have an odd sum, up to complements. For signs this
  // is the absolute value of the sum of the entrywise product. A set has two or three rows.
  static PairColors of_products(const BitMatrix& rows, size_t set_size, std::span<const uint64_t> base);

  // The sum over all b of the colour of {a, b} times weights[b].
  [[nodiscard]] uint32_t weighted_sum(Point a, const uint32_t* weights) const;
  // The number of colours of the pairs within `points`, counted no further than `limit`.
  [[nodiscard]] size_t variety(std::span<const Point> points, size_t limit) const;

 private:
  // `sums` holds a number for each pair a < b, at a * size + b.
  void absorb(const std::vector<uint32_t>& sums);

  size_t size_ = 0;
  std::vector<uint32_t> colors_;
};

// Estimates the nanoseconds needed to go through all sets of rows of that size.
uint64_t profile_cost(size_t rows, size_t columns, size_t set_size);

}  // namespace equicode
