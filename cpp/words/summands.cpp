#include "words/summands.hpp"

#include <algorithm>

#include "runtime/disjoint_sets.hpp"
#include "runtime/stop.hpp"

namespace equicode {

// The summands are the components of the graph in which each row is joined to the columns where it is
// nonzero.
std::vector<DirectSummand> indecomposable_summands(const Matrix& basis) {
  const size_t k = basis.rows();
  const size_t n = basis.columns();
  DisjointSets linked(k + n);
  for (uint32_t i = 0; i < k; i++) {
    for (uint32_t j = 0; j < n; j++) {
      if (basis[i][j] != 0) linked.join(i, static_cast<uint32_t>(k + j));
    }
    checkpoint_in_pass(n);
  }
  std::vector<DirectSummand> summands;
  for (const std::vector<uint32_t>& members : linked.sets()) {
    const auto rows = static_cast<size_t>(std::ranges::lower_bound(members, k) - members.begin());
    if (rows == 0) continue;
    DirectSummand summand = {.points = {}, .basis = Matrix(basis.field(), rows, members.size() - rows)};
    for (const uint32_t column : std::span(members).subspan(rows))
      summand.points.push_back(static_cast<Point>(column - k));
    for (size_t i = 0; i < rows; i++) {
      for (size_t j = 0; j < summand.points.size(); j++)
        summand.basis[i][j] = basis[members[i]][summand.points[j]];
    }
    summands.push_back(std::move(summand));
  }
  return summands;
}

}  // namespace equicode
