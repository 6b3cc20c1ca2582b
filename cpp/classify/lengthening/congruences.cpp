#include "classify/lengthening/congruences.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// The least x >= 0 with constant + coefficient * x = 0. There must be one.
unsigned least_root(unsigned coefficient, unsigned constant, unsigned modulus) {
  unsigned x = 0;
  for (; constant != 0; x++) {
    constant += coefficient;
    if (constant >= modulus) constant -= modulus;
  }
  return x;
}

}  // namespace

Congruences::Congruences(unsigned prime, unsigned exponent, size_t unknowns)
    : prime_(prime),
      exponent_(exponent),
      modulus_(static_cast<unsigned>(power(prime, exponent))),
      reciprocal_(UINT16_MAX / modulus_),
      unknowns_(unknowns),
      stride_(round_up(unknowns + 1, kResidueRun)) {}

Residue Congruences::reduce(int64_t value) const {
  return static_cast<Residue>(((value % modulus_) + modulus_) % modulus_);
}

std::span<Residue> Congruences::add_row() {
  entries_.resize(++size_ * stride_);
  return (*this)[size_ - 1];
}

bool Congruences::involves(size_t unknown, unsigned step) const {
  for (size_t row = 0; row < size_; row++) {
    if (entry(row, unknown, step) != 0) return true;
  }
  return false;
}

void Congruences::drop_zero_rows() {
  for (size_t row = size_; row-- > 0;) {
    Residue any = 0;
    for (const Residue entry : std::span(entries_).subspan(row * stride_, stride_)) any |= entry;
    if (any == 0 && row != --size_)
      std::copy_n(&entries_[size_ * stride_], stride_, &entries_[row * stride_]);
  }
  entries_.resize(size_ * stride_);
}

// The entry with the fewest factors p divides all others.
bool Congruences::eliminate(size_t unknown, unsigned step, Congruences& pivots) {
  size_t best = 0;
  unsigned divisor = modulus_;
  for (size_t row = 0; row < size_ && divisor > step; row++) {
    const unsigned value = entry(row, unknown, step);
    if (value == 0 || value % divisor == 0) continue;
    best = row;
    divisor = std::gcd(value, modulus_);
  }
  if (divisor == modulus_) return false;
  const std::span<Residue> pivot = pivots.add_row();
  std::ranges::copy((*this)[best], pivot.begin());

  // After `period` multiples the entry is zero again. The pivot's own row becomes that multiple.
  const unsigned period = modulus_ / divisor;
  const auto modulus = static_cast<Residue>(modulus_);
  std::array<uint8_t, kMaxModulus> factor_of_entry{};
  multiples_.assign(period * stride_, 0);
  for (unsigned factor = 1; factor < period; factor++) {
    Residue* multiple = &multiples_[factor * stride_];
    subtract_residues(multiple - stride_, pivot.data(), multiple, stride_, modulus);
    factor_of_entry[remainder(multiple[unknown] * step)] = static_cast<uint8_t>(factor);
  }
  for (size_t row = 0; row < size_; row++) {
    const size_t factor = factor_of_entry[entry(row, unknown, step)];
    Residue* target = &entries_[row * stride_];
    if (factor != 0) subtract_residues(target, &multiples_[factor * stride_], target, stride_, modulus);
  }
  if (pivots.size() % 8 == 0) drop_zero_rows();
  checkpoint(size_ * stride_ / 8);
  return true;
}

std::optional<Coset> solve(Congruences congruences) {
  constexpr size_t kFree = SIZE_MAX;
  const size_t n = congruences.unknowns();
  const unsigned modulus = congruences.modulus();
  Congruences pivots(congruences.prime(), congruences.exponent(), n);
  std::vector<size_t> rows(n, kFree);
  for (size_t j = n; j-- > 0;) {
    if (congruences.eliminate(j, 1, pivots)) rows[j] = pivots.size() - 1;
  }
  if (!congruences.is_consistent()) return std::nullopt;

  const auto complete = [&](std::vector<int64_t>& x, size_t first, int64_t constants) {
    for (size_t j = first; j < n; j++) {
      if (rows[j] == kFree) continue;
      const std::span<const Residue> row = pivots[rows[j]];
      const int64_t sum = std::inner_product(x.begin(), x.end(), row.begin(), constants * row[n]);
      x[j] = least_root(row[j], pivots.reduce(sum), modulus);
    }
    checkpoint(n * pivots.size());
  };
  Coset coset = {.basis = {}, .offset = std::vector<int64_t>(n)};
  complete(coset.offset, 0, 1);
  for (size_t j = 0; j < n; j++) {
    std::vector<int64_t>& x = coset.basis.emplace_back(n);
    x[j] = rows[j] == kFree ? 1 : modulus / std::gcd(unsigned{pivots[rows[j]][j]}, modulus);
    complete(x, j + 1, 0);
  }
  return coset;
}

}  // namespace equicode
