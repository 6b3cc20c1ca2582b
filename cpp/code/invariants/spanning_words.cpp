// The words of a code, and of its dual, that lie outside the span of all lighter ones.
#include "code/invariants/projector.hpp"
#include "code/invariants/table.hpp"
#include "code/spanning_rounds.hpp"
#include "field/elimination.hpp"

namespace equicode {
namespace {

class SpanningWords : public Invariant {
 public:
  // The words of the dual are seldom the lighter ones, and at a low rate dependent sets find them better.
  explicit SpanningWords(const Subject& code) {
    constexpr uint64_t kDualHandicap = 8;
    const Shape shape = code.shape;
    if (shape.k == 0 || shape.k == shape.n) return;
    sources_.emplace_back(*code.basis);
    if (shape.n <= 3 * shape.k && !is_self_dual(code))
      sources_.emplace_back(dual(*code.basis), kDualHandicap);
  }

  uint64_t effort(const Site& site) override {
    return site.code.is_spanned ? kCountless : least_effort(sources_);
  }

  bool apply(Site& site) override {
    SpanningRounds& source = cheapest(sources_);
    source.take(site);
    site.code.is_spanned = source.is_spanned();
    site.code.light_subcode = &sources_[0].span();
    return true;
  }

 private:
  static bool is_self_dual(const Subject& code) {
    return 2 * code.shape.k == code.shape.n &&
           keeps_an_inner_product(code.basis->field(), code.equivalence) &&
           Projector(*code.basis, code.equivalence).hull().rows() == code.shape.k;
  }

  std::vector<SpanningRounds> sources_;
};

}  // namespace

std::unique_ptr<Invariant> words_that_span(const Subject& code) {
  return std::make_unique<SpanningWords>(code);
}

}  // namespace equicode
