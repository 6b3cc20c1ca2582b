// Batches of the objects other than linear codes. What only one kind needs is bound in its own folder.
#include <string_view>
#include <utility>

#include "bindings/convert.hpp"
#include "kinds/graph/graph.hpp"
#include "kinds/table.hpp"
#include "sift/graph6.hpp"

namespace equicode::bindings {
namespace {

// Its values are the places in the table of kinds.
enum class KindIndex : uint8_t {};

}  // namespace

MatrixInput make_input(const InputKind& kind, size_t rows, size_t columns, const nb::bytes& entries,
                       std::vector<uint32_t> colors, std::string tag) {
  const auto* first = static_cast<const uint8_t*>(entries.data());
  MatrixInput input = {.kind = &kind,
                       .rows = rows,
                       .columns = columns,
                       .entries = {first, first + entries.size()},
                       .colors = std::move(colors),
                       .tag = std::move(tag)};
  input.validate();
  return input;
}

void bind_inputs(nb::module_& module) {
  module.attr("MAX_VERTICES") = kMaxVertices;

  nb::enum_<KindIndex> shapes(module, "Shape");
  for (size_t i = 0; i < input_kinds().size(); i++)
    shapes.value(input_kinds()[i]->name, static_cast<KindIndex>(i));

  nb::class_<MatrixBatch>(module, "MatrixBatch")
      .def(nb::init<>())
      .def("__len__", [](const MatrixBatch& batch) { return batch.inputs.size(); })
      .def("append",
           [](MatrixBatch& batch, KindIndex index, size_t rows, size_t columns, const nb::bytes& entries,
              std::vector<uint32_t> colors, const nb::bytes& tag) {
             batch.inputs.push_back(make_input(*input_kinds()[static_cast<size_t>(index)], rows, columns,
                                               entries, std::move(colors), to_string(tag)));
           })
      .def("input", [](const MatrixBatch& batch, size_t index) {
        const MatrixInput& input = batch.inputs.at(index);
        return nb::make_tuple(input.columns, to_bytes<uint8_t>(input.entries), to_bytes<char>(input.tag));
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

}  // namespace equicode::bindings
