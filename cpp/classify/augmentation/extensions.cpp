#include "classify/augmentation/extensions.hpp"

#include <memory>
#include <stdexcept>
#include <utility>

#include "classify/augmentation/coset_extender.hpp"
#include "classify/augmentation/extender.hpp"
#include "classify/augmentation/orbits.hpp"
#include "field/elimination.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

std::unique_ptr<Extender> extender_for(const Problem& problem, const Matrix& points, Step step) {
  if (step != Step::kRow) return make_extender(problem, points);
  if (CosetExtender::cost(problem, points.rows(), points.columns()) == kCountless) {
    throw TooLarge("the given code has too many words, or is too long, to extend");
  }
  return std::make_unique<CosetExtender>(problem, points, CosetExtender::NewRow::kAlone);
}

}  // namespace

Matrix extensions(const Problem& problem, Matrix code, std::span<const uint32_t> colors, Step step) {
  const bool by_column = step == Step::kColumn;
  const size_t n = code.columns();
  const bool has_room = n + (step == Step::kRow ? 0 : 1) <= problem.max_length();
  if (by_column != (problem.method() == Method::kColumns) || !has_room ||
      (!colors.empty() && (!by_column || colors.size() != n))) {
    throw std::invalid_argument("that step does not fit the problem");
  }
  const Buffer<Point> pivots = row_reduce(code);
  const Buffer<Point> rest = non_pivots(pivots, n);
  const Matrix redundancy = code.select_columns(rest);
  const Matrix points = behind_identity(by_column ? redundancy : redundancy.transposed());
  // A space of rank 0 has only the zero vector.
  if (points.rows() == 0) return {code.field(), step == Step::kRow ? 0U : 1U, by_column ? 0 : n};

  Buffer<uint32_t> point_colors;
  for (size_t j = 0; j < colors.size(); j++)
    point_colors.push_back(colors[j < pivots.size() ? pivots[j] : rest[j - pivots.size()]]);
  const std::unique_ptr<Extender> extender = extender_for(problem, points, step);
  Candidates candidates(code.field(), points.rows());
  extender->list(ParentTest::kSkip, candidates);
  const Buffer<uint32_t> first =
      first_in_orbit(*extender, points, point_colors, problem.equivalence(), candidates.points());
  Matrix result(code.field(), 0, by_column ? points.rows() : n);
  for (size_t i = 0; i < first.size(); i++) {
    if (first[i] != i) continue;
    result.resize_rows(result.rows() + 1);
    for (size_t j = 0; j < points.rows(); j++)
      result[result.rows() - 1][by_column ? j : rest[j]] = candidates.points()[i][j];
  }
  return result;
}

}  // namespace equicode
