// Over GF(p^m), the weight modulo p^e is a polynomial of degree at most (m + e - 1)(p - 1) in the digits of
// the coefficients (Wilson's lemma on periodic functions), so combinations of that many rows decide whether
// it vanishes. A divisor prime to p only comes from repeating every column (Ward, 1981).
#include "words/divisor.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <vector>

#include "words/combinations.hpp"

namespace equicode {
namespace {

class CommonDivisor : public WordSink {
 public:
  // Follows the powers of p that divide `start`.
  CommonDivisor(size_t n, uint32_t start) : WordSink(static_cast<uint32_t>(n)), value_(start) {}

  [[nodiscard]] uint32_t value() const { return value_; }

  void take(const uint64_t* /*word*/, uint32_t weight) override {
    value_ = std::gcd(value_, weight);
    if (value_ == 1) shrink_to(0);
  }

 private:
  uint32_t value_;
};

size_t deciding_level(const Field& field, uint32_t power_of_p) {
  size_t factors = field.degree() - 1;
  for (; power_of_p > 1; power_of_p /= field.characteristic()) factors++;
  return factors * (field.characteristic() - 1);
}

uint32_t p_part(uint32_t value, unsigned p) {
  uint32_t part = 1;
  for (; value % p == 0; value /= p) part *= p;
  return part;
}

// The greatest power of p that divides all weights and is decided within `max_level` rows.
uint32_t power_divisor(const Matrix& basis, size_t max_level) {
  const Field& field = basis.field();
  uint32_t candidate = 0;
  for (size_t row = 0; row < basis.rows() && candidate != 1; row++) {
    candidate =
        p_part(std::gcd(candidate, static_cast<uint32_t>(basis.row_weight(row))), field.characteristic());
  }
  while (candidate > 1 && deciding_level(field, candidate) > max_level) candidate /= field.characteristic();
  if (candidate == 1) return 1;
  CommonDivisor common(basis.columns(), candidate);
  Combinations combinations(basis, {});
  for (size_t level = 2;
       common.value() > 1 && level <= std::min(basis.rows(), deciding_level(field, common.value()));
       level++) {
    combinations.scan(level, common);
  }
  return common.value();
}

struct Replication {
  uint32_t copies;
  std::vector<Point> columns;  // The code is that many copies of these columns, scaled, and zero columns.
};

Replication find_replication(const Matrix& basis) {
  Matrix points = basis.transposed();
  points.normalize_rows();
  std::vector<uint32_t> multiplicities(points.rows());
  for (const uint32_t first : points.first_equal_rows()) {
    if (points.leading_column(first) < points.columns()) multiplicities[first]++;
  }
  Replication found = {.copies = 0, .columns = {}};
  for (const uint32_t multiplicity : multiplicities) found.copies = std::gcd(found.copies, multiplicity);
  for (Point j = 0; j < points.rows(); j++)
    found.columns.insert(found.columns.end(), multiplicities[j] / found.copies, j);
  return found;
}

}  // namespace

uint32_t divisor(const Matrix& basis) {
  if (basis.rows() == 0) return 0;
  const Replication found = find_replication(basis);
  return found.copies *
         power_divisor(basis.select_columns(found.columns), std::numeric_limits<size_t>::max());
}

uint32_t evident_divisor(const Matrix& basis) {
  return power_divisor(basis, 2);
}

}  // namespace equicode
