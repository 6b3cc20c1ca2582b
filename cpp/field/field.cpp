#include "field/field.hpp"

#include <atomic>
#include <map>
#include <mutex>
#include <stdexcept>
#include <string>

namespace equicode {
namespace {

unsigned least_prime_factor(unsigned q) {
  unsigned p = 2;
  while (q % p != 0) p++;
  return p;
}

unsigned least_primitive_root(unsigned p) {
  for (unsigned root = 1;; root++) {
    unsigned period = 1;
    for (unsigned x = root; x != 1; x = x * root % p) period++;
    if (period == p - 1) return root;
  }
}

std::vector<unsigned> conway_polynomial(unsigned q, unsigned p) {
  if (q == p) return {p - least_primitive_root(p), 1};
  const std::map<unsigned, std::vector<unsigned>> polynomials = {
      {4, {1, 1, 1}},
      {8, {1, 1, 0, 1}},
      {16, {1, 1, 0, 0, 1}},
      {32, {1, 0, 1, 0, 0, 1}},
      {64, {1, 1, 0, 1, 1, 0, 1}},
      {128, {1, 1, 0, 0, 0, 0, 0, 1}},
      {256, {1, 0, 1, 1, 1, 0, 0, 0, 1}},
      {9, {2, 2, 1}},
      {27, {1, 2, 0, 1}},
      {81, {2, 0, 0, 2, 1}},
      {243, {1, 2, 0, 0, 0, 1}},
      {25, {2, 4, 1}},
      {125, {3, 3, 0, 1}},
      {49, {3, 6, 1}},
      {121, {2, 7, 1}},
      {169, {2, 12, 1}},
  };
  return polynomials.at(q);
}

}  // namespace

bool Field::exists(unsigned q) {
  if (q < 2 || q > kMaxOrder) return false;
  const unsigned p = least_prime_factor(q);
  while (q % p == 0) q /= p;
  return q == 1;
}

const Field& Field::of(unsigned q) {
  // The fields are never freed, because a worker thread may still run while the process exits.
  static std::array<std::atomic<const Field*>, kMaxOrder + 1> built{};
  static std::mutex building;
  if (q <= kMaxOrder && built[q] != nullptr) return *built[q];
  if (!exists(q)) throw std::invalid_argument("no supported field has order " + std::to_string(q));
  const std::scoped_lock lock(building);
  if (built[q] == nullptr) built[q] = new Field(q);
  return *built[q];
}

Field::Field(unsigned q) : q_(q), p_(least_prime_factor(q)), modulus_(conway_polynomial(q, p_)) {
  fill_sums();
  fill_products();
  fill_nibble_products();
  tables_ = {.order = q_,
             .characteristic = p_,
             .sums = sums_.data(),
             .products = products_.data(),
             .negatives = negatives_.data(),
             .nibble_products = nibble_products_.data()};
}

void Field::fill_sums() {
  sums_.resize(size_t{q_} * q_);
  for (unsigned a = 0; a < q_; a++) {
    for (unsigned place = 0, rest = a; rest > 0; place++, rest /= p_)
      digits_[place][a] = static_cast<uint8_t>(rest % p_);
    for (unsigned b = 0; b < q_; b++) {
      // The higher digits were added in an earlier step.
      const unsigned higher = sums_[(a / p_ * q_) + (b / p_)];
      sums_[(a * q_) + b] = static_cast<Element>((higher * p_) + ((a + b) % p_));
      if (sums_[(a * q_) + b] == 0) negatives_[a] = static_cast<Element>(b);
    }
  }
}

void Field::fill_products() {
  unsigned overflow = 0;  // w^degree
  for (unsigned i = degree(); i-- > 0;) overflow = (overflow * p_) + ((p_ - modulus_[i]) % p_);
  const unsigned top_place = q_ / p_;
  const unsigned period = q_ - 1;
  std::vector<Element> powers(period, 1);
  for (unsigned i = 1; i < period; i++) {
    auto next = static_cast<Element>(powers[i - 1] % top_place * p_);
    for (unsigned j = 0; j < powers[i - 1] / top_place; j++) next = add(next, static_cast<Element>(overflow));
    powers[i] = next;
  }
  primitive_ = powers[1 % period];
  products_.resize(size_t{q_} * q_);
  for (unsigned i = 0; i < period; i++) {
    for (unsigned j = 0; j < period; j++) products_[(powers[i] * q_) + powers[j]] = powers[(i + j) % period];
    inverses_[powers[i]] = powers[(period - i) % period];
    for (unsigned e = 0, log = i; e < degree(); e++, log = log * p_ % period) {
      conjugates_[e][powers[i]] = powers[log];
    }
  }
}

void Field::fill_nibble_products() {
  nibble_products_.resize(size_t{q_} * 32);
  for (unsigned c = 0; c < q_; c++) {
    for (unsigned nibble = 0; nibble < 16; nibble++) {
      if (nibble < q_) nibble_products_[(c * 32) + nibble] = products_[(c * q_) + nibble];
      if (nibble * 16 < q_) nibble_products_[(c * 32) + 16 + nibble] = products_[(c * q_) + (nibble * 16)];
    }
  }
}

}  // namespace equicode
