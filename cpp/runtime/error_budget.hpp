// The chance of error that a user allows for one result, shared among the randomised steps that lead to it.
#pragma once

#include <cstddef>

namespace equicode {

class ErrorBudget {
 public:
  // A bound of zero allows no randomised step.
  explicit ErrorBudget(double bound) : bound_(bound) {}

  // The chance with which the next step may fail. Step i gets 1 / (i (i + 1)) of the bound, and these
  // fractions add up to less than 1 however many steps follow.
  [[nodiscard]] double next_share() const {
    return bound_ / (static_cast<double>(steps_ + 1) * static_cast<double>(steps_ + 2));
  }
  void spend_share() { steps_++; }

  [[nodiscard]] bool is_used() const { return steps_ > 0; }

 private:
  double bound_;
  size_t steps_ = 0;
};

}  // namespace equicode
