// Canonical forms and automorphisms of coloured linear codes.
#pragma once

#include <cstdint>
#include <vector>

#include "code/isometry.hpp"
#include "field/matrix.hpp"
#include "search/settings.hpp"
#include "search/symmetry.hpp"

namespace equicode {

struct Code {
  Matrix generator;             // At least one column; the rows may be dependent.
  std::vector<int64_t> colors;  // One a coordinate, or empty for all zeros.
};

struct Canonical {
  Code form;  // Its generator matrix is in reduced row echelon form, and its colours ascend.
  Isometry map;
  GroupOrder group_order;
  std::vector<Moves> moves;  // They generate the action of the group on coordinates.
};

Canonical canonize(Code code, Equivalence equivalence, Context& context);
inline Canonical canonize(Code code, Equivalence equivalence, const Settings& settings) {
  Context context(settings);
  return canonize(std::move(code), equivalence, context);
}

// Generators of the whole group, from `moves` that generate its action on coordinates. The rows of `basis`
// must be independent.
std::vector<Isometry> lift_moves(const Matrix& basis, Equivalence equivalence,
                                 const std::vector<Moves>& moves);

// The same for any code, with each generator checked.
std::vector<Isometry> automorphisms(Code code, Equivalence equivalence, const std::vector<Moves>& moves);

// Throws std::logic_error unless `map` is of the allowed kind and sends `source` onto `target`, whose
// generator matrix must be in reduced row echelon form. It relies on nothing but elimination.
void check_witness(const Isometry& map, const Code& source, const Code& target, Equivalence equivalence);

}  // namespace equicode
