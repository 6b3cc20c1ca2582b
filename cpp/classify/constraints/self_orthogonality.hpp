// The code lies in its dual, which over GF(4) is the Hermitian dual.
#pragma once

#include <stdexcept>

#include "classify/constraints/constraint.hpp"
#include "field/elimination.hpp"

namespace equicode {

// A word is orthogonal to itself exactly if its weight is even, or over GF(3) divisible by 3. The allowed
// weights of the problem must be such weights.
class SelfOrthogonality : public Constraint {
 public:
  SelfOrthogonality(const Field& field, size_t /*value*/) {
    if (field.order() > 4)
      throw std::invalid_argument("over this field, equivalence does not keep self-orthogonality");
  }

  void narrow(ListingLimits& limits, size_t /*further_rows*/) const override {
    limits.orthogonal_rows = true;
  }

  [[nodiscard]] bool needs_test(Growth growth, size_t /*max_length*/) const override {
    return growth == Growth::kColumn;
  }

  // Each column changes the rank of the Gram matrix by at most one, and new rows never lower it.
  [[nodiscard]] bool is_within_reach(const Matrix& generator, Growth growth, size_t steps) const override {
    const size_t mendable = growth == Growth::kColumn ? steps : 0;
    return generator.rows() <= mendable ||
           generator.rows() - hull_dimension(generator, generator.field().degree() / 2) <= mendable;
  }
};

}  // namespace equicode
