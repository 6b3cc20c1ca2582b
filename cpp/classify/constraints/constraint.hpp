// A property that classified codes must have, beyond their weights and their dual distance.
//
// Every method grows a code in steps, and a constraint prunes that in two ways. It can tighten the limits
// that the inner loops keep while they list candidates, which costs nothing. And it can test each code that
// they have listed.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"

namespace equicode {

// What one step adds to a generator matrix.
enum class Growth : uint8_t {
  kColumn,         // One column.
  kRowAndColumn,   // One row, and one column in which only that row is nonzero.
  kRowAndColumns,  // One row, and any number of such columns. This is the step of the lattice method.
};

// These limits are built into the inner loops, because testing the codes afterwards would be too slow.
struct ListingLimits {
  // No more nonzero columns than this are proportional. Steps of Growth::kRowAndColumn do not keep this
  // limit.
  size_t max_multiplicity = SIZE_MAX;
  // A new row is orthogonal to all rows, in the Hermitian sense over GF(4). Steps that add no row ignore
  // this.
  bool orthogonal_rows = false;
};

// The property must be kept by equivalence. Any thread may call these functions.
class Constraint {
 public:
  Constraint() = default;
  Constraint(const Constraint&) = delete;
  Constraint& operator=(const Constraint&) = delete;
  virtual ~Constraint() = default;

  // Tightens the limits on a code that will still get `further_rows` more rows.
  virtual void narrow(ListingLimits& /*limits*/, size_t /*further_rows*/) const {}

  // This may be false only if the limits already enforce the constraint on codes up to that length.
  [[nodiscard]] virtual bool needs_test(Growth /*growth*/, size_t /*max_length*/) const { return true; }

  // Returns false if no code that grows from this one in at most `steps` steps has the property. For no steps
  // the answer must be exact. The rows of `generator` are independent. The lattice method asks only about
  // finished codes, since pruning by a test would upset the double counting by which it checks itself.
  [[nodiscard]] virtual bool is_within_reach(const Matrix& generator, Growth growth, size_t steps) const = 0;
};

}  // namespace equicode
