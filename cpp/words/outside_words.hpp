// The lightest words of a code that lie outside a subcode. Starting from the zero code and adding each such
// set to the subcode gives an invariant set of words that spans the code, without the many sums of light
// words.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "field/matrix.hpp"
#include "runtime/error_budget.hpp"
#include "words/clusters.hpp"
#include "words/collector.hpp"
#include "words/information_sets.hpp"

namespace equicode {

class OutsideWordFinder {
 public:
  // `basis` is in reduced row echelon form and has a row.
  explicit OutsideWordFinder(Matrix basis)
      : basis_(std::move(basis)), profile_(information_profile(basis_)) {}

  [[nodiscard]] const Matrix& basis() const { return basis_; }
  [[nodiscard]] InformationProfile profile() const { return profile_; }

  // The subcode is a proper one, in reduced row echelon form, and holds all words lighter than those sought.
  // There are no words if the lightest outside it are heavier than `max_weight` or more than `capacity`. A
  // randomised method is used only if the budget allows it and it is clearly quicker.
  LightWords find(const Matrix& subcode, size_t max_weight, size_t capacity, ErrorBudget& budget);

 private:
  uint64_t cost_by_clusters(size_t max_weight, uint64_t otherwise);

  Matrix basis_;
  InformationProfile profile_;
  bool has_sought_checks_ = false;
  std::optional<Clusters> clusters_;
};

// What `find` gives, by information set decoding in any case. It is wrong with at most that chance.
LightWords decode_lightest_words(const Matrix& basis, const Matrix& subcode, size_t max_weight,
                                 size_t capacity, double chance);

}  // namespace equicode
