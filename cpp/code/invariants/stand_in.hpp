// Labels a code through a smaller one that it determines: the points at which a Reed-Solomon code evaluates,
// or what Schur products lead to. The group of the code lies in that of its stand-in.
#pragma once

#include <cstdint>
#include <optional>

#include "code/isometry.hpp"
#include "code/rungs.hpp"
#include "field/matrix.hpp"
#include "search/partition.hpp"
#include "search/symmetry.hpp"

namespace equicode {

// It takes up to three steps of the ladder: finding the stand-in; labelling it, which is enough if the groups
// are equal; and a search in which it refines, with a leaf for each element of its group at worst.
class StandIn {
 public:
  StandIn(const Matrix& basis, Equivalence equivalence);

  [[nodiscard]] Rung rung() const { return rung_; }
  // That of the next step, or countless after the last.
  [[nodiscard]] uint64_t effort() const { return effort_; }

  // The labelling of the code, if this step finds it.
  std::optional<Labelling> step(const Partition& root);

 private:
  void find_by_products();
  std::optional<Labelling> label(Matrix code, const Partition& root);
  [[nodiscard]] uint64_t search_effort(const GroupOrder& order) const;
  [[nodiscard]] bool keeps_the_code(const Labelling& labelling) const;

  const Matrix& basis_;
  Equivalence equivalence_;
  Equivalence maps_;  // Under which the stand-in is an invariant.
  std::optional<Matrix> code_;
  Rung rung_ = Rung::kEvaluationPoints;
  uint64_t effort_ = 0;
  bool is_labelled_ = false;
};

}  // namespace equicode
