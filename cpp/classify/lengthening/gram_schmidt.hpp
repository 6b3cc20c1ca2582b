// Gram-Schmidt orthogonalisation in floating point, with a proven bound on what rounding can do to a search.
#pragma once

#include <cstddef>
#include <vector>

namespace equicode {

// Let v = sum of z[j] * vectors[j] have integer coefficients and length at most `radius`. Compute, in any
// order, a[t] = sum over j >= t of heights[t][j] * z[j], and w = sum over t >= s of a[t] * axes[t]. Without
// rounding w would be a projection of v. With it, for every s, the computed sum of the a[t]^2 exceeds neither
// radius^2 nor the computed product of w with v, or any bound on it, by more than `slack`.
struct GramSchmidt {
  std::vector<std::vector<double>> axes;
  std::vector<std::vector<double>> heights;
  double slack = 0;
};

// The vectors must be independent, and exact. Throws TooLarge if they are so skew that no small slack can be
// proven.
GramSchmidt orthogonalize(const std::vector<std::vector<double>>& vectors, double radius);

}  // namespace equicode
