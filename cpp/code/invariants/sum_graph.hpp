// An invariant for binary codes whose words of each weight form a 3-design, as those of almost bent functions
// do. Counting tells nothing about them until three points are fixed. This graph does with two.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "field/bit_matrix.hpp"

namespace equicode {

// With two vectors a and b fixed, x and y are adjacent if a + b + x + y is the sum of two vectors.
class SumGraph {
 public:
  static constexpr size_t kMaxDimension = 29;

  // Whether among n vectors of that dimension it can be neither nearly empty nor complete, and can be held.
  static bool suits(size_t n, size_t dimension);

  // `vectors` are bit masks below 2^dimension.
  SumGraph(std::vector<uint64_t> vectors, size_t dimension);
  // Of the columns of a binary matrix.
  explicit SumGraph(const Matrix& basis);

  // Sets the key of each point from the numbers of neighbours that it shares with the others.
  void hash_points(Point a, Point b, std::span<uint32_t> keys) const;
  // Returns the adjacency matrix.
  [[nodiscard]] BitMatrix adjacency(Point a, Point b) const;

 private:
  std::vector<uint64_t> vectors_;
  std::vector<uint64_t> sums_;  // A bit for each vector of the space.
};

}  // namespace equicode
