// The codes that sums, duals, Schur products and field automorphisms make of some given ones. They include
// intersections, hulls and conductors (C : D), the dual of the product of D with the dual of C.
//
// An isometry with scalars c_i moves a given code by those scalars, its dual by their inverses, and a product
// of two by their squares. So each code has a degree e, modulo q - 1, and is moved by the scalars c_i^e. Only
// codes of equal degree can be added or compared.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "code/invariant.hpp"

namespace equicode {

// The order in which the codes arise depends only on their dimensions and on which of them are equal, so it
// is an invariant.
class Closure {
 public:
  explicit Closure(std::span<const Subject> codes);

  // Adds an invariant subcode of a given code. It is the next to be combined with the others.
  void add_subcode(const Matrix& basis);

  // Makes further codes for about that much nominal effort. Returns whether more may
  // follow.
  bool grow(uint64_t effort);

  // Of each code and its dual, the smaller counts.
  [[nodiscard]] size_t size() const { return pairs_.size(); }
  [[nodiscard]] size_t given() const { return given_; }
  [[nodiscard]] const Matrix& operator[](size_t i) const { return pairs_[i].sides[0].basis; }

 private:
  struct Member {
    Matrix basis;
    unsigned degree;
  };
  struct Pair {
    std::array<Member, 2> sides;  // The smaller comes first.
    bool is_active = false;       // It has been combined with others.
  };

  void add(Matrix generator, unsigned degree);
  bool activate_next();
  void combine(const Pair& first, const Pair& second);

  size_t n_;
  unsigned modulus_;  // Of the degrees.
  std::deque<Pair> pairs_;
  size_t given_ = 0;
  std::vector<size_t> active_;
  std::vector<size_t> partners_;  // Those with which the newest active pair is still to be combined.
  std::vector<size_t> urgent_;
  uint64_t spent_ = 0;
};

}  // namespace equicode
