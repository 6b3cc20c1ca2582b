// At most a given number of nonzero columns are proportional.
#pragma once

#include <algorithm>

#include "classify/constraints/constraint.hpp"

namespace equicode {

class MaxMultiplicity : public Constraint {
 public:
  MaxMultiplicity(const Field& field, size_t limit) : q_(field.order()), limit_(limit) {}

  void narrow(ListingLimits& limits, size_t further_rows) const override {
    limits.max_multiplicity = std::min<uint64_t>(limits.max_multiplicity, limit_before(further_rows));
  }

  [[nodiscard]] bool needs_test(Growth growth, size_t max_length) const override {
    return growth == Growth::kRowAndColumn && limit_ < max_length;
  }

  [[nodiscard]] bool is_within_reach(const Matrix& generator, Growth growth, size_t steps) const override {
    return crowded_columns(generator, plus(limit_before(growth == Growth::kColumn ? 0 : steps), 1)).empty();
  }

 private:
  // Each further row splits a class of proportional columns into at most q classes.
  [[nodiscard]] uint64_t limit_before(size_t further_rows) const {
    return times(limit_, power(q_, further_rows));
  }

  unsigned q_;
  size_t limit_;
};

}  // namespace equicode
