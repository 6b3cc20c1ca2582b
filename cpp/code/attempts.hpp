// Searches with what the ladder has gathered so far, before it takes a dear step.
//
// A few words of a derived code can make a search short or leave it endless, and only trying tells which. But
// how long a try takes is luck, and a canonical form must not depend on luck. So a try only serves to find
// the group. With the group, the least size of each earlier tree can be computed, which is an invariant, and
// the form is that of the first tree that is within its budget.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "code/refiner.hpp"

namespace equicode {

class Attempts {
 public:
  // Returns the labelling if this tree or an earlier one is small enough, given that the next step would take
  // that effort.
  std::optional<Labelling> attempt(Refiner& refiner, const Partition& root, uint64_t effort);

  // The ladder has ended with this labelling. Returns it, unless an earlier tree is small enough.
  Labelling settle(Labelling last);

 private:
  struct Tree {
    std::unique_ptr<Refiner> refiner;  // As it was then. Only copies of it are used.
    Partition root;
    uint64_t budget;  // In nodes.
    bool is_too_large = false;
    std::optional<Labelling> labelling;
  };

  std::optional<Labelling> first_small_tree(const Labelling& group);

  std::vector<Tree> trees_;
  size_t evidence_ = 0;  // How much the refiner held at the last attempt.
  uint64_t effort_ = 0;  // That of the step before which it was made.
  std::optional<Labelling> group_;
};

}  // namespace equicode
