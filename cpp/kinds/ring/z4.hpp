// Linear codes over the integers modulo 4, under signed permutations.
//
// A code C is given by its residue code R = C mod 2, its torsion code T = {t : 2t in C}, and for each row r
// of the basis of R the carry v, unique modulo T, with r + 2v in C. Negating coordinate j keeps R and T and
// adds r[j] e_j to each v. The signs thus act by translations, so the least carries take only elimination,
// and only permutations are searched.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "field/matrix.hpp"
#include "kinds/interface/input.hpp"
#include "search/symmetry.hpp"

namespace equicode {

class Z4Code {
 public:
  // The code that the rows of `entries` generate, on the chosen columns in their order.
  Z4Code(RowsView<const uint8_t> entries, std::span<const Point> columns);

  [[nodiscard]] const Matrix& residue() const { return residue_; }
  [[nodiscard]] const Matrix& torsion() const { return torsion_; }
  [[nodiscard]] const Matrix& carries() const { return carries_; }

  // Rows of order 4 and then rows of order 2, without padding. They depend on the code alone.
  [[nodiscard]] std::vector<uint8_t> basis() const;

  // Negates coordinates so that the carries are least. Returns binary rows: first which coordinates those
  // were, and then a basis of the negations that fix the code.
  Matrix minimize_signs();

 private:
  // Reduces each row modulo the torsion code.
  void reduce(Matrix& rows) const;

  Matrix residue_;
  Matrix torsion_;
  Matrix carries_;
};

// The order, which has ascending colours, and the generators leave out the signs. The group order counts
// them.
Labelling label_z4(RowsView<const uint8_t> entries, std::span<const uint32_t> colors);

inline constexpr size_t kMaxZ4Length = 512;

// The rows generate a code modulo 4. The labelling is of the columns.
extern const InputKind kZ4Input;

}  // namespace equicode
