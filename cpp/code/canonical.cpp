#include "code/canonical.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "code/inner.hpp"
#include "code/labelling.hpp"
#include "field/elimination.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/sorting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

Buffer<uint32_t> color_ranks(const Code& code) {
  Buffer<uint32_t> ranks(code.generator.columns());
  std::vector<int64_t> sorted = code.colors;
  sort_with_checkpoints(sorted);
  for (size_t i = 0; i < code.colors.size(); i++) {
    ranks[i] = static_cast<uint32_t>(std::ranges::lower_bound(sorted, code.colors[i]) - sorted.begin());
  }
  return ranks;
}

struct Arrangement {
  Matrix matrix;
  InnerMinimum inner;
  Isometry map;  // From the code onto that of `matrix`.
};

// Puts the columns in that order and minimises.
Arrangement arrange(const Matrix& basis, const Buffer<Point>& order, Equivalence equivalence) {
  Matrix matrix = basis.select_columns(order);
  InnerMinimum inner = minimize(matrix, equivalence);
  Isometry map = {.permutation = Buffer<Point>(order.size()),
                  .scalars = Buffer<Element>(order.size(), 1),
                  .frobenius = inner.frobenius};
  for (Point i = 0; i < order.size(); i++) map.permutation[order[i]] = i;
  for (size_t i = 0; i < inner.scalars.size(); i++) map.scalars[order[i]] = inner.scalars[i];
  return {.matrix = std::move(matrix), .inner = std::move(inner), .map = std::move(map)};
}

// For each column, a number below k + n for its indecomposable summand. A zero column is a summand.
Buffer<uint32_t> summands_of_columns(const Arrangement& arranged) {
  const Matrix& matrix = arranged.matrix;
  Buffer<uint32_t> summands(matrix.columns());
  for (size_t j = 0; j < matrix.columns(); j++) {
    size_t i = 0;
    while (i < matrix.rows() && matrix[i][j] == 0) i++;
    summands[j] = i < matrix.rows() ? arranged.inner.blocks[i] : static_cast<uint32_t>(i + j);
  }
  return summands;
}

// The automorphisms that move no coordinate: a scalar for each summand, and the remaining conjugations.
void multiply_by_inner_order(GroupOrder& order, const Arrangement& arranged) {
  const Field& field = arranged.matrix.field();
  const Buffer<uint32_t> summands = summands_of_columns(arranged);
  const size_t k = arranged.matrix.rows();
  for (size_t i = 0; i < k; i++) {
    if (arranged.inner.blocks[i] == i) order.multiply(field.order() - 1);
  }
  for (const uint32_t summand : summands) {
    if (summand >= k) order.multiply(field.order() - 1);
  }
  order.multiply(field.degree() / arranged.inner.frobenius_step);
}

// A long code with many classes of repeated columns, or many summands, needs a generator for each.
void require_room(size_t generators, size_t n) {
  constexpr size_t kMaxGeneratorEntries = size_t{1} << 27;
  if (generators * n <= kMaxGeneratorEntries) return;
  throw TooLarge("the group needs too many generators of length " + std::to_string(n) + " to list them");
}

// One scalar is enough for each orbit of summands.
void add_scalar_generators(const Arrangement& arranged, const std::vector<Moves>& moves,
                           std::vector<Isometry>& generators) {
  const size_t n = arranged.matrix.columns();
  const Buffer<uint32_t> summands = summands_of_columns(arranged);
  DisjointSets orbits(arranged.matrix.rows() + n);
  for (const Moves& generator : moves) {
    for (const auto [from, to] : generator) orbits.join(summands[from], summands[to]);
  }
  Buffer<bool> served(arranged.matrix.rows() + n);
  Buffer<uint32_t> chosen;
  for (const uint32_t summand : summands) {
    if (!std::exchange(served[orbits.find(summand)], true)) chosen.push_back(summand);
  }
  require_room(generators.size() + chosen.size(), n);
  for (const uint32_t summand : chosen) {
    Isometry& scaling = generators.emplace_back(Isometry::identity(n));
    for (size_t j = 0; j < n; j++) {
      if (summands[j] == summand) scaling.scalars[j] = arranged.matrix.field().primitive();
    }
    checkpoint(n);
  }
}

}  // namespace

Canonical canonize(Code code, Equivalence equivalence, Context& context) {
  const Buffer<Point> pivots = row_reduce(code.generator);
  if (std::ranges::all_of(code.colors, [](int64_t color) { return color == 0; })) code.colors.clear();
  Labelling labelling = label_code(code.generator, pivots, color_ranks(code), equivalence, context);
  if (!code.colors.empty()) {
    Buffer<Point> places(labelling.order.size());
    for (Point i = 0; i < places.size(); i++) places[labelling.order[i]] = i;
    sort_with_checkpoints(labelling.order,
                          [&](Point point) { return std::pair(code.colors[point], places[point]); });
    std::ranges::sort(code.colors);
  }
  Arrangement arranged = arrange(code.generator, labelling.order, equivalence);
  if (has_scalars(code.generator.field(), equivalence))
    multiply_by_inner_order(labelling.group_order, arranged);
  return {.form = {.generator = std::move(arranged.matrix), .colors = std::move(code.colors)},
          .map = std::move(arranged.map),
          .group_order = std::move(labelling.group_order),
          .moves = std::move(labelling.generators)};
}

std::vector<Isometry> lift_moves(const Matrix& basis, Equivalence equivalence,
                                 const std::vector<Moves>& moves) {
  require_room(moves.size(), basis.columns());
  const Field& field = basis.field();
  const Isometry identity = Isometry::identity(basis.columns());
  std::vector<Isometry> generators(moves.size(), identity);
  for (size_t i = 0; i < moves.size(); i++) {
    for (const auto [from, to] : moves[i]) generators[i].permutation[from] = to;
  }
  if (!has_scalars(field, equivalence)) return generators;

  // The code and its permuted copy minimise to one matrix.
  const Arrangement unmoved = arrange(basis, identity.permutation, equivalence);
  const Isometry back = inverse(field, unmoved.map);
  for (Isometry& generator : generators) {
    generator = compose(field, back, arrange(basis, inverse(field, generator).permutation, equivalence).map);
  }
  add_scalar_generators(unmoved, moves, generators);
  if (unmoved.inner.frobenius_step < field.degree()) {
    Isometry conjugation = identity;
    conjugation.frobenius = unmoved.inner.frobenius_step;
    generators.push_back(compose(field, back, compose(field, conjugation, unmoved.map)));
  }
  return generators;
}

std::vector<Isometry> automorphisms(Code code, Equivalence equivalence, const std::vector<Moves>& moves) {
  row_reduce(code.generator);
  std::vector<Isometry> generators = lift_moves(code.generator, equivalence, moves);
  for (const Isometry& generator : generators) check_witness(generator, code, code, equivalence);
  return generators;
}

void check_witness(const Isometry& map, const Code& source, const Code& target, Equivalence equivalence) {
  const auto color = [](const Code& code, size_t i) { return code.colors.empty() ? 0 : code.colors[i]; };
  bool valid = map.frobenius == 0 || equivalence == Equivalence::kSemilinear;
  Buffer<bool> reached(map.permutation.size());
  for (size_t i = 0; i < map.permutation.size(); i++) {
    const Point image = map.permutation[i];
    const bool scalar_allowed =
        equivalence == Equivalence::kPermutation ? map.scalars[i] == 1 : map.scalars[i] != 0;
    valid = valid && scalar_allowed && !reached[image] && color(source, i) == color(target, image);
    reached[image] = true;
  }
  Matrix image = apply(map, source.generator);
  row_reduce(image);
  if (!valid || image != target.generator) throw std::logic_error("internal error: a map failed its check");
}

}  // namespace equicode
