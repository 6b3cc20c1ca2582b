#include "classify/augmentation/extender.hpp"

#include <algorithm>
#include <string>

#include "classify/augmentation/binary_extender.hpp"
#include "classify/augmentation/coset_extender.hpp"
#include "classify/augmentation/point_extender.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

bool is_binary(const Problem& problem) {
  return problem.field().order() == 2;
}

bool points_suffice(const Problem& problem) {
  return problem.method() == Method::kColumns ||
         (problem.rows_decide_weights() && !problem.has_orthogonal_rows());
}

uint64_t cost_by_points(const Problem& problem, size_t rank, size_t length) {
  if (!points_suffice(problem)) return kCountless;
  return is_binary(problem) ? BinaryExtender::cost(rank)
                            : PointExtender::cost(problem.field().order(), rank, length);
}

uint64_t cost_by_cosets(const Problem& problem, size_t rank, size_t length) {
  return problem.method() == Method::kRows ? CosetExtender::cost(problem, rank, length) : kCountless;
}

}  // namespace

Element* Candidates::add(Verdict verdict) {
  constexpr size_t kMaxBytes = size_t{1} << 28;
  if (size() * points_.stride() > kMaxBytes)
    throw TooLarge("one code has too many extensions to hold in memory");
  verdicts_.push_back(verdict);
  points_.resize_rows(size());
  return points_[size() - 1];
}

Extender::Extender(const Problem& problem, const Matrix& points) : problem_(problem), points_(points) {
  for (Point j = 0; j < length(); j++) {
    if (j >= rank() || points.row_weight(j) > 1) rivals_.push_back(j);
  }
  // The point added last was special, and is the likeliest to beat a candidate.
  std::ranges::reverse(rivals_);
}

uint64_t extension_cost(const Problem& problem, size_t rank, size_t length) {
  return std::min(cost_by_points(problem, rank, length), cost_by_cosets(problem, rank, length));
}

void require_extender(const Problem& problem, size_t rank, size_t length) {
  if (extension_cost(problem, rank, length) != kCountless) return;
  const size_t dimension = points_suffice(problem) ? rank : length - rank;
  throw TooLarge("the search would hold " + std::to_string(problem.field().order()) + "^" +
                 std::to_string(dimension) + " words of length " + std::to_string(length) +
                 ", which is past its limits");
}

std::unique_ptr<Extender> make_extender(const Problem& problem, const Matrix& points) {
  const size_t rank = points.rows();
  const size_t length = points.columns();
  require_extender(problem, rank, length);
  if (cost_by_cosets(problem, rank, length) < cost_by_points(problem, rank, length)) {
    return std::make_unique<CosetExtender>(problem, points, CosetExtender::NewRow::kWithCoordinate);
  }
  if (is_binary(problem)) return std::make_unique<BinaryExtender>(problem, points);
  return std::make_unique<PointExtender>(problem, points);
}

}  // namespace equicode
