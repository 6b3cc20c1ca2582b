#include "classify/augmentation/coset_extender.hpp"

#include <algorithm>
#include <utility>

#include "classify/augmentation/zero_rule.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// These loops vectorise, except for extension fields of odd characteristic.
void add_constant(const Field& field, std::span<const Element> entries, Element constant,
                  Element* __restrict out) {
  const auto gap = static_cast<Element>(field.characteristic() - constant);
  if (field.characteristic() == 2) {
    for (const Element x : entries) *out++ = x ^ constant;
  } else if (field.degree() == 1) {
    for (const Element x : entries) *out++ = static_cast<Element>(x < gap ? x + constant : x - gap);
  } else {
    for (const Element x : entries) *out++ = field.add(x, constant);
  }
}

// The digits of a word's number are its coefficients, so each row of the code repeats all words so far q
// times.
Matrix all_words(const Matrix& added) {
  const Field& field = added.field();
  const size_t rank = added.rows();
  const size_t dimension = added.columns();
  Matrix words(field, rank + dimension, power(field.order(), dimension));
  for (size_t j = 0; j < words.rows(); j++) {
    for (size_t t = 0, size = 1; t < dimension; t++, size *= field.order()) {
      const Element entry = j < rank ? added[j][t] : static_cast<Element>(j == rank + t);
      for (size_t c = 1; c < field.order(); c++)
        add_constant(field, {words[j], size}, field.mul(static_cast<Element>(c), entry),
                     words[j] + (c * size));
    }
    checkpoint_in_pass(words.columns() / 8);
  }
  return words;
}

RowWalk::Rules rules_for(const Problem& problem, size_t length, size_t own_weight) {
  const bool is_last = own_weight == 1 && length + 1 == problem.max_length();
  return {.orthogonal = problem.has_orthogonal_rows(),
          .cover_zero_columns = is_last && problem.constraints().dual_distance > 1,
          .least_weight = std::max<size_t>(problem.distance(), 1) - own_weight};
}

}  // namespace

uint64_t CosetExtender::cost(const Problem& problem, size_t rank, size_t length) {
  constexpr uint64_t kMaxBytes = uint64_t{1} << 29;
  const unsigned q = problem.field().order();
  const size_t dimension = length - rank;
  const uint64_t words = power(q, dimension);
  // Weights are held in bytes.
  if (length + 1 >= UINT8_MAX || times(words, 2 * length) > kMaxBytes) return kCountless;
  const size_t classes = std::min<uint64_t>(rank, projective_count(q, dimension) + 1);
  const uint64_t sorted_rows =
      classes == 0 ? 1 : power(binomial(ceil_div(rank, classes) + q - 1, q - 1), classes);
  const uint64_t all_rows = std::min(sorted_rows, plus(projective_count(q, rank), 1));
  const uint64_t rows = 1 + (problem.has_orthogonal_rows() ? all_rows / words : all_rows - 1);
  return std::min(kCountless - 1, times(rows, 150 + (words * length / 16)));
}

CosetExtender::CosetExtender(const Problem& problem, const Matrix& points, NewRow new_row)
    : Extender(problem, points),
      own_weight_(new_row == NewRow::kWithCoordinate ? 1 : 0),
      words_(all_words(added_points(points))),
      walk_(added_points(points), rules_for(problem, length(), own_weight_)),
      uses_zero_rule_(zero_rule_pays(problem, rank())),
      weights_on_identity_(words_.stride()),
      old_sums_(length()),
      weights_(words_.stride()),
      hashes_(words_.stride()),
      eligible_(length() + 1, true) {
  const Buffer<Element> zeros(length());
  const RowsView<const Element> all = std::as_const(words_).view();
  kernels().count_differences(all, zeros.data(), weights_on_identity_.data(), 0, weights_.data());
  uint8_t distance = UINT8_MAX;
  for (const uint8_t weight : std::span(weights_).first(words_.columns()).subspan(1))
    distance = std::min(distance, weight);
  distance_ = distance;
  for (Point j = 0; j < rank(); j++) {
    if (points.row_weight(j) == 1) zero_coordinates_.push_back(j);
  }
  hash_weights();
  for (size_t j = 0; j < length(); j++)
    old_sums_[j] = kernels().sum_where_different(words_[j], 0, hashes_.data(), words_.stride());
  std::ranges::fill(weights_, own_weight_);
  kernels().count_differences(band_of(all, rank(), length() - rank()), zeros.data(), weights_.data(), 0,
                              weights_on_identity_.data());
}

void CosetExtender::list(ParentTest test, Candidates& candidates) {
  Buffer<uint32_t> invariants(length() + 1);
  walk_.run([&](const Element* point, size_t weight) {
    checkpoint(64 + (words_.stride() * length() / 16));
    if (!problem().allows_weight(weight + own_weight_) || !weigh_coset(point)) return;
    Candidates::Verdict verdict;
    if (test == ParentTest::kApply) {
      if (uses_zero_rule_ && !has_enough_zeros(point)) return;
      find_eligible(point);
      if (!eligible_[length()]) return;
      hash_weights();
      const uint32_t own = invariant(point, length());
      if (std::ranges::any_of(rivals(), [&](Point j) { return invariant(point, j) > own; })) return;
      for (size_t j = 0; j <= length(); j++) invariants[j] = invariant(point, j);
      verdict = judge(invariants, [&](Point j) { return repeats(point, j); });
    }
    std::copy_n(point, rank(), candidates.add(verdict));
  });
}

// Returns whether all words of the coset have allowed weights. The padding repeats the zero word, so it gets
// the weight of the row itself.
bool CosetExtender::weigh_coset(const Element* point) {
  const auto distance = static_cast<uint8_t>(std::min<size_t>(problem().distance(), UINT8_MAX));
  const RowsView<const Element> outside_identity = band_of(std::as_const(words_).view(), 0, rank());
  if (!kernels().count_differences(outside_identity, point, weights_on_identity_.data(), distance,
                                   weights_.data()))
    return false;
  return problem().rows_decide_weights() ||
         std::ranges::all_of(weights_, [&](uint8_t weight) { return problem().allows_weight(weight); });
}

bool CosetExtender::has_enough_zeros(const Element* point) const {
  const auto zeros = std::ranges::count(zero_coordinates_, 0, [&](Point j) { return point[j]; });
  uint8_t distance = distance_;
  for (const uint8_t weight : weights_) distance = std::min(distance, weight);
  return std::cmp_greater_equal(zeros, zeros_needed(problem(), length() + 1, distance));
}

void CosetExtender::find_eligible(const Element* point) {
  if (uses_zero_rule_) eligible_ = in_lightest_dual_words(with_point(points(), point));
}

void CosetExtender::hash_weights() {
  kernels().scramble_bytes(weights_.data(), hashes_.data(), hashes_.size());
  std::fill(hashes_.begin() + words_.columns(), hashes_.end(), 0);
}

// The new words are the q - 1 multiples of the row less a present word.
uint32_t CosetExtender::invariant(const Element* point, size_t coordinate) const {
  if (!eligible_[coordinate]) return 0;
  // No weight is 255, so for the new coordinate the sum is over all words.
  const bool is_new = coordinate == length();
  const Element entry = coordinate < rank() ? point[coordinate] : 0;
  const uint32_t sum =
      kernels().sum_where_different(is_new ? weights_.data() : words_[coordinate], is_new ? UINT8_MAX : entry,
                                    hashes_.data(), words_.stride());
  return ((is_new ? 0 : old_sums_[coordinate]) + ((words_.field().order() - 1) * sum)) << 1 | 1;
}

// If the new point repeats point j, the two coordinates carry a word of weight 2. Missing some repeats is
// harmless, as it only leads to a labelling.
bool CosetExtender::repeats(const Element* point, Point j) const {
  for (size_t i = 0; i < rank(); i++) {
    if (point[i] != points()[i][j]) return false;
  }
  return true;
}

void CosetExtender::find_invariants(const Element* point, std::span<uint32_t> invariants) {
  weigh_coset(point);
  find_eligible(point);
  hash_weights();
  for (size_t j = 0; j <= length(); j++) invariants[j] = invariant(point, j);
}

}  // namespace equicode
