// A code as a direct sum. Every minimal word lies in one summand, where it is far cheaper to find.
#pragma once

#include <vector>

#include "field/matrix.hpp"

namespace equicode {

struct DirectSummand {
  std::vector<Point> points;  // Ascending.
  Matrix basis;
};

// `basis` is in reduced row echelon form, and so are those of the summands. Zero columns belong to none.
std::vector<DirectSummand> indecomposable_summands(const Matrix& basis);

}  // namespace equicode
