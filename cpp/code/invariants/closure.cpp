#include "code/invariants/closure.hpp"

#include <algorithm>

#include "code/invariants/schur_products.hpp"
#include "field/elimination.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxPairs = 1024;
constexpr size_t kMaxClosureEntries = size_t{1} << 28;
// A code is combined with the first few that were, and with the latest few.
constexpr size_t kFirstPartners = 5;
constexpr size_t kLatestPartners = 4;

}  // namespace

// The code of the constant words has degree 0, as no map changes it.
Closure::Closure(std::span<const Subject> codes)
    : n_(codes[0].shape.n),
      modulus_(has_scalars(codes[0].basis->field(), codes[0].equivalence) ? codes[0].shape.q - 1 : 1) {
  for (const Subject& code : codes) add(*code.basis, 1);
  given_ = pairs_.size();
  Matrix constant(codes[0].basis->field(), 1, n_);
  std::fill_n(constant[0], n_, 1);
  add(std::move(constant), 0);
}

void Closure::add(Matrix generator, unsigned degree) {
  const Field& field = generator.field();
  spent_ += elimination_effort(field.order(), generator.rows(), n_);
  row_reduce(generator);
  degree %= modulus_;
  if (generator.rows() == 0 || generator.rows() == n_ ||
      pairs_.size() >= std::min(kMaxPairs, kMaxClosureEntries / (n_ * n_)))
    return;
  for (const Pair& pair : pairs_) {
    for (const Member& member : pair.sides) {
      if (member.degree == degree && member.basis == generator) return;
    }
  }
  Matrix checks = dual(generator);
  row_reduce(checks);
  spent_ += elimination_effort(field.order(), checks.rows(), n_);
  Pair& pair = pairs_.emplace_back(
      Pair{.sides = {Member{.basis = std::move(generator), .degree = degree},
                     Member{.basis = std::move(checks), .degree = (modulus_ - degree) % modulus_}}});
  if (pair.sides[1].basis.rows() < pair.sides[0].basis.rows()) std::swap(pair.sides[0], pair.sides[1]);
}

void Closure::add_subcode(const Matrix& basis) {
  const size_t before = pairs_.size();
  add(basis, 1);
  if (pairs_.size() > before) urgent_.push_back(before);
}

// Small codes are the aim, and mostly lead to further small ones. But every third turn goes to the oldest
// code that waits, since a large one may hold what the small ones lack.
bool Closure::activate_next() {
  const bool takes_oldest = active_.size() <= given_ || active_.size() % 3 == 0;
  // Over a large field, a code whose dimension has had its turn is most likely a rescaled copy.
  const auto rank = [&](size_t i) {
    const auto is_alike = [&](size_t other) { return (*this)[other].rows() == (*this)[i].rows(); };
    return (*this)[i].rows() + (modulus_ > 2 && std::ranges::any_of(active_, is_alike) ? n_ : 0);
  };
  size_t next = pairs_.size();
  for (size_t i = 0; i < pairs_.size(); i++) {
    if (!pairs_[i].is_active && (next == pairs_.size() || (!takes_oldest && rank(i) < rank(next)))) next = i;
  }
  if (!urgent_.empty() && active_.size() >= given_) {
    next = urgent_.back();
    urgent_.pop_back();
  }
  if (next == pairs_.size()) return false;
  pairs_[next].is_active = true;
  active_.push_back(next);
  for (size_t i = active_.size(); i-- > 0;) {
    if (i < kFirstPartners || i + kLatestPartners >= active_.size()) partners_.push_back(active_[i]);
  }
  const Member& member = pairs_[next].sides[0];
  if (member.basis.field().degree() > 1) {
    Matrix conjugate = member.basis;
    conjugate.conjugate(1);
    add(std::move(conjugate), member.degree * member.basis.field().characteristic());
  }
  return true;
}

// A product of codes whose dimensions add up to more than n is nearly always the whole space.
void Closure::combine(const Pair& first, const Pair& second) {
  const bool is_same = &first == &second;
  for (size_t i = 0; i < 2; i++) {
    for (size_t j = is_same ? i : 0; j < 2; j++) {
      const Member& a = first.sides.at(i);
      const Member& b = second.sides.at(j);
      if (a.degree == b.degree && &a != &b) add(stacked(a.basis, b.basis), a.degree);
      if (a.basis.rows() + b.basis.rows() > n_) continue;
      Matrix product = schur_product(a.basis, b.basis);
      spent_ += product_effort(Shape::of(a.basis), b.basis.rows(), product.rows());
      if (product.rows() < n_) add(std::move(product), a.degree + b.degree);
    }
  }
}

bool Closure::grow(uint64_t effort) {
  for (const uint64_t end = spent_ + effort; spent_ < end;) {
    if (partners_.empty() && !activate_next()) return false;
    const size_t partner = partners_.back();
    partners_.pop_back();
    combine(pairs_[active_.back()], pairs_[partner]);
  }
  return true;
}

}  // namespace equicode
