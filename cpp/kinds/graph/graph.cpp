#include "kinds/graph/graph.hpp"

#include <utility>

#include "kinds/matrix/labelling.hpp"

namespace equicode {
namespace {

// Loops become colours, and a dense graph is replaced by its complement.
Labelling write_graph(const MatrixInput& input, FormWriter& form, Context& context) {
  const size_t n = input.columns;
  std::vector<BitMatrix> planes;
  BitMatrix& arcs = planes.emplace_back(BitMatrix::from_bytes(input.view()));
  Buffer<uint32_t> colors = input.column_colors();
  for (size_t i = 0; i < n; i++) {
    const bool has_loop = arcs.get(i, i);
    colors[i] = (2 * colors[i]) + (has_loop ? 1 : 0);
    if (has_loop) arcs.flip(i, i);
  }
  const bool is_dense = (2 * count_ones(arcs.all_words())) + n > n * n;
  form.put_number(is_dense ? 1 : 0);
  for (size_t i = 0; is_dense && i < n; i++) {
    arcs.flip_row(i);
    arcs.flip(i, i);
  }
  return write_matrix({std::move(planes), std::move(colors), true}, form, context);
}

bool is_graph(const MatrixInput& input) {
  return input.rows == input.columns && input.rows <= kMaxVertices && input.has_one_layer_below(2) &&
         (input.colors.empty() || input.colors.size() == input.columns);
}

}  // namespace

const InputKind kGraphInput = {.name = "graph", .accepts = is_graph, .canonize = write_graph};

}  // namespace equicode
