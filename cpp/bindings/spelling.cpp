// The writers of Python get the text of their matrices from here.
#include "sift/spelling.hpp"

#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include "bindings/convert.hpp"

namespace equicode::bindings {
namespace {

void bind_spelling(nb::module_& module) {
  module.def("spell_matrix", [](const nb::bytes& entries, size_t columns, std::string_view between_entries,
                                std::string_view between_rows, size_t entry_width) {
    return spell_matrix(
        {static_cast<const uint8_t*>(entries.data()), entries.size()}, columns,
        {.entry_width = entry_width, .between_entries = between_entries, .between_rows = between_rows});
  });
}

const Registration kSpellingBindings(bind_spelling);

}  // namespace
}  // namespace equicode::bindings
