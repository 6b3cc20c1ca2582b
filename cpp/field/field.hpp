// GF(q) for q <= 256. The element c0 + c1 w + ... is the integer c0 + c1 p + ..., for a root w of the
// Conway polynomial.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "field/kernels.hpp"

namespace equicode {

using Element = uint8_t;

class Field {
 public:
  static constexpr unsigned kMaxOrder = 256;
  static constexpr unsigned kMaxDegree = 8;

  static bool exists(unsigned q);
  // A field is built on first use and never freed. Throws std::invalid_argument unless `exists(q)`.
  static const Field& of(unsigned q);

  [[nodiscard]] unsigned order() const { return q_; }
  [[nodiscard]] unsigned characteristic() const { return p_; }
  [[nodiscard]] unsigned degree() const { return static_cast<unsigned>(modulus_.size()) - 1; }
  // The coefficients of the Conway polynomial start with the constant term.
  [[nodiscard]] const std::vector<unsigned>& modulus() const { return modulus_; }
  // The root of the Conway polynomial generates the multiplicative group.
  [[nodiscard]] Element primitive() const { return primitive_; }

  [[nodiscard]] Element add(Element a, Element b) const { return sums_[(a * q_) + b]; }
  [[nodiscard]] Element sub(Element a, Element b) const { return add(a, negatives_[b]); }
  [[nodiscard]] Element mul(Element a, Element b) const { return products_[(a * q_) + b]; }
  [[nodiscard]] Element div(Element a, Element b) const { return mul(a, inverses_[b]); }
  [[nodiscard]] Element neg(Element a) const { return negatives_[a]; }
  // The inverse of zero is taken to be zero.
  [[nodiscard]] Element inv(Element a) const { return inverses_[a]; }
  // Returns a^(p^exponent). The exponent must be below the degree.
  [[nodiscard]] Element frobenius(Element a, unsigned exponent) const { return conjugates_[exponent][a]; }

  // The coefficient of w^place.
  [[nodiscard]] uint8_t digit(Element a, size_t place) const { return digits_[place][a]; }

  // These are rows of the two tables: entry x is a + x or a x.
  [[nodiscard]] const Element* sums(Element a) const { return &sums_[size_t{a} * q_]; }
  [[nodiscard]] const Element* products(Element a) const { return &products_[size_t{a} * q_]; }

  [[nodiscard]] const FieldTables& tables() const { return tables_; }

  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;
  ~Field() = default;

 private:
  explicit Field(unsigned q);
  void fill_sums();
  void fill_products();
  void fill_nibble_products();

  unsigned q_;
  unsigned p_;
  std::vector<unsigned> modulus_;
  Element primitive_ = 1;
  std::vector<Element> sums_;
  std::vector<Element> products_;
  std::vector<Element> nibble_products_;
  std::array<Element, kMaxOrder> negatives_{};
  std::array<Element, kMaxOrder> inverses_{};
  std::array<std::array<Element, kMaxOrder>, kMaxDegree> conjugates_{};
  std::array<std::array<uint8_t, kMaxOrder>, kMaxDegree> digits_{};
  FieldTables tables_{};
};

}  // namespace equicode
