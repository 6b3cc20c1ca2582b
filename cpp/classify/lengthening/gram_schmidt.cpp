// Nothing here trusts the orthogonalisation. Its defects are measured afterwards, using only that a computed
// sum of m products is within m * epsilon * (sum of their absolute values) of the true one.
#include "classify/lengthening/gram_schmidt.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "runtime/stop.hpp"

namespace equicode {
namespace {

using Real = std::vector<double>;

double dot(const Real& a, const Real& b) {
  checkpoint_in_pass(a.size());
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double norm(const Real& a) {
  return std::sqrt(dot(a, a));
}

void add_scaled(Real& target, double factor, const Real& source) {
  for (size_t i = 0; i < target.size(); i++) target[i] += factor * source[i];
}

void divide(Real& target, double divisor) {
  for (double& entry : target) entry /= divisor;
}

// A second pass removes what rounding left in the first.
std::vector<Real> orthonormal_axes(std::vector<Real> axes) {
  for (size_t t = 0; t < axes.size(); t++) {
    for (int pass = 0; pass < 2; pass++) {
      for (size_t j = 0; j < t; j++) add_scaled(axes[t], -dot(axes[t], axes[j]), axes[j]);
    }
    divide(axes[t], norm(axes[t]));
  }
  return axes;
}

// A bound on the greatest row sum of |left * right^T - I|. A NaN stays one.
double distance_from_identity(const std::vector<Real>& left, const std::vector<Real>& right,
                              double rounding) {
  double lengths = 0;
  for (const Real& vector : right) lengths += norm(vector);
  double distance = 0;
  for (size_t t = 0; t < left.size(); t++) {
    double sum = rounding * norm(left[t]) * lengths;
    for (size_t j = 0; j < right.size(); j++) sum += std::abs(dot(left[t], right[j]) - (t == j ? 1 : 0));
    if (std::isnan(sum) || sum > distance) distance = sum;
  }
  return distance;
}

// With an approximate dual basis D and |D B^T - I| <= 1/2, no coefficient of v exceeds 2 max |D[t]| |v|.
double coefficient_bound(const GramSchmidt& basis, const std::vector<Real>& vectors, double radius,
                         double rounding) {
  std::vector<Real> duals = basis.axes;
  double longest = 0;
  for (size_t t = duals.size(); t-- > 0;) {
    for (size_t j = t + 1; j < duals.size(); j++) add_scaled(duals[t], -basis.heights[t][j], duals[j]);
    divide(duals[t], basis.heights[t][t]);
    longest = std::max(longest, norm(duals[t]));
  }
  const bool is_inverse = distance_from_identity(duals, vectors, rounding) <= 0.5;
  return is_inverse ? 2 * longest * radius : std::numeric_limits<double>::infinity();
}

// A bound on the distance of a computed a[t] from the product of v with axis t.
double height_error(const GramSchmidt& basis, const std::vector<Real>& vectors, double coefficients,
                    double rounding) {
  double lengths = 0;
  for (const Real& vector : vectors) lengths += norm(vector);
  double neglected = 0;
  for (size_t t = 0; t < vectors.size(); t++) {
    double sum = 0;
    for (size_t j = 0; j < t; j++) sum += std::abs(basis.heights[t][j]);
    neglected = std::max(neglected, sum);
  }
  return coefficients * (neglected + (4 * rounding * lengths));
}

}  // namespace

GramSchmidt orthogonalize(const std::vector<Real>& vectors, double radius) {
  const size_t count = vectors.size();
  GramSchmidt basis = {
      .axes = orthonormal_axes(vectors), .heights = std::vector(count, Real(count)), .slack = 0};
  for (size_t t = 0; t < count; t++) {
    for (size_t j = 0; j < count; j++) basis.heights[t][j] = dot(basis.axes[t], vectors[j]);
  }
  const double rounding =
      static_cast<double>(vectors[0].size() + count + 8) * std::numeric_limits<double>::epsilon();
  const double root = std::sqrt(static_cast<double>(count));
  const double skew = distance_from_identity(basis.axes, basis.axes, rounding);
  const double error =
      height_error(basis, vectors, coefficient_bound(basis, vectors, radius, rounding), rounding);
  // |a| <= (1 + skew) radius + root * error, and a[t]^2 differs from a[t] <axis t, v> by |a[t]| error.
  // Forming w and its products adds root * rounding * radius^2. The factor covers the terms of second order,
  // and the rounding of these very bounds.
  basis.slack = 16 * radius * ((root * error) + (radius * (skew + (root * rounding))));
  if (!(basis.slack < 1e-3 * radius * radius))
    throw TooLarge("the lattice is too skew to be searched with proven precision");
  return basis;
}

}  // namespace equicode
