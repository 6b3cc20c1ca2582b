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
  size_t rarest_points;   // How many have the least multiplicity.
};

struct Children {
  // By the canonical form of the multiset, whose colours are the multiplicities. If the step is not
  // canonical, the new point has kNewPoint added to its colour, and a class comes once for each orbit that it
  // can be in.
  std::map<std::string, Child> classes;
  // How many solutions there are in all, shifts included.
  uint64_t solutions = 0;

  static constexpr int64_t kNewPoint = 1 << 16;
};

// It shares nothing with other parents: the special point of a code names the class of its parent, so the
// children of one parent are a bucket of their own.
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
