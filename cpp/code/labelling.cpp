// Folding, dualising and splitting change scalars but not which permutations belong to automorphisms. So they
// deal in permutations alone, and one inner minimisation of the original code recovers the rest.
#include "code/labelling.hpp"

#include <algorithm>
#include <span>
#include <tuple>
#include <utility>

#include "code/folding.hpp"
#include "code/inner.hpp"
#include "code/ladder.hpp"
#include "code/point_set.hpp"

namespace equicode {
namespace {

Buffer<uint32_t> colors_by_column(const PointSet& points, std::span<const uint32_t> colors) {
  Buffer<uint32_t> result(points.size());
  for (size_t column = 0; column < result.size(); column++) result[column] = colors[points.name(column)];
  return result;
}

void rename(Labelling& labelling, const PointSet& points) {
  Buffer<Point> names = points.unit_names;
  names.append(points.vector_names);
  rename_points(labelling, names);
}

Labelling label_irreducible(const Matrix& basis, std::span<const uint32_t> colors, Equivalence equivalence,
                            Context& context) {
  Refiner refiner(std::span(&basis, 1), equivalence, context);
  return climb_and_search(refiner, colors);
}

// Weighing words is exponential in the dimension, so the smaller of a code and its dual is searched.
void choose_smaller_side(PointSet& points) {
  if (2 * points.dimension() > points.size()) points.dualize();
}

struct Summand {
  Labelling labelling;
  // With the columns in canonical order, these identify the class of the summand.
  std::vector<uint32_t> colors;
  bool is_dual;
  std::vector<Element> matrix;

  [[nodiscard]] auto certificate() const { return std::tie(colors, is_dual, matrix); }
  bool operator==(const Summand& other) const { return certificate() == other.certificate(); }
  auto operator<=>(const Summand& other) const { return certificate() <=> other.certificate(); }
};

Summand label_summand(PointSet points, std::span<const uint32_t> colors, Equivalence equivalence,
                      Context& context) {
  const size_t dimension = points.dimension();
  choose_smaller_side(points);
  const Matrix basis = points.generator();
  Labelling labelling = label_irreducible(basis, colors_by_column(points, colors), equivalence, context);
  Matrix matrix = basis.select_columns(labelling.order);
  minimize(matrix, equivalence);
  rename(labelling, points);
  std::vector<uint32_t> ordered_colors;
  for (const Point name : labelling.order) ordered_colors.push_back(colors[name]);
  return {.labelling = std::move(labelling),
          .colors = std::move(ordered_colors),
          .is_dual = points.dimension() != dimension,
          .matrix = matrix.to_entries()};
}

// The wreath products of the summands' groups. `summands` are sorted.
Labelling combine(const std::vector<Summand>& summands) {
  Labelling result;
  for (auto first = summands.begin(), end = first; first != summands.end(); first = end) {
    const size_t start = result.order.size();
    for (; end != summands.end() && *end == *first; ++end) {
      result.order.append(end->labelling.order);
      result.group_order.multiply(first->labelling.group_order);
    }
    result.group_order.multiply_by_factorial(static_cast<size_t>(end - first));
    result.generators.insert(result.generators.end(), first->labelling.generators.begin(),
                             first->labelling.generators.end());
    add_block_permutations(std::span(result.order).subspan(start), first->colors.size(), result.generators);
  }
  return result;
}

// The field automorphism is one for all summands. So each conjugate of the sum is labelled linearly.
Labelling label_direct_sum(const PointSet& whole, std::vector<PointSet> parts,
                           std::span<const uint32_t> colors, Equivalence equivalence, Context& context) {
  const bool semilinear = equivalence == Equivalence::kSemilinear;
  std::vector<std::vector<Summand>> conjugates(semilinear ? whole.vectors.field().degree() : 1);
  for (std::vector<Summand>& summands : conjugates) {
    for (PointSet& part : parts) {
      summands.push_back(
          label_summand(part, colors, semilinear ? Equivalence::kLinear : equivalence, context));
      if (conjugates.size() > 1) part.vectors.conjugate(1);
    }
    std::ranges::sort(summands);
  }
  const auto least = std::ranges::min_element(conjugates);
  Labelling result = combine(*least);
  const auto next_equal = std::find(least + 1, conjugates.end(), *least);
  if (next_equal == conjugates.end()) return result;

  // Field automorphisms that fix the code without a permutation add nothing to the group on coordinates.
  Matrix generator = whole.generator();
  const size_t index =
      minimize(generator, equivalence).frobenius_step / static_cast<size_t>(next_equal - least);
  if (index == 1) return result;
  result.group_order.multiply(index);
  const Buffer<Point> images = combine(*next_equal).order;
  Moves& moves = result.generators.emplace_back();
  for (size_t i = 0; i < images.size(); i++) {
    if (images[i] != result.order[i]) moves.push_back({.from = result.order[i], .to = images[i]});
  }
  return result;
}

Labelling label_folded(PointSet& points, std::span<const uint32_t> colors, Equivalence equivalence,
                       Context& context) {
  if (points.size() == 0) return {};
  choose_smaller_side(points);
  std::vector<PointSet> parts = split_direct_sum(points);
  if (!parts.empty()) return label_direct_sum(points, std::move(parts), colors, equivalence, context);
  Labelling labelling =
      label_irreducible(points.generator(), colors_by_column(points, colors), equivalence, context);
  rename(labelling, points);
  return labelling;
}

}  // namespace

Labelling label_code(const Matrix& basis, const Buffer<Point>& pivots, Buffer<uint32_t> colors,
                     Equivalence equivalence, Context& context) {
  PointSet points = PointSet::dual_of(basis, pivots);
  const Twins folding = fold_columns(points, std::move(colors), equivalence);
  return folding.unfold(label_folded(points, folding.colors(), equivalence, context));
}

Labelling label_systematic(const Matrix& basis, std::span<const uint32_t> colors, Equivalence equivalence,
                           const Settings& settings) {
  Context context(settings);
  return label_code(basis, all_points(basis.rows()),
                    colors.empty() ? Buffer<uint32_t>(basis.columns()) : Buffer<uint32_t>(colors),
                    equivalence, context);
}

}  // namespace equicode
