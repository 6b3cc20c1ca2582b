#include "kinds/matrix/spanning.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "code/effort.hpp"
#include "field/elimination.hpp"
#include "runtime/stop.hpp"
#include "words/light_words.hpp"
#include "words/summands.hpp"

namespace equicode {
namespace {

// A word that is not minimal is a sum of lighter ones, so both kinds of words give the same result.
SpanningWords words_of_summand(const Matrix& basis, size_t max_entries, uint64_t max_effort) {
  const size_t n = basis.columns();
  const size_t k = basis.rows();
  if (k == 1) return {.rows = basis, .span = true};
  LightWordFinder finder(basis, cheaper_word_kind(basis.field().order(), n, k));
  const size_t radius = std::min(n - k + 1, radius_within(basis, max_effort));
  WordRequest request = {.wanted = k, .max_weight = radius, .capacity = std::max(k, max_entries / n)};
  while (true) {
    const LightWords found = finder.find(request);
    const size_t count = found.weights.size();
    if (count == 0)
      return {.rows = Matrix(basis.field(), 0, n), .span = false, .is_cut_short = !found.overflowed};
    Matrix coefficients = found.columns;
    const Buffer<Point> pivots = row_reduce(coefficients);
    if (pivots.size() < k && count >= request.wanted) {
      request.wanted = count + k - pivots.size();
      continue;
    }
    // The last pivot word that a word needs is the heaviest.
    Buffer<Point> chosen;
    for (Point word = 0; word < count; word++) {
      size_t last = pivots.size() - 1;
      while (coefficients[last][word] == 0) last--;
      if (found.weights[pivots[last]] == found.weights[word]) chosen.push_back(word);
      checkpoint_in_pass(k);
    }
    return {.rows = found.columns.select_columns(chosen).transposed(),
            .span = pivots.size() == k,
            .is_cut_short = pivots.size() < k && !found.overflowed};
  }
}

}  // namespace

SpanningWords spanning_words(const Matrix& basis, size_t max_entries, uint64_t max_effort) {
  const size_t n = basis.columns();
  SpanningWords result = {.rows = Matrix(basis.field(), 0, n), .span = true};
  for (const auto& [columns, summand] : indecomposable_summands(basis)) {
    SpanningWords own = words_of_summand(summand, max_entries * columns.size() / n, max_effort);
    if (own.is_cut_short) return own;
    const size_t top = result.rows.rows();
    result.rows.resize_rows(top + own.rows.rows());
    for (size_t i = 0; i < own.rows.rows(); i++) {
      for (size_t j = 0; j < columns.size(); j++) result.rows[top + i][columns[j]] = own.rows[i][j];
      checkpoint_in_pass(n);
    }
    result.span = result.span && own.span;
  }
  return result;
}

Matrix smaller_side(const Matrix& basis) {
  if (2 * basis.rows() <= basis.columns()) return basis;
  Matrix checks = dual(basis);
  row_reduce(checks);
  return checks;
}

}  // namespace equicode
