// Semilinear isometries of GF(q)^n.
#pragma once

#include <cstdint>

#include "field/matrix.hpp"

namespace equicode {

// Which isometries count: all, those without a field automorphism, or those without scalars either.
enum class Equivalence : uint8_t { kSemilinear, kLinear, kPermutation };

// Sends x to y with y[permutation[i]] = scalars[i] * x[i]^(p^frobenius).
struct Isometry {
  Buffer<Point> permutation;
  Buffer<Element> scalars;
  unsigned frobenius = 0;

  static Isometry identity(size_t n);
};

// The images of the rows.
Matrix apply(const Isometry& map, const Matrix& rows);
Isometry compose(const Field& field, const Isometry& second, const Isometry& first);
Isometry inverse(const Field& field, const Isometry& map);

}  // namespace equicode
