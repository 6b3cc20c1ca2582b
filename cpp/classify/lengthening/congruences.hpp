// Linear congruences modulo a prime power, and their elimination into Howell form.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <vector>

namespace equicode {

using Residue = uint8_t;

// Runs of residues are padded to a multiple of this many, which one vector instruction handles.
inline constexpr size_t kResidueRun = 16;

// out = a - b for whole runs. A modulus of 256 is given as 0. `out` may be `a`.
inline void subtract_residues(const Residue* a, const Residue* b, Residue* out, size_t count,
                              Residue modulus) {
  using Run = Residue __attribute__((vector_size(kResidueRun)));
  for (size_t i = 0; i < count; i += kResidueRun) {
    Run x;
    Run y;
    std::memcpy(&x, a + i, sizeof x);
    std::memcpy(&y, b + i, sizeof y);
    x = x - y + (__builtin_convertvector(x < y, Run) & modulus);
    std::memcpy(out + i, &x, sizeof x);
  }
}

// Each row holds the coefficients of the unknowns and then a constant. The sum of all its terms must be zero.
class Congruences {
 public:
  static constexpr unsigned kMaxModulus = 256;

  Congruences(unsigned prime, unsigned exponent, size_t unknowns);

  [[nodiscard]] unsigned prime() const { return prime_; }
  [[nodiscard]] unsigned exponent() const { return exponent_; }
  [[nodiscard]] unsigned modulus() const { return modulus_; }
  [[nodiscard]] size_t unknowns() const { return unknowns_; }
  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] Residue reduce(int64_t value) const;
  // Barrett's reduction, for values below 2^16.
  [[nodiscard]] Residue remainder(unsigned value) const {
    const unsigned rest = value - (((value * reciprocal_) >> 16U) * modulus_);
    return static_cast<Residue>(rest >= modulus_ ? rest - modulus_ : rest);
  }

  std::span<Residue> operator[](size_t row) { return {&entries_[row * stride_], unknowns_ + 1}; }
  std::span<const Residue> operator[](size_t row) const { return {&entries_[row * stride_], unknowns_ + 1}; }
  // The new row is all zeros.
  std::span<Residue> add_row();

  // Whether a change of that unknown by `step` shows in some row.
  [[nodiscard]] bool involves(size_t unknown, unsigned step) const;

  // Replaces the rows by generators of those combinations that a change of this unknown by `step` leaves
  // unchanged. If some row was changed by it, one row that makes up for the loss is first added to `pivots`.
  bool eliminate(size_t unknown, unsigned step, Congruences& pivots);

  // Once every unknown is eliminated, this tells whether the pivots have a solution. If so, every choice of
  // unknowns that satisfies the later pivots extends to a solution.
  [[nodiscard]] bool is_consistent() const { return !involves(unknowns_, 1); }

 private:
  [[nodiscard]] unsigned entry(size_t row, size_t unknown, unsigned step) const {
    return remainder(entries_[(row * stride_) + unknown] * step);
  }
  void drop_zero_rows();

  unsigned prime_;
  unsigned exponent_;
  unsigned modulus_;
  unsigned reciprocal_;
  size_t unknowns_;
  size_t stride_;
  size_t size_ = 0;
  std::vector<Residue> entries_;
  std::vector<Residue> multiples_;  // The multiples of the last pivot row, negated.
};

// The integer solutions as offset + lattice.
struct Coset {
  std::vector<std::vector<int64_t>> basis;
  std::vector<int64_t> offset;
};

// The basis is triangular, with entries from 0 to the modulus.
std::optional<Coset> solve(Congruences congruences);

}  // namespace equicode
