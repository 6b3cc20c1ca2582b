// The objects other than linear codes, as the core takes them, and what each kind of them must supply.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "kinds/interface/form_writer.hpp"
#include "search/settings.hpp"
#include "search/symmetry.hpp"

namespace equicode {

struct MatrixInput;

// A kind says what the entries of an input mean, and so which maps count as equivalences.
struct InputKind {
  const char* name;  // Python knows it as this member of `_core.Shape`.
  // Tells whether the input is within the limits of this kind. It is only asked about an input that has one
  // or more whole layers of entries.
  bool (*accepts)(const MatrixInput& input);
  // Labels the input canonically, and writes it in that order. Two inputs must write the same bytes exactly
  // if they are equivalent.
  Labelling (*canonize)(const MatrixInput& input, FormWriter& form, Context& context);
};

struct MatrixInput {
  const InputKind* kind;
  size_t rows;
  size_t columns;
  // The entries come row after row. Some kinds take several such layers, one after another.
  std::vector<uint8_t> entries;
  // The colours of the columns and then of the rows. An empty list stands for zeros.
  std::vector<uint32_t> colors;
  // Whatever else gives the entries their meaning. It becomes part of the form.
  std::string tag;

  // Throws std::invalid_argument unless the sizes agree and the kind accepts the input.
  void validate() const;
  // These two are conditions that most kinds ask for.
  [[nodiscard]] bool has_one_layer_below(unsigned bound) const;
  [[nodiscard]] bool has_two_sides() const {
    return columns > 0 && (colors.empty() || colors.size() == columns + rows);
  }

  [[nodiscard]] RowsView<const uint8_t> view() const {
    return {.data = entries.data(), .count = rows, .size = columns, .stride = columns};
  }
  [[nodiscard]] Buffer<uint32_t> column_colors() const { return colors_from(0, columns); }
  [[nodiscard]] Buffer<uint32_t> row_colors() const { return colors_from(columns, rows); }

 private:
  [[nodiscard]] Buffer<uint32_t> colors_from(size_t first, size_t count) const {
    return colors.empty() ? Buffer<uint32_t>(count)
                          : Buffer<uint32_t>(std::span(colors).subspan(first, count));
  }
};

}  // namespace equicode
