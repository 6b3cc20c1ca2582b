#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>

#include <memory>
#include <utility>

#include "bindings/convert.hpp"
#include "classify/augmentation/augmentation_tree.hpp"
#include "classify/augmentation/extender.hpp"
#include "classify/augmentation/extensions.hpp"
#include "classify/constraints/table.hpp"
#include "classify/subtrees.hpp"

namespace equicode::bindings {
namespace {

using PackedRoot = std::tuple<nb::bytes, nb::bytes, double, uint8_t>;

std::vector<PackedRoot> pack_roots(const Subtrees& subtrees) {
  std::vector<PackedRoot> packed;
  for (const Subtrees::Root& root : subtrees.pending())
    packed.emplace_back(to_bytes<char>(root.name), to_bytes<char>(root.node), root.share,
                        static_cast<uint8_t>(root.role));
  return packed;
}

Subtrees with_roots(const Subtrees& subtrees, const std::vector<PackedRoot>& packed) {
  std::vector<Subtrees::Root> roots;
  roots.reserve(packed.size());
  for (const auto& [name, node, share, role] : packed)
    roots.push_back({.name = {name.c_str(), name.size()},
                     .node = {node.c_str(), node.size()},
                     .share = share,
                     .role = static_cast<Subtrees::Role>(role)});
  return subtrees.with(std::move(roots));
}

void bind_problem(const nb::module_& module) {
  nb::enum_<Method>(module, "Method").value("columns", Method::kColumns).value("rows", Method::kRows);

  nb::class_<Problem>(module, "Problem")
      .def("__init__",
           [](Problem* self, unsigned q, Equivalence equivalence, Method method, std::vector<bool> weights,
              size_t min_length, size_t dual_distance, const std::map<std::string, size_t>& others) {
             Constraints constraints = {.weights = std::move(weights),
                                        .min_length = min_length,
                                        .dual_distance = dual_distance,
                                        .others = {}};
             for (const auto& [name, value] : others)
               constraints.others.push_back(make_constraint(name, Field::of(q), value));
             new (self) Problem(Field::of(q), equivalence, method, std::move(constraints));
           });
}

void bind_subtrees(const nb::module_& module) {
  nb::enum_<Yield>(module, "Yield")
      .value("counts", Yield::kCounts)
      .value("orders", Yield::kOrders)
      .value("codes", Yield::kCodes);

  nb::class_<Findings>(module, "Findings")
      .def_ro("share", &Findings::share)
      .def_prop_ro("place", [](const Findings& findings) { return to_bytes<char>(findings.place); })
      .def_ro("balances", &Findings::balances)
      .def("counts",
           [](const Findings& findings) {
             nb::list counts;
             for (const auto& [parameters, count] : findings.counts)
               counts.append(nb::make_tuple(parameters.first, parameters.second, count));
             return counts;
           })
      .def("codes", [](const Findings& findings) {
        nb::list codes;
        for (const auto& [parameters, entries] : findings.codes)
          codes.append(nb::make_tuple(parameters.first, parameters.second, to_bytes<Element>(entries)));
        return codes;
      });

  nb::class_<Subtrees>(module, "Subtrees")
      .def("__len__", &Subtrees::size)
      .def("split", &Subtrees::split)
      .def("copy", [](const Subtrees& subtrees) { return subtrees; })
      .def("pending", pack_roots)
      .def("with_pending", with_roots)
      .def("keep_part",
           [](Subtrees& subtrees, size_t part, size_t parts) {
             if (part >= parts || parts > UINT32_MAX) throw std::invalid_argument("there is no such part");
             interruptibly([&] { subtrees.keep_part(part, parts); });
           })
      .def("walk", [](Subtrees& subtrees, const Stop& stop, double seconds) {
        return interruptibly(stop, [&] { return subtrees.walk(seconds); });
      });
}

}  // namespace

void bind_classify(nb::module_& module) {
  bind_problem(module);
  bind_subtrees(module);
  bind_lattice(module);

  module.def("augmentation_tree",
             [](const Problem& problem, size_t rank, std::vector<bool> wanted_lengths, Yield yield) {
               return Subtrees(
                   std::make_shared<const AugmentationTree>(problem, rank, std::move(wanted_lengths), yield));
             });
  module.attr("SEARCH_VERSION") = kSearchVersion;
  module.def("extension_cost", extension_cost);
  nb::enum_<Step>(module, "Step")
      .value("column", Step::kColumn)
      .value("row_and_column", Step::kRowAndColumn)
      .value("row", Step::kRow);
  module.def("extensions", [](const Problem& problem, size_t n, const nb::bytes& entries,
                              const std::vector<uint32_t>& colors, Step step) {
    const CodeView code = view_code(problem.field().order(), n, entries);
    const Matrix found =
        interruptibly([&] { return extensions(problem, code.to_code().generator, colors, step); });
    nb::list vectors;
    for (size_t i = 0; i < found.rows(); i++) vectors.append(nb::bytes(found[i], found.columns()));
    return vectors;
  });
}

}  // namespace equicode::bindings
