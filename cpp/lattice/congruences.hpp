// Linear congruences modulo a prime power, and their elimination into Howell form.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace equicode {

using Residue = uint16_t;

// Each row holds coefficients, and last a constant, whose sum with the terms must be zero.
class Congruences {
 public:
  // Products of two residues then fit in 16 bits.
  static constexpr unsigned kMaxModulus = 256;

  Congruences(unsigned prime, unsigned exponent, size_t unknowns);

  [[nodiscard]] unsigned prime() const { return prime_; }
  [[nodiscard]] unsigned exponent() const { return exponent_; }
  [[nodiscard]] unsigned modulus() const { return modulus_; }
  [[nodiscard]] size_t unknowns() const { return unknowns_; }
  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] Residue reduce(int64_t value) const;
  // Barrett's reduction, which vectorises.
  [[nodiscard]] Residue remainder(Residue value) const {
    const auto quotient = static_cast<Residue>((uint32_t{value} * reciprocal_) >> 16U);
    const auto rest = static_cast<Residue>(value - (quotient * modulus_));
    return rest >= modulus_ ? static_cast<Residue>(rest - modulus_) : rest;
  }

  std::span<Residue> operator[](size_t row) { return {&entries_[row * stride_], unknowns_ + 1}; }
  std::span<const Residue> operator[](size_t row) const { return {&entries_[row * stride_], unknowns_ + 1}; }
  // It starts as zeros.
  std::span<Residue> add_row();

  // Whether a change of that unknown by `step` shows in some row.
  [[nodiscard]] bool involves(size_t unknown, unsigned step) const;

  // Leaves rows that generate all combinations in which such a change does not show. If it did show, a row
  // that says all that was lost is first added to `pivots`.
  bool eliminate(size_t unknown, unsigned step, Congruences& pivots);

  // Once every unknown is eliminated: whether the pivots have a solution. Every choice of the unknowns that
  // satisfies the later pivots then extends to one.
  [[nodiscard]] bool is_consistent() const { return !involves(unknowns_, 1); }

 private:
  [[nodiscard]] unsigned entry(size_t row, size_t unknown, unsigned step) const {
    return remainder(static_cast<Residue>(entries_[(row * stride_) + unknown] * step));
  }
  bool add_multiple(size_t row, Residue factor, const Residue* source);

  unsigned prime_;
  unsigned exponent_;
  Residue modulus_;
  Residue reciprocal_;
  size_t unknowns_;
  size_t stride_;
  size_t size_ = 0;
  std::vector<Residue> entries_;
};

// The integer solutions as offset + lattice.
struct Coset {
  std::vector<std::vector<int64_t>> basis;
  std::vector<int64_t> offset;
};

// The basis is triangular, with entries from 0 to the modulus.
std::optional<Coset> solve(Congruences congruences);

}  // namespace equicode
