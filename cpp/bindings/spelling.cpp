// The writers of Python get the text of their matrices and classes from here.
#include "sift/spelling.hpp"

#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include "bindings/convert.hpp"
#include "sift/listing.hpp"

namespace equicode::bindings {
namespace {

void bind_spelling(nb::module_& module) {
  module.def("spell_matrix", [](const nb::bytes& entries, size_t columns, std::string_view between_entries,
                                std::string_view between_rows, size_t entry_width) {
    std::string text;
    append_matrix(
        text, {static_cast<const uint8_t*>(entries.data()), entries.size()}, columns,
        {.entry_width = entry_width, .between_entries = between_entries, .between_rows = between_rows});
    return text;
  });

  using Text = std::string_view;
  using Style = std::tuple<Text, Text, Text, Text, Text, bool, bool, unsigned>;
  module.def("list_classes", [](const CodeBatch& batch, const Canonization& work,
                                const std::vector<size_t>& places, const std::vector<Text>& keys,
                                uint64_t first_number, uint64_t index_of_batch, const Style& style) {
    const auto& [pattern, before_name, after_name, between_entries, between_rows, aligns, needs_basis,
                 largest_field] = style;
    return list_classes(
        batch, work,
        {.places = places, .keys = keys, .first_number = first_number, .index_of_batch = index_of_batch},
        {.pattern = pattern,
         .before_name = before_name,
         .after_name = after_name,
         .layout = {.entry_width = 0, .between_entries = between_entries, .between_rows = between_rows},
         .aligns_entries = aligns,
         .needs_independent_rows = needs_basis,
         .largest_field = largest_field});
  });
}

const Registration kSpellingBindings(bind_spelling);

}  // namespace
}  // namespace equicode::bindings
