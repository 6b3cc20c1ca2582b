// Labels a code through a smaller one that it determines: the points at which a Reed-Solomon code evaluates,
// or what Schur products lead to. The group of the code lies in that of the smaller one.
#include <algorithm>
#include <optional>

#include "code/invariants/reed_solomon.hpp"
#include "code/invariants/schur_products.hpp"
#include "code/invariants/table.hpp"
#include "code/labelling.hpp"
#include "code/ladder.hpp"
#include "field/elimination.hpp"
#include "runtime/counting.hpp"

namespace equicode {
namespace {

// Whether each generator belongs to an automorphism of the code.
bool keeps_the_code(const Labelling& labelling, const Subject& code) {
  const auto form_after = [&](const Moves& moves) {
    Buffer<Point> order = all_points(code.shape.n);
    for (const auto [from, to] : moves) order[from] = to;
    Matrix matrix = code.basis->select_columns(order);
    minimize(matrix, code.equivalence);
    return matrix;
  };
  const Matrix unmoved = form_after({});
  return std::ranges::all_of(labelling.generators,
                             [&](const Moves& moves) { return form_after(moves) == unmoved; });
}

// It takes up to three steps. The first finds the smaller code by Schur products, if it is not given. The
// second labels it, which is enough if the two groups are equal. The third is a search in which the smaller
// code refines, with a leaf for each element of its group at worst.
class SmallerCode : public Invariant {
 public:
  SmallerCode(std::optional<Matrix> smaller, uint64_t effort, uint64_t greatest_search_effort)
      : smaller_(std::move(smaller)), effort_(effort), greatest_search_effort_(greatest_search_effort) {}

  uint64_t effort(const Site& /*site*/) override { return effort_; }

  // These efforts are generous guesses. The points of a Reed-Solomon code are the best way in any case.
  bool is_quicker_than(uint64_t limit, const Site& /*site*/) override {
    return greatest_search_effort_ != kCountless || effort_ / 8 <= limit;
  }

  bool apply(Site& site) override {
    if (!smaller_) {
      smaller_ = smaller_by_products(*site.code.basis, effort_);
      effort_ = smaller_ ? telling_words_effort(Shape::of(*smaller_)) : kCountless;
    } else if (!is_labelled_) {
      label(*smaller_, site);
    } else {
      Refiner refiner(std::span(&*smaller_, 1), maps(site.code), site.refiner.context());
      refiner.label_instead(*site.code.basis, site.code.equivalence);
      site.labelling = climb_and_search(refiner, site.partition.cells());
    }
    site.uses += site.labelling ? 1 : 0;
    return false;
  }

 private:
  // Even a mere permutation of a code moves its evaluation points by a linear map.
  static Equivalence maps(const Subject& code) {
    return code.equivalence == Equivalence::kPermutation ? Equivalence::kLinear : code.equivalence;
  }

  // The search would have a leaf for each coset of the code's group, which is guessed to have n elements.
  void label(Matrix smaller, Site& site) {
    const Buffer<Point> pivots = row_reduce(smaller);
    Labelling labelling = label_code(smaller, pivots, Buffer<uint32_t>(site.partition.cells()),
                                     maps(site.code), site.refiner.context());
    is_labelled_ = true;
    effort_ = node_effort(site.code.shape, 0) / site.code.shape.n;
    for (const uint64_t factor : labelling.group_order.factors()) effort_ = times(effort_, factor);
    effort_ = std::min(effort_, greatest_search_effort_);
    if (keeps_the_code(labelling, site.code)) site.labelling = std::move(labelling);
  }

  std::optional<Matrix> smaller_;
  uint64_t effort_;
  uint64_t greatest_search_effort_;
  bool is_labelled_ = false;
};

}  // namespace

// A Reed-Solomon code has no light words to wait for, but its projector may tell the scalars of its columns
// apart. So the search waits only for that.
std::unique_ptr<Invariant> by_evaluation_points(const Subject& code) {
  std::optional<Matrix> points = evaluation_points(*code.basis);
  const uint64_t effort = points ? 0 : kCountless;
  return std::make_unique<SmallerCode>(std::move(points), effort, 16 * projector_effort(code.shape));
}

std::unique_ptr<Invariant> by_schur_products(const Subject& code) {
  return std::make_unique<SmallerCode>(std::nullopt, schur_product_effort(code.shape), kCountless);
}

}  // namespace equicode
