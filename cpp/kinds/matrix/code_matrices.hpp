// Linear codes as binary matrices, after Bouyuklieva and Bouyukliev, and Bouyukliev and Dzhumalieva-Stoeva.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "code/canonical.hpp"
#include "kinds/matrix/colored.hpp"

namespace equicode {

// A matrix whose group is that of the code, which has one colour a coordinate and a basis in reduced row
// echelon form. Over GF(2) the rows are the spanning words. Otherwise, with a for a nonzero element:
//
//   columns  (i, a) at i (q - 1) + a - 1; as many copies (i, a)'; a marker for each field automorphism s
//   rows     each multiple x of a spanning word, with ones at the (i, x[i]);
//            {(i, a), (i, a)'};  {(i, a)', (i, a s(w)), s} for the primitive element w
//
// The last two kinds allow only maps a -> c s(a) on each coordinate, and the markers make s the same for
// all. Without them each summand of a decomposable code could take its own. Throws TooLarge.
ColoredMatrix word_matrix(const Matrix& basis, std::span<const uint32_t> colors, Equivalence equivalence);

// The vectors of GF(q)^k whose first nonzero entry is 1, in lexicographic order, as rows.
Matrix projective_points(const Field& field, size_t k);

// Entry (i, j) tells whether point j is on the hyperplane orthogonal to point i.
BitMatrix hyperplane_incidence(const Matrix& points);

// Like `canonize`, but the order of the coordinates and the group come from one of these matrices.
Canonical canonize_by_matrix(Code code, Equivalence equivalence);

}  // namespace equicode
