// Small sets of dependent columns. They are the supports of light dual words, and can be found in long codes
// whose dual is far too large to search.
#include "code/invariants/table.hpp"
#include "code/refiner.hpp"
#include "field/elimination.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"
#include "words/brouwer_zimmermann.hpp"
#include "words/light_words.hpp"

namespace equicode {
namespace {

// At a rate near 1/2, a search for words in the dual shows far sooner that there is nothing to find.
bool is_quickly_shown_to_lack_sets(const Subject& code, size_t half) {
  const auto [q, n, k, information_sets] = code.shape;
  const uint64_t effort = dependent_set_effort(code.shape, half);
  if (effort < uint64_t{1} << 24 || k == n ||
      brouwer_zimmermann_cost(code.basis->field(), n, n - k, 2 * half) > effort / 2)
    return false;
  Matrix checks = dual(*code.basis);
  row_reduce(checks);
  const auto threshold = static_cast<uint32_t>((2 * half) + 1);
  bool has_none = false;
  finishes_within(1e-9 * static_cast<double>(effort),
                  [&] { has_none = minimum_distance(checks, threshold) >= threshold; });
  return has_none;
}

// The first step finds sets of three and four columns, and the second those of five and six.
class SetsAtRoot : public Invariant {
 public:
  // Sets of six are sought only where smaller ones are rare, and over larger fields where they are absent.
  uint64_t effort(const Site& site) override {
    const Shape shape = site.code.shape;
    const SetSystem& sets = site.refiner.sets();
    const bool has_enough = sets.overflowed() || sets.entries() > (shape.q == 2 ? 16 * shape.n : 0);
    return half_ == kMaxHalfOfSet || has_enough ? kCountless : dependent_set_effort(shape, half_ + 1);
  }

  bool apply(Site& site) override {
    SetSystem& sets = site.refiner.sets();
    const size_t before = sets.entries();
    half_++;
    if (!is_quickly_shown_to_lack_sets(site.code, half_))
      sets.add(*site.code.basis, all_points(site.code.shape.n), half_);
    site.uses += sets.entries() - before;
    return true;
  }

 private:
  size_t half_ = 1;
};

// These are the light dual words of the code shortened at the fixed points. Once a node has any, all nodes
// below it keep them.
bool find_sets_through_fixed_points(Site& site) {
  const Shape shape = site.code.shape;
  Refiner::Inheritance& node = site.refiner.inheritance();
  if (node.sets || dependent_set_effort(shape, 2) == kCountless) return false;
  const FixedSpan& span = site.fixed_span();
  // In a crowded space, columns soon agree modulo the fixed ones, which is cheaper to see.
  const bool is_crowded =
      half_sum_count(shape.q, shape.n, 2) / 8 > projective_count(shape.q, span.shortened_dimension());
  if (span.shortened_dimension() < 4 || is_crowded) return false;
  const auto sets = std::make_shared<SetSystem>();
  sets->add(span.shortened(), span.free_points(), 2);
  if (sets->entries() > 0 || sets->overflowed()) node.sets = sets;
  site.uses += sets->entries();
  return sets->entries() > 0;
}

}  // namespace

std::unique_ptr<Invariant> dependent_sets_at_root(const Subject& /*code*/) {
  return std::make_unique<SetsAtRoot>();
}

std::unique_ptr<Invariant> dependent_sets_at_node(const Subject& /*code*/) {
  return stateless<find_sets_through_fixed_points>();
}

}  // namespace equicode
