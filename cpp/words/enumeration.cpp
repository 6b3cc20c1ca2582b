#include "words/enumeration.hpp"

#include <algorithm>
#include <bit>

#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kSpanParts = 4096;  // 32 KiB, so that the table stays in the first cache.

size_t rows_to_tabulate(const Packing& packing, size_t k) {
  const unsigned q = packing.field().order();
  const auto worthwhile = [&](size_t rows) {
    const uint64_t size = power(q, rows);
    const bool needed_to_fill_a_vector = size < kLaneAlignment * q;
    const bool reused = size * size <= 16 * std::min<uint64_t>(power(q, k), uint64_t{1} << 40);
    return needed_to_fill_a_vector || (reused && size * packing.parts() <= kSpanParts);
  };
  size_t rows = 0;
  while (rows + 1 < k && worthwhile(rows + 1)) rows++;
  return rows;
}

// 1, w, w^2, ..., times `sign`: with these factors the rows give a basis over the prime field.
Buffer<Element> powers_of_root(const Field& field, Element sign) {
  Buffer<Element> powers;
  for (unsigned place = 1; place < field.order(); place *= field.characteristic()) {
    powers.push_back(field.mul(sign, static_cast<Element>(place)));
  }
  return powers;
}

}  // namespace

Matrix numbered_words(const Matrix& basis, std::span<const uint32_t> numbers) {
  const uint64_t q = basis.field().order();
  // Multiplying by this divides exactly in that range, and far quicker.
  const auto shift = static_cast<unsigned>(31 + std::bit_width(q));
  const uint64_t reciprocal = ceil_div(uint64_t{1} << shift, q);
  Matrix coefficients(basis.field(), basis.rows(), numbers.size());
  Buffer<uint32_t> prefixes(numbers.size());
  for (size_t j = 0; j < numbers.size(); j++) prefixes[j] = numbers[j] + 1;
  for (size_t i = basis.rows(); i-- > 0;) {
    Element* __restrict digits = coefficients[i];
    uint32_t* __restrict rest = prefixes.data();
    for (size_t j = 0; j < numbers.size() && q == 2; j++) {
      digits[j] = rest[j] & 1;
      rest[j] >>= 1;
    }
    for (size_t j = 0; j < numbers.size() && q > 2; j++) {
      // Counting the zero word first, a word's number is q times its prefix's, plus its last digit, plus 2 -
      // q.
      const uint64_t shifted = rest[j] + (rest[j] > 1 ? q - 2 : 0);
      rest[j] = static_cast<uint32_t>(shifted * reciprocal >> shift);
      digits[j] = static_cast<Element>(shifted - (rest[j] * q));
    }
  }
  return product(basis.transposed(), coefficients);
}

// Packed words can only be subtracted, and a distance is the weight of a difference. So the cursor, which
// subtracts negated steps, holds x, and the table, which subtracts the steps themselves, holds -t.
WordScanner::WordScanner(const Matrix& basis)
    : k_(basis.rows()),
      packing_(basis.field(), basis.columns()),
      table_rows_(rows_to_tabulate(packing_, k_)),
      blocks_(table_rows_ + projective_count(basis.field().order(), k_ - table_rows_)),
      steps_(pack_multiples(packing_, basis, powers_of_root(basis.field(), 1))),
      negated_steps_(
          basis.field().characteristic() == 2
              ? steps_
              : pack_multiples(packing_, basis, powers_of_root(basis.field(), basis.field().neg(1)))),
      table_(packing_, power(basis.field().order(), table_rows_), true) {
  const Field& field = basis.field();
  for (size_t digit = 0; digit < table_rows_ * field.degree(); digit++) {
    const size_t size = table_.size();
    for (size_t c = 1; c < field.characteristic(); c++) {
      table_.append_differences(table_.from((c - 1) * size), steps_[step_number(digit)], size);
    }
  }
}

size_t WordScanner::step_number(size_t digit) const {
  const size_t degree = packing_.field().degree();
  return ((k_ - 1 - (digit / degree)) * degree) + (digit % degree);
}

WordScanner::Cursor::Cursor(const WordScanner& scanner, uint64_t block)
    : scanner_(scanner), word_(scanner.packing_.parts()) {
  const Field& field = scanner.packing_.field();
  for (uint64_t size = 1; block >= size; free_rows_++) {
    block -= size;
    if (free_rows_ >= scanner.table_rows_) size *= field.order();
  }
  start_leading_row();
  for (size_t i = 0; i < digits_.size(); i++, block /= field.characteristic()) {
    while (digits_[i] < block % field.characteristic()) add_step(i);
  }
}

void WordScanner::Cursor::start_leading_row() {
  const size_t degree = scanner_.packing_.field().degree();
  digits_.assign((free_rows_ - std::min(free_rows_, scanner_.table_rows_)) * degree, 0);
  if (free_rows_ < scanner_.k_)
    std::copy_n(scanner_.steps_[(scanner_.k_ - 1 - free_rows_) * degree], word_.size(), word_.begin());
}

void WordScanner::Cursor::add_step(size_t digit) {
  const Packing& packing = scanner_.packing_;
  const size_t first = scanner_.table_rows_ * packing.field().degree();
  packing.subtract(word_.data(), {.data = word_.data()},
                   scanner_.negated_steps_[scanner_.step_number(first + digit)]);
  digits_[digit]++;
}

size_t WordScanner::Cursor::weigh(uint32_t* out) {
  const Field& field = scanner_.packing_.field();
  const size_t count =
      free_rows_ < scanner_.table_rows_ ? power(field.order(), free_rows_) : scanner_.table_.size();
  kernels().distances(scanner_.table_.view(), word_.data(), count, out);
  // An odometer: a digit that wraps from p - 1 to 0 has also grown by one.
  for (size_t i = 0; i < digits_.size(); i++) {
    add_step(i);
    if (digits_[i] < field.characteristic()) return count;
    digits_[i] = 0;
  }
  free_rows_++;
  start_leading_row();
  return count;
}

uint64_t scan_cost(const Field& field, size_t n, size_t k) {
  const Packing packing(field, n);
  return times(projective_count(field.order(), k), 1 + ((packing.parts() + (2 * packing.limbs())) / 4));
}

}  // namespace equicode
