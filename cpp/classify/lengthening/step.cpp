#include "classify/lengthening/step.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "field/elimination.hpp"
#include "runtime/counting.hpp"
#include "words/light_words.hpp"

namespace equicode {
namespace {

// Further congruences would cost more to eliminate than they are likely to tell.
constexpr size_t kMaxCongruenceEntries = size_t{1} << 20;

// The numbers below p^places whose digits add up to at most `sum`, by ascending sums.
std::vector<size_t> numbers_with_small_digit_sum(size_t p, size_t places, size_t sum, size_t limit) {
  const size_t end = power(p, places);
  std::vector<size_t> numbers = {0};
  for (size_t first = 0; sum > 0 && first < numbers.size(); sum--) {
    for (const size_t last = numbers.size(); first < last && numbers.size() < limit; first++) {
      // Each number arises once, by raising its highest digit.
      for (size_t unit = end / p; unit > 0 && numbers[first] < unit * p; unit /= p) {
        if (numbers[first] / unit < p - 1) numbers.push_back(numbers[first] + unit);
      }
    }
  }
  return numbers;
}

// Modulo p^e the weight of a word is a polynomial of degree (p - 1)(f + e - 1) in the digits of its
// coefficients over GF(p^f), and the terms of that degree are the parent's. So its values at small digit sums
// decide it.
Congruences divisibility(const Parent& parent, unsigned exponent, int64_t length) {
  const Field& field = parent.field();
  const unsigned p = field.characteristic();
  const Matrix& words = parent.words();
  Congruences congruences(p, exponent, words.rows() * field.order());
  if (exponent == 0) return congruences;
  const size_t degree = size_t{p - 1} * (field.degree() + exponent - 1);
  for (const size_t u : numbers_with_small_digit_sum(p, field.degree() * parent.points().rows(), degree - 1,
                                                     kMaxCongruenceEntries / congruences.unknowns())) {
    const std::span<Residue> row = congruences.add_row();
    for (size_t point = 0; point < words.rows(); point++) row[(words[point][u] * words.rows()) + point] = 1;
    row.back() = congruences.reduce(-length);
  }
  return congruences;
}

// The modulus is even, as the weights are.
void add_binary_orthogonality(const Matrix& points, Congruences& congruences) {
  for (size_t i = 0; i < points.rows(); i++) {
    const std::span<Residue> row = congruences.add_row();
    for (size_t point = 0; point < points.columns(); point++)
      row[points.columns() + point] = static_cast<Residue>(points[i][point] * congruences.modulus() / 2);
  }
}

// The sums have the mean n / q, and q^2 times their variance is the sum over the points of
// q (sum of squared parts) - total^2, which is least for even splits. Their range bounds it from above.
bool moments_allow(const SplitSystem& system) {
  const int64_t q = system.field().order();
  int64_t length = 0;
  int64_t least_variance = 0;
  for (const int64_t total : system.totals) {
    length += total;
    least_variance += (total % q) * (q - (total % q));
  }
  return least_variance <= ((q * system.greatest_sum) - length) * (length - (q * system.least_sum));
}

}  // namespace

bool meets(const Code& multiset, const LengtheningStep& step) {
  if (std::cmp_greater(std::ranges::max(multiset.colors), step.limits.max_multiplicity)) return false;
  if (step.dual_distance <= 3) return true;
  Matrix checks = dual(multiset.generator);
  row_reduce(checks);
  const auto threshold = static_cast<uint32_t>(std::min(step.dual_distance, checks.columns() + 1));
  return checks.rows() == 0 || minimum_distance(checks, threshold) >= threshold;
}

std::optional<ScaledSystem> make_system(const Parent& parent, const LengtheningStep& step) {
  const unsigned p = parent.field().characteristic();
  const size_t length = parent.length() + step.added;
  size_t divisor = 0;
  size_t lightest = SIZE_MAX;
  size_t heaviest = 0;
  for (size_t weight = 1; weight <= length; weight++) {
    if (!step.weights[weight]) continue;
    divisor = std::gcd(divisor, weight);
    if (weight >= step.added) lightest = std::min(lightest, heaviest = weight);
  }
  if (heaviest == 0) return std::nullopt;
  size_t unit = divisor;
  unsigned exponent = 0;
  for (; unit % p == 0; unit /= p) exponent += power(p, exponent + 1) <= Congruences::kMaxModulus ? 1 : 0;
  if (length % unit != 0 || lightest == length || step.limits.max_multiplicity < std::max(unit, step.added))
    return std::nullopt;

  // Each part lies within the zeros of some new word.
  const size_t greatest_part = std::min(step.limits.max_multiplicity, length - lightest) / unit;
  SplitSystem system = {
      .picks = parent.words(),
      .totals = parent.multiplicities(),
      .anchors = std::vector<bool>(parent.multiplicities().size()),
      .least_part = static_cast<Part>(step.is_canonical ? step.added / unit : 1),
      .greatest_part = static_cast<Part>(greatest_part),
      .least_sum = static_cast<int>((length - heaviest) / unit),
      .greatest_sum = static_cast<int>((length - lightest) / unit),
      .is_bounded = lightest > std::max(step.added + divisor - 1, divisor) || heaviest + divisor <= length,
      .congruences = divisibility(parent, exponent, static_cast<int64_t>(length / unit))};
  for (Part& total : system.totals) total = static_cast<Part>(total / unit);
  for (const Point pivot : parent.pivots()) system.anchors[pivot] = true;
  if (step.limits.orthogonal_rows && parent.field().order() == 2)
    add_binary_orthogonality(parent.points(), system.congruences);
  if (!moments_allow(system)) return std::nullopt;
  return ScaledSystem{.system = std::move(system), .unit = static_cast<Part>(unit)};
}

}  // namespace equicode
