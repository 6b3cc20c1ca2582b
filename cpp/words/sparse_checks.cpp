#include "words/sparse_checks.hpp"

#include <algorithm>

#include "field/elimination.hpp"
#include "runtime/hash.hpp"
#include "words/collector.hpp"
#include "words/combinations.hpp"

namespace equicode {
namespace {

constexpr size_t kHeaviestUsefulCheck = 16;

// The rows of a systematic matrix on scrambled columns, and the lightest combinations of two of them.
Matrix light_candidates(const Matrix& checks, uint64_t round) {
  const size_t n = checks.columns();
  Buffer<Point> order = all_points(n);
  std::ranges::sort(order, {}, [&](Point column) { return mix(mix(round), column); });
  Matrix rows = checks.select_columns(order);
  const Buffer<Point> pivots = row_reduce(rows);
  Collector pairs(Packing(checks.field(), n),
                  {.wanted = n / 2, .max_weight = kHeaviestUsefulCheck, .capacity = n});
  if (rows.rows() > 1) Combinations(rows, pivots).scan(2, pairs);
  Buffer<Point> places(n);
  for (Point place = 0; place < n; place++) places[order[place]] = place;
  return stacked(std::move(rows), std::move(pairs).finish().columns.transposed()).select_columns(places);
}

// The greedy choice gives the lightest basis among the candidates.
Matrix lightest_basis(const Matrix& candidates) {
  Buffer<size_t> weights;
  for (size_t row = 0; row < candidates.rows(); row++) weights.push_back(candidates.row_weight(row));
  Buffer<Point> order = all_points(candidates.rows());
  std::ranges::sort(order, {}, [&](Point row) { return std::pair(weights[row], row); });
  const Matrix columns = candidates.transposed().select_columns(order);
  Matrix reduced = columns;
  return columns.select_columns(row_reduce(reduced)).transposed();
}

// Heavy rows count alike, since it does not matter how heavy they are.
size_t total_weight(const Matrix& checks) {
  size_t total = 0;
  for (size_t row = 0; row < checks.rows(); row++)
    total += std::min(checks.row_weight(row), kHeaviestUsefulCheck + 1);
  return total;
}

}  // namespace

std::optional<Matrix> sparse_checks(const Matrix& basis) {
  constexpr uint64_t kMaxRounds = 48;
  Matrix checks = dual(basis);
  if (checks.rows() == 0) return std::nullopt;
  size_t weight = SIZE_MAX;
  for (uint64_t round = 0; round < kMaxRounds; round++) {
    checks = lightest_basis(stacked(light_candidates(checks, round), checks));
    if (checks.row_weight(0) > kHeaviestUsefulCheck) return std::nullopt;
    const size_t before = std::exchange(weight, total_weight(checks));
    if (before - weight <= weight / 256) break;
  }
  return checks;
}

}  // namespace equicode
