#include "classify/augmentation/zero_rule.hpp"

#include <algorithm>

#include "words/light_words.hpp"

namespace equicode {

bool zero_rule_pays(const Problem& problem, size_t rank) {
  constexpr size_t kNearlySelfDual = 4;
  constexpr size_t kShortDistance = 6;
  return problem.has_orthogonal_rows() && problem.distance() <= kShortDistance &&
         2 * rank <= problem.constraints().min_length + kNearlySelfDual;
}

size_t zeros_needed(const Problem& problem, size_t length, size_t distance) {
  const size_t steps = std::max(problem.constraints().min_length, length) - length;
  return steps / (distance - 1);
}

// The point code is the dual, and a zero coordinate is a row of weight 1 in it.
Buffer<bool> in_lightest_dual_words(const Matrix& points) {
  Matrix rest = points;
  size_t kept = 0;
  for (size_t i = 0; i < points.rows(); i++) {
    if (points.row_weight(i) > 1) rest.assign_row(kept++, points[i]);
  }
  rest.resize_rows(kept);
  const Matrix words = minimum_weight_words(rest);
  Buffer<bool> covered(points.columns());
  for (size_t i = 0; i < words.rows(); i++) {
    for (size_t j = 0; j < points.columns(); j++) covered[j] |= words[i][j] != 0;
  }
  return covered;
}

}  // namespace equicode
