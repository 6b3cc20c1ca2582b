// A permutation group of known order, whose point stabilisers are found exactly.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "search/schreier_tree.hpp"
#include "search/symmetry.hpp"

namespace equicode {

// This is the randomised Schreier-Sims algorithm. It sifts pseudo-random elements until the sizes of the
// basic orbits multiply to the known order, which proves that the chain is complete.
class StabilizerChain {
 public:
  // Takes the generators and the order of the labelling.
  StabilizerChain(size_t points, const Labelling& group);

  [[nodiscard]] const std::vector<Permutation>& generators() const { return generators_; }
  [[nodiscard]] bool moves(Point point) const;
  [[nodiscard]] StabilizerChain stabilizer(Point point) const;

 private:
  struct Level {
    std::vector<Permutation> generators;
    SchreierTree tree;
  };

  StabilizerChain(size_t points, long double log_order) : points_(points), log_order_(log_order) {}

  [[nodiscard]] bool is_complete() const;
  void sift(Permutation element);
  [[nodiscard]] Permutation random_element(uint64_t& seed) const;

  size_t points_;
  long double log_order_ = 0;
  std::vector<Level> levels_;
  std::vector<Permutation> generators_;  // Those of all levels.
};

}  // namespace equicode
