// The points of a lattice coset within a box, in the manner of Wassermann's Solvediophant.
//
// The box is scaled and centred. Coefficients in a reduced basis are chosen from the last to the first, and
// each choice fixes a projection w of the point v. It must lie within the sphere around the box, and since
// |w|^2 = <w, v>, Hoelder's inequality bounds |w|^2 by a weighted 1-norm of w.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "classify/lengthening/congruences.hpp"
#include "classify/lengthening/gram_schmidt.hpp"

namespace equicode {

using IntegerRows = std::vector<std::vector<int64_t>>;

// Returns a better basis of the same lattice.
using Reducer = std::function<IntegerRows(const IntegerRows&)>;

struct Interval {
  int64_t lower = 0;
  int64_t upper = 0;
  // The weight of this coordinate in the sphere's squared radius. It affects only the speed.
  double emphasis = 1;
};

class BoxSearch {
 public:
  using Sink = std::function<void(std::span<const int64_t>)>;

  // The basis must be independent, and all numbers below 2^24.
  BoxSearch(Coset coset, std::vector<Interval> box, const Reducer& reduce);

  // Goes on for about that many nanoseconds, and returns whether it has finished. Each point is computed and
  // checked in integers.
  bool advance(uint64_t steps, const Sink& sink);

 private:
  struct Level {
    double coefficient = 0;
    double last = -1;
    double shift = 0;  // The height over this level's axis that the later coefficients give.
    double squared_length = 0;
    std::vector<double> projection;
    std::vector<int64_t> point;  // The sum of this and all later terms.
  };

  void open(size_t t);
  bool admits(size_t t);
  void report(const Sink& sink);

  std::vector<Interval> box_;
  IntegerRows basis_;
  std::vector<double> half_widths_;
  double squared_radius_ = 0;
  GramSchmidt gram_schmidt_;
  std::vector<Level> levels_;  // The last level belongs to the offset.
  size_t current_ = 0;
  size_t first_summed_ = 0;  // The points of this level and the later ones are up to date.
};

}  // namespace equicode
