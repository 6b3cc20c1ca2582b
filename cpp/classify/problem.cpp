#include "classify/problem.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "words/distribution.hpp"
#include "words/light_words.hpp"

namespace equicode {
namespace {

constexpr uint32_t kUnreachable = 1 << 30;

}  // namespace

Problem::Problem(const Field& field, Equivalence equivalence, Method method, Constraints constraints)
    : field_(&field), equivalence_(equivalence), method_(method), constraints_(std::move(constraints)) {
  const unsigned q = field.order();
  if (constraints_.weights.empty() || equivalence == Equivalence::kPermutation)
    throw std::invalid_argument("codes cannot be classified under these constraints");
  final_limits_ = limits(0);
  for (const auto& constraint : constraints_.others) {
    if (constraint->needs_test(growth(), max_length())) tested_.push_back(constraint.get());
  }
  while (distance_ <= max_length() && !allows_weight(distance_)) distance_++;
  const auto allows_just_multiples_of = [&](size_t divisor) {
    for (size_t weight = distance_; weight <= max_length(); weight++) {
      if (allows_weight(weight) != (weight % divisor == 0)) return false;
    }
    return true;
  };
  const bool orthogonal = has_orthogonal_rows();
  rows_decide_weights_ = allows_just_multiples_of(1) || (q == 2 && allows_just_multiples_of(2)) ||
                         (orthogonal && allows_just_multiples_of(q == 4 ? 2 : q)) ||
                         (orthogonal && q == 2 && allows_just_multiples_of(4));

  deficits_.assign(max_length() + 2, kUnreachable);
  for (size_t weight = max_length(); weight > 0; weight--) {
    const bool allowed =
        method == Method::kColumns ? allows_weight(weight) : weight >= constraints_.dual_distance;
    deficits_[weight] = allowed ? 0 : deficits_[weight + 1] + 1;
  }
}

WeightNeeds Problem::weight_needs(size_t length) const {
  const size_t after_next = max_length() - length - 1;
  WeightNeeds result = {.flags = std::vector<uint8_t>(length + 1), .deficits = deficits_};
  result.deficits[0] = 0;
  for (size_t weight = 1; weight <= length; weight++) {
    if (deficits_[weight] > after_next) result.flags[weight] |= WeightNeeds::kMustGrow;
    if (deficits_[weight + 1] > after_next) result.flags[weight] |= WeightNeeds::kMustStay;
  }
  return result;
}

bool Problem::weights_are_within_reach(const Matrix& points, size_t remaining) const {
  if (points.rows() == 0) return true;
  if (method_ == Method::kColumns) {
    const AllWeights all(points);
    return std::ranges::all_of(all.values(), [&](uint32_t weight) { return deficits_[weight] <= remaining; });
  }
  if (constraints_.dual_distance <= remaining + 1) return true;
  const auto needed =
      static_cast<uint32_t>(std::min(constraints_.dual_distance - remaining, points.columns() + 1));
  for (size_t row = 0; row < points.rows(); row++) {
    if (points.row_weight(row) < needed) return false;
  }
  return needed <= 2 || minimum_distance(points, needed) >= needed;
}

ListingLimits Problem::limits(size_t further_rows) const {
  ListingLimits result;
  for (const auto& constraint : constraints_.others) constraint->narrow(result, further_rows);
  return result;
}

bool Problem::others_are_within_reach(const Matrix& points, size_t remaining) const {
  const auto all_accept = [&](const Matrix& code) {
    return std::ranges::all_of(tested_, [&](const Constraint* constraint) {
      return constraint->is_within_reach(code, growth(), remaining);
    });
  };
  return tested_.empty() || (method_ == Method::kColumns ? all_accept(points) : all_accept(code_of(points)));
}

// When codes grow row by row, the points are the columns of a check matrix of (-A^T | I), which is equivalent
// to (I | A^T).
Matrix Problem::code_of(const Matrix& points) const {
  return method_ == Method::kColumns ? points : behind_identity(added_points(points).transposed());
}

Matrix with_point(const Matrix& points, const Element* point) {
  const size_t length = points.columns();
  Matrix result(points.field(), points.rows(), length + 1);
  for (size_t i = 0; i < points.rows(); i++) {
    std::copy_n(points[i], length, result[i]);
    result[i][length] = point[i];
  }
  return result;
}

Matrix added_points(const Matrix& points) {
  const size_t rank = points.rows();
  Matrix added(points.field(), rank, points.columns() - rank);
  for (size_t i = 0; i < rank; i++) std::copy_n(points[i] + rank, added.columns(), added[i]);
  return added;
}

}  // namespace equicode
