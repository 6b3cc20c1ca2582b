// Checks solutions exactly, and sifts the codes that they give.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "classify/lengthening/parent.hpp"
#include "classify/lengthening/row_orbits.hpp"
#include "classify/lengthening/step.hpp"

namespace equicode {

struct Child {
  GroupOrder stabiliser;  // The order of the group of its multiset of points.
  size_t rarest_points;   // How many of its points have the least multiplicity.
};

struct Children {
  // The children are indexed by the canonical forms of their multisets, whose colours are the multiplicities.
  // If the step is not canonical, kNewPoint is added to the colour of the new point, so a class appears once
  // for each orbit that this point can lie in.
  std::map<std::string, Child> classes;
  // How many solutions there are in all, shifts included.
  uint64_t solutions = 0;

  static constexpr int64_t kNewPoint = 1 << 16;
};

// The special point of a code determines the class of its parent. So children of different parents are never
// equivalent, and each parent sifts its own.
class Offspring {
 public:
  Offspring(const Parent& parent, const LengtheningStep& step, Part unit, Equivalence equivalence);

  void take(std::span<const Part> scaled_parts);
  Children finish() && { return std::move(children_); }

 private:
  [[nodiscard]] uint64_t shifts() const;
  [[nodiscard]] bool is_solution();
  [[nodiscard]] bool is_orthogonal() const;
  bool find_contenders();
  [[nodiscard]] Code child() const;
  [[nodiscard]] bool new_point_is_special(const Canonical& canonical) const;
  void keep();

  const Parent& parent_;
  const LengtheningStep& step_;
  Part unit_;
  Equivalence equivalence_;
  size_t q_;
  RowOrbits orbits_;
  Children children_;
  size_t bytes_ = 0;

  std::vector<Part> parts_;
  std::vector<int16_t> agreements_;
  std::vector<size_t> contenders_;  // The parts whose points tie with the new one.
  size_t rarest_points_ = 0;
};

}  // namespace equicode
