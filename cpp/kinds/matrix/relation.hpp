// Sums of weights along the ones of a matrix: the step of colour refinement.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "field/bit_matrix.hpp"
#include "runtime/hash.hpp"

namespace equicode {

class Relation {
 public:
  // The matrix must outlive the relation.
  Relation(const BitMatrix& matrix, const BitMatrix& transpose);
  // This is the relation of the matrix of twice the size in which each entry x of `signs` becomes the block
  // (x, 1 - x; 1 - x, x). It takes a quarter of the time that that matrix would.
  static Relation doubling(const BitMatrix& signs, const BitMatrix& transpose);

  [[nodiscard]] size_t ones() const { return ones_; }

  // Adds weights[i] to sums[j] for each one at (i, j). `sums` is padded to a multiple of 64.
  void add(const uint32_t* weights, uint32_t* sums) const;

 private:
  void add_plainly(const uint32_t* weights, uint32_t* sums) const;

  const BitMatrix* matrix_;
  bool is_doubled_ = false;
  size_t ones_;
  // For a sparse matrix these hold the rows of the ones, column after column, and where each column ends.
  // Otherwise they are empty.
  std::vector<Point> sources_;
  std::vector<uint32_t> ends_;
};

}  // namespace equicode
