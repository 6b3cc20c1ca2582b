#include <nanobind/stl/string.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string_view>

#include "bindings/convert.hpp"
#include "code/invariants/alone.hpp"
#include "sift/canonization.hpp"
#include "sift/class_table.hpp"
#include "sift/qextension.hpp"

namespace equicode::bindings {
namespace {

void bind_batch(nb::module_& module) {
  module.attr("MAX_LENGTH") = kMaxLength;
  module.attr("MAX_ENTRIES") = kMaxEntries;

  nb::class_<CodeBatch>(module, "CodeBatch")
      .def(nb::init<>())
      .def("__len__", &CodeBatch::size)
      .def(
          "append",
          [](CodeBatch& batch, unsigned q, size_t n, const nb::bytes& entries, const Colors& colors,
             const nb::bytes& tag) {
            batch.append(view_code(q, n, entries, colors), {tag.c_str(), tag.size()});
          },
          nb::arg("q"), nb::arg("n"), nb::arg("entries"), nb::arg("colors").none(),
          nb::arg("tag") = nb::bytes(""))
      .def("code", [](const CodeBatch& batch, size_t index) {
        const CodeView code = batch[index];
        return nb::make_tuple(code.field->order(), code.length, to_bytes(code.entries),
                              to_bytes<char>(code.name));
      });

  module.def("scan_qextension", [](const nb::bytes& text, size_t start, const nb::dict& tables) {
    Numberings numberings;
    for (const auto [key, value] : tables) {
      const Field& field = Field::of(nb::cast<unsigned>(key));
      const auto table = nb::cast<nb::bytes>(value);
      if (table.size() < field.order()) throw std::invalid_argument("a numbering is too short");
      const std::span numbers(static_cast<const Element*>(table.data()), field.order());
      if (std::ranges::max(numbers) >= field.order())
        throw std::invalid_argument("a numbering leaves the field");
      std::ranges::copy(numbers, numberings[field.order()].begin());
    }
    const std::string_view rest = std::string_view(text.c_str(), text.size()).substr(start);
    CodeBatch batch;
    const ScanEnd end = interruptibly([&] { return scan_qextension(rest, numberings, batch); });
    return std::tuple(std::move(batch), start + end.offset, end.lines);
  });
}

Settings checked_settings(std::optional<uint8_t> form_version, double error_bound,
                          const std::optional<std::string>& only_invariant) {
  if (form_version && (*form_version < 1 || *form_version > kNewestFormVersion))
    throw std::invalid_argument("there is no such form version");
  if (std::isnan(error_bound) || error_bound < 0 || error_bound >= 1)
    throw std::invalid_argument("the error bound must be at least 0 and less than 1");
  return {.form_version = form_version,
          .error_bound = error_bound,
          .ladder = only_invariant ? &ladders_of_one_invariant().at(*only_invariant) : nullptr};
}

void bind_canonization(const nb::module_& module) {
  nb::enum_<Detail>(module, "Detail")
      .value("forms", Detail::kForms)
      .value("groups", Detail::kGroups)
      .value("witnesses", Detail::kWitnesses);

  nb::enum_<Route>(module, "Route").value("direct", Route::kDirect).value("matrix", Route::kMatrix);

  nb::class_<Canonization>(module, "Canonization")
      .def(
          "__init__",
          [](Canonization* work, const CodeBatch& batch, Equivalence equivalence, Detail detail, Route route,
             std::optional<uint8_t> form_version, double error_bound,
             const std::optional<std::string>& only_invariant) {
            new (work) Canonization(batch, equivalence, detail, route,
                                    checked_settings(form_version, error_bound, only_invariant));
          },
          nb::arg("batch"), nb::arg("equivalence"), nb::arg("detail"), nb::arg("route") = Route::kDirect,
          nb::arg("form_version").none() = kNewestFormVersion, nb::arg("error_bound") = 0.0,
          nb::arg("only_invariant") = nb::none(), nb::keep_alive<1, 2>())
      .def(
          "__init__",
          [](Canonization* work, const MatrixBatch& batch, Detail detail, std::optional<uint8_t> form_version,
             double error_bound, const std::optional<std::string>& only_invariant) {
            new (work)
                Canonization(batch, detail, checked_settings(form_version, error_bound, only_invariant));
          },
          nb::arg("batch"), nb::arg("detail"), nb::arg("form_version").none() = kNewestFormVersion,
          nb::arg("error_bound") = 0.0, nb::arg("only_invariant") = nb::none(), nb::keep_alive<1, 2>())
      .def("rests_on_chance", &Canonization::rests_on_chance)
      .def("run",
           [](Canonization& work, const Stop& stop) {
             // For the threads of a pool, which get no signals and so need not wait for the GIL.
             const nb::gil_scoped_release unlocked;
             const StopScope scope(stop);
             work.run(std::numeric_limits<double>::infinity());
           })
      .def("run_for",
           [](Canonization& work, const Stop& stop, double seconds) {
             interruptibly(stop, [&] { work.run(seconds); });
             return work.finished() == work.size();
           })
      .def_prop_ro("finished", &Canonization::finished)
      .def("form", [](const Canonization& work, size_t index) { return to_bytes<char>(work.form(index)); })
      .def("order_factors", [](const Canonization& work,
                               size_t index) { return work.symmetries(index).group_order.factors(); })
      .def("moves",
           [](const Canonization& work, size_t index) {
             std::vector<nb::bytes> packed;
             for (const Moves& moves : work.symmetries(index).moves) packed.push_back(to_bytes<Move>(moves));
             return packed;
           })
      .def("map", [](const Canonization& work, size_t index) { return pack(work.map(index)); });
}

}  // namespace

void bind_sift(nb::module_& module) {
  bind_batch(module);
  bind_canonization(module);
  std::vector<std::string> invariants;
  for (const auto& [name, ladder] : ladders_of_one_invariant()) invariants.push_back(name);
  module.attr("INVARIANTS") = invariants;

  nb::class_<ClassTable>(module, "ClassTable")
      .def(nb::init<>())
      .def("__len__", &ClassTable::size)
      .def("form", [](const ClassTable& table, size_t number) { return to_bytes<char>(table.form(number)); })
      .def("add_forms",
           [](ClassTable& table, const std::vector<nb::bytes>& forms) {
             std::vector<uint32_t> numbers(forms.size());
             for (size_t i = 0; i < forms.size(); i++)
               numbers[i] = table.add({forms[i].c_str(), forms[i].size()});
             return numbers;
           })
      .def("add", [](ClassTable& table, const Canonization& work) {
        std::vector<uint32_t> numbers(work.size());
        interruptibly([&] {
          for (size_t i = 0; i < numbers.size(); i++) numbers[i] = table.add(work.form(i));
        });
        return to_bytes<uint32_t>(numbers);
      });
}

}  // namespace equicode::bindings
