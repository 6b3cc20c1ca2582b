// Lists the rows that can join the generator matrix (A^T | I), by their entries outside the identity.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "field/matrix.hpp"

namespace equicode {

// Proportional columns can be exchanged, so within each class of them only sorted entries are listed, and
// only one of each set of proportional rows. Orthogonality to the present rows is solved for, not tested.
class RowWalk {
 public:
  struct Rules {
    bool orthogonal;          // The row is orthogonal to all others, in the Hermitian sense over GF(4).
    bool cover_zero_columns;  // The row must be nonzero wherever all others are zero.
    size_t least_weight;
  };

  // Row j of `columns` is the column of the generator matrix at which entry j of the new row stands.
  RowWalk(const Matrix& columns, const Rules& rules);

  // Calls visit(row, weight), with a padded row.
  void run(const std::function<void(const Element*, size_t)>& visit);

  // Rewrites the rows so that those which differ only by such exchanges and a factor become equal. The
  // entries end up in the order of the walk.
  void normalize(Matrix& rows) const;

  // Whether every automorphism of the code carries those exchanges into each other. It may not if a column
  // is proportional to one of the identity, which the walk cannot move.
  [[nodiscard]] bool exchanges_are_normal() const { return exchanges_are_normal_; }

 private:
  static constexpr uint32_t kFree = UINT32_MAX;

  struct Position {
    Point entry;
    // The column is this multiple of the first column of its class, and the entry is this multiple of the
    // value.
    Element scale;
    bool follows_twin;
    bool is_zero;
    uint32_t equation = kFree;  // The equation that fixes this value, given the earlier ones.
  };

  void arrange(const Matrix& columns);
  void solve(const Matrix& columns);
  void descend(size_t depth, size_t weight, size_t sums_row);
  void sort_classes(Element* values) const;

  Rules rules_;
  std::vector<Position> positions_;
  bool exchanges_are_normal_ = true;
  Matrix coefficients_;  // Row `depth` holds that value's coefficient in each equation.
  Matrix sums_;
  Buffer<Element> values_;
  Matrix row_;
  const std::function<void(const Element*, size_t)>* visit_ = nullptr;
};

}  // namespace equicode
