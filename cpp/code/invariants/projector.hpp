// Words that an inner product picks out in polynomial time, after Sendrier, and Bardet, Otmani and
// Saeed-Taha.
//
// The hull is the part of a code that is orthogonal to all of it. For a vector y orthogonal to the hull, the
// words that have the same products with the code as y form a coset of the hull: the projection of y. If the
// hull is trivial, the projections of the unit vectors are the rows of the projector, which determines the
// code.
#pragma once

#include <cstddef>
#include <vector>

#include "code/isometry.hpp"
#include "field/matrix.hpp"

namespace equicode {

// Permutations keep the Euclidean product. Scalars keep it for q = 3, and the Hermitian one for q = 4.
bool keeps_an_inner_product(const Field& field, Equivalence equivalence);

class Projector {
 public:
  Projector(const Matrix& basis, Equivalence equivalence);

  // In reduced row echelon form.
  [[nodiscard]] const Matrix& hull() const { return hull_; }

  // As columns, the lightest words in the projections of the vectors of that weight, 1 or 2. None if those
  // are too many to weigh.
  [[nodiscard]] Matrix words(size_t weight) const;

 private:
  [[nodiscard]] Matrix projections() const;
  [[nodiscard]] std::vector<std::vector<Point>> classes(size_t weight) const;

  unsigned frobenius_;
  // The projection of a vector y is y * products_ * duals_.
  Matrix products_;
  Matrix duals_;
  Matrix hull_;
};

}  // namespace equicode
