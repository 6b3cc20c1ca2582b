#include "code/invariants/stand_in.hpp"

#include <algorithm>

#include "code/effort.hpp"
#include "code/inner.hpp"
#include "code/invariants/reed_solomon.hpp"
#include "code/invariants/schur_products.hpp"
#include "code/labelling.hpp"
#include "code/ladder.hpp"
#include "field/elimination.hpp"
#include "runtime/counting.hpp"

namespace equicode {

// Even a mere permutation of a code moves its evaluation points by a linear map.
StandIn::StandIn(const Matrix& basis, Equivalence equivalence)
    : basis_(basis),
      equivalence_(equivalence),
      maps_(equivalence == Equivalence::kPermutation ? Equivalence::kLinear : equivalence),
      code_(is_used(Rung::kEvaluationPoints, true) ? evaluation_points(basis) : std::nullopt) {
  if (code_) return;
  rung_ = Rung::kSchurProducts;
  effort_ = schur_product_effort(Shape::of(basis));
}

std::optional<Labelling> StandIn::step(const Partition& root) {
  if (!code_) {
    find_by_products();
    return std::nullopt;
  }
  if (!is_labelled_) return label(*code_, root);
  return label_through(*code_, maps_, basis_, equivalence_, root.cells());
}

void StandIn::find_by_products() {
  code_ = smaller_by_products(basis_, effort_);
  effort_ = code_ ? telling_words_effort(Shape::of(*code_)) : kCountless;
}

std::optional<Labelling> StandIn::label(Matrix code, const Partition& root) {
  const Buffer<Point> pivots = row_reduce(code);
  Context context({.form_version = 1});
  Labelling labelling = label_code(code, pivots, Buffer<uint32_t>(root.cells()), maps_, context);
  if (keeps_the_code(labelling)) return labelling;
  is_labelled_ = true;
  effort_ = search_effort(labelling.group_order);
  return std::nullopt;
}

// There is a leaf for each coset of the group of the code, which is guessed to have about n elements. A
// Reed-Solomon code has no light words to wait for, but its projector may tell the scalars of its columns
// apart.
uint64_t StandIn::search_effort(const GroupOrder& order) const {
  const Shape shape = Shape::of(basis_);
  uint64_t effort = node_effort(shape, 0) / shape.n;
  for (const uint64_t factor : order.factors()) effort = times(effort, factor);
  return rung_ == Rung::kEvaluationPoints ? std::min(effort, 16 * projector_effort(shape)) : effort;
}

// Whether each generator belongs to an automorphism of the code.
bool StandIn::keeps_the_code(const Labelling& labelling) const {
  const auto form_after = [&](const Moves& moves) {
    Buffer<Point> order = all_points(basis_.columns());
    for (const auto [from, to] : moves) order[from] = to;
    Matrix matrix = basis_.select_columns(order);
    minimize(matrix, equivalence_);
    return matrix;
  };
  const Matrix unmoved = form_after({});
  return std::ranges::all_of(labelling.generators,
                             [&](const Moves& moves) { return form_after(moves) == unmoved; });
}

}  // namespace equicode
