// Generator matrices whose information sets overlap as little as possible.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "field/matrix.hpp"
#include "runtime/counting.hpp"

namespace equicode {

struct InformationSet {
  Matrix rows;  // Column pivots[i] is the unit vector of row i.
  Buffer<Point> pivots;
  // Each column belongs to at most one set; this many of the pivots do not belong to this one.
  size_t borrowed = 0;
};

// At most `limit` sets. The first borrows nothing. `basis` must be in reduced row echelon form.
std::vector<InformationSet> information_sets(const Matrix& basis, size_t limit);

// The greatest number of disjoint ones, up to `limit`. It is an invariant of the code.
size_t disjoint_information_sets(const Matrix& basis, size_t limit);

// How many disjoint information sets a code has, and how many columns one more would have to borrow. Both are
// invariants. Of a code with very many, the number is only estimated from its length.
struct InformationProfile {
  size_t disjoint;
  size_t borrowed;
};
InformationProfile information_profile(const Matrix& basis);

// What Brouwer-Zimmermann spends to list all words within `radius`, if one level of one set costs
// `level_cost(level)` and there are `partial` sets that borrow. Canonical forms depend on this.
template <class LevelCost>
uint64_t cost_of_levels(InformationProfile profile, size_t partial, size_t k, size_t radius,
                        LevelCost level_cost) {
  uint64_t total = 0;
  uint64_t of_one_set = 0;
  size_t unseen_weight = profile.disjoint + (profile.borrowed == 0 ? partial : 0);
  for (size_t level = 1; level <= k && unseen_weight <= radius && total != kCountless; level++) {
    const uint64_t cost = level_cost(level);
    const size_t useful = profile.disjoint + (level >= profile.borrowed ? partial : 0);
    const size_t scanned = level == k ? 1 : std::min(useful, radius + 1 - unseen_weight);
    total = plus(total, times(scanned, cost));
    // A set that borrows counts only from this level on, and must first catch up.
    if (level == profile.borrowed && scanned > profile.disjoint)
      total = plus(total, times(scanned - profile.disjoint, of_one_set));
    of_one_set = plus(of_one_set, cost);
    unseen_weight += scanned;
  }
  return total;
}

}  // namespace equicode
