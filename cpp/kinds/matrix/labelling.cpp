// Twins and isomorphic components give huge groups that the search would find one transposition at a time, so
// both are taken out first.
#include "kinds/matrix/labelling.hpp"

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "kinds/matrix/planes.hpp"
#include "kinds/matrix/structure.hpp"
#include "search/twins.hpp"

namespace equicode {
namespace {

struct Component {
  Labelling labelling;  // In the vertices of the whole.
  // With the vertices in canonical order, these identify its class.
  std::vector<uint32_t> colors;
  std::vector<uint64_t> bits;
};

Component label_component(const ColoredMatrix& whole, std::span<const Point> vertices, Context& context) {
  Buffer<uint32_t> colors;
  for (const Point vertex : vertices) colors.push_back(whole.colors()[vertex]);
  Component result;
  result.labelling = label_matrix({whole.planes_on(vertices), std::move(colors), whole.is_graph()}, context);
  rename_points(result.labelling, vertices);
  for (const Point vertex : result.labelling.order) result.colors.push_back(whole.colors()[vertex]);
  for (const BitMatrix& plane : whole.planes_on(result.labelling.order))
    result.bits.insert(result.bits.end(), plane.all_words().begin(), plane.all_words().end());
  return result;
}

// The group is a product of wreath products.
Labelling label_union(const ColoredMatrix& whole, const std::vector<std::vector<Point>>& parts,
                      Context& context) {
  std::vector<Component> components;
  components.reserve(parts.size());
  for (const std::vector<Point>& vertices : parts)
    components.push_back(label_component(whole, vertices, context));
  const auto identity = [&](Point i) { return std::tie(components[i].colors, components[i].bits); };
  Buffer<Point> sorted = all_points(parts.size());
  std::ranges::sort(sorted, {}, identity);
  Labelling result;
  for (size_t i = 0, copies = 0; i < sorted.size(); i++) {
    Labelling& own = components[sorted[i]].labelling;
    result.order.append(own.order);
    result.group_order.multiply(own.group_order);
    result.group_order.multiply(++copies);
    if (i + 1 < sorted.size() && identity(sorted[i]) == identity(sorted[i + 1])) continue;
    std::ranges::move(own.generators, std::back_inserter(result.generators));
    const size_t size = own.order.size();
    add_block_permutations(std::span(result.order).last(copies * size), size, result.generators);
    copies = 0;
  }
  return result;
}

Labelling label_in_any_color_order(const ColoredMatrix& matrix, Context& context) {
  if (matrix.vertices() <= 1)
    return {.order = all_points(matrix.vertices()), .group_order = {}, .generators = {}};
  Buffer<uint32_t> first = matrix.first_twins();
  const auto has_twins = [&] { return first != all_points(first.size()); };
  if (matrix.is_graph() && !has_twins()) first = matrix.first_twins(true);
  if (has_twins()) {
    return label_folded_twins(
        first, matrix.colors(), [&](std::span<const Point> kept, const Buffer<uint32_t>& colors) {
          return label_matrix({matrix.planes_on(kept), colors, matrix.is_graph()}, context);
        });
  }
  const std::vector<std::vector<Point>> parts = matrix.components();
  if (!parts.empty()) return label_union(matrix, parts, context);
  const bool points_are_rows = matrix.rows() < matrix.columns();
  if (std::optional<Labelling> labelling = label_plane(matrix, points_are_rows, context))
    return *std::move(labelling);
  return MatrixStructure(matrix, points_are_rows).label_vertices();
}

}  // namespace

Labelling label_matrix(const ColoredMatrix& matrix, Context& context) {
  Labelling result = label_in_any_color_order(matrix, context);
  sort_by_color(result.order, matrix.colors());
  return result;
}

Labelling label_matrix(const ColoredMatrix& matrix) {
  Context context({.form_version = 1});
  return label_matrix(matrix, context);
}

}  // namespace equicode
