// Sums of weights along the ones of a matrix: the step of colour refinement.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "kinds/matrix/bits.hpp"
#include "runtime/hash.hpp"

namespace equicode {

class Relation {
 public:
  // Both must outlive this.
  Relation(const BitMatrix& matrix, const BitMatrix& transpose);

  [[nodiscard]] size_t ones() const { return ones_; }

  // Adds weights[i] to sums[j] for each one at (i, j). `sums` is padded to a multiple of 64.
  void add(const uint32_t* weights, uint32_t* sums) const;

 private:
  const BitMatrix* matrix_;
  size_t ones_;
  // Only if the matrix is sparse: the rows of the ones, column after column, and where each column ends.
  std::vector<Point> sources_;
  std::vector<uint32_t> ends_;
};

}  // namespace equicode
