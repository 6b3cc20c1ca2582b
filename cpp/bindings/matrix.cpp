#include <algorithm>
#include <bit>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "bindings/convert.hpp"
#include "field/elimination.hpp"
#include "kinds/function/projection.hpp"
#include "kinds/matrix/code_matrices.hpp"
#include "kinds/ring/z4.hpp"
#include "sift/graph6.hpp"

namespace equicode::bindings {
namespace {

MatrixTask make_task(TaskShape shape, size_t rows, size_t columns, const nb::bytes& entries,
                     std::vector<uint32_t> colors = {}, std::string tag = {}) {
  const auto* first = static_cast<const uint8_t*>(entries.data());
  MatrixTask task = {.shape = shape,
                     .rows = rows,
                     .columns = columns,
                     .entries = {first, first + entries.size()},
                     .colors = std::move(colors),
                     .tag = std::move(tag)};
  task.validate();
  return task;
}

Z4Code make_z4(size_t n, const nb::bytes& entries) {
  const MatrixTask task = make_task(TaskShape::kZ4, entries.size() / std::max<size_t>(n, 1), n, entries);
  return interruptibly([&] {
    return Z4Code({.data = task.entries.data(), .count = task.rows, .size = n, .stride = n}, all_points(n));
  });
}

nb::bytes unpacked_bits(const BitMatrix& bits) {
  if (bits.rows() * bits.columns() > kMaxEntries) throw TooLarge("the binary matrix has too many entries");
  std::vector<uint8_t> entries(bits.rows() * bits.columns());
  for (size_t i = 0; i < bits.rows(); i++)
    for_each_one(bits[i], [&](Point j) { entries[(i * bits.columns()) + j] = 1; });
  return to_bytes<uint8_t>(entries);
}

void bind_tasks(nb::module_& module) {
  module.attr("MAX_VERTICES") = kMaxVertices;
  module.attr("MAX_Z4_LENGTH") = kMaxZ4Length;

  nb::enum_<TaskShape>(module, "Shape")
      .value("matrix", TaskShape::kMatrix)
      .value("graph", TaskShape::kGraph)
      .value("signs", TaskShape::kSigns)
      .value("code_pair", TaskShape::kCodePair)
      .value("z4", TaskShape::kZ4)
      .value("ccz_table", TaskShape::kCczTable)
      .value("ea_table", TaskShape::kEaTable);

  nb::class_<MatrixBatch>(module, "MatrixBatch")
      .def(nb::init<>())
      .def("__len__", [](const MatrixBatch& batch) { return batch.tasks.size(); })
      .def("append",
           [](MatrixBatch& batch, TaskShape shape, size_t rows, size_t columns, const nb::bytes& entries,
              std::vector<uint32_t> colors, const nb::bytes& tag) {
             batch.tasks.push_back(
                 make_task(shape, rows, columns, entries, std::move(colors), to_string(tag)));
           })
      .def("task", [](const MatrixBatch& batch, size_t index) {
        const MatrixTask& task = batch.tasks.at(index);
        return nb::make_tuple(task.columns, to_bytes<uint8_t>(task.entries), to_bytes<char>(task.tag));
      });

  module.def("scan_graph6", [](const nb::bytes& text, size_t start, const nb::bytes& graph_tag,
                               const nb::bytes& digraph_tag) {
    const std::string_view rest = std::string_view(text.c_str(), text.size()).substr(start);
    const GraphTags tags = {.graph = to_string(graph_tag), .digraph = to_string(digraph_tag)};
    MatrixBatch batch;
    const GraphScanEnd end = interruptibly([&] { return scan_graph6(rest, tags, batch); });
    return std::tuple(std::move(batch), start + end.offset, end.lines, nb::str(end.error.c_str()));
  });
}

void bind_reductions(nb::module_& module) {
  module.def("word_matrix", [](unsigned q, size_t n, const nb::bytes& entries, Equivalence equivalence) {
    Matrix basis = view_code(q, n, entries).to_code().generator;
    const ColoredMatrix matrix = interruptibly([&] {
      row_reduce(basis);
      return word_matrix(basis, Buffer<uint32_t>(n), equivalence);
    });
    const std::vector<uint32_t> colors(matrix.colors().begin(), matrix.colors().end());
    return nb::make_tuple(matrix.columns(), unpacked_bits(matrix.planes()[0]), colors);
  });

  module.def("hyperplanes", [](unsigned q, size_t k) {
    const uint64_t count = projective_count(Field::of(q).order(), k);
    if (k == 0 || times(count, count) > kMaxEntries)
      throw TooLarge("the projective space has too many points");
    const Matrix points = projective_points(Field::of(q), k);
    return nb::make_tuple(to_bytes(points),
                          unpacked_bits(interruptibly([&] { return hyperplane_incidence(points); })));
  });

  module.def("z4_basis", [](size_t n, const nb::bytes& entries) {
    return to_bytes<uint8_t>(make_z4(n, entries).basis());
  });
  module.def("z4_negations", [](size_t n, const nb::bytes& entries) {
    Z4Code code = make_z4(n, entries);
    return to_bytes(interruptibly([&] { return code.minimize_signs(); }));
  });

  module.def("separating_forms", [](const std::vector<uint32_t>& points, size_t dimension) {
    const auto bits = [](size_t number) { return static_cast<size_t>(std::bit_width(number)); };
    if (!std::has_single_bit(points.size()) ||
        std::max(bits(points.size() - 1), bits(std::ranges::max(points))) > dimension)
      throw std::invalid_argument("the points are not a power of two in number, or do not fit the dimension");
    return interruptibly([&] { return separating_forms(points, dimension); });
  });
}

}  // namespace

void bind_matrix(nb::module_& module) {
  bind_tasks(module);
  bind_reductions(module);
}

}  // namespace equicode::bindings
