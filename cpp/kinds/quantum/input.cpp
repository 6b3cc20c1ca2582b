#include <algorithm>

#include "field/elimination.hpp"
#include "kinds/quantum/code_pairs.hpp"

namespace equicode {
namespace {

Labelling write_code_pair(const MatrixInput& input, FormWriter& form, Context& context) {
  const Matrix none(Field::of(2), 0, input.columns);
  CodePair codes = {none, none};
  const Buffer<uint32_t> sides = input.row_colors();
  for (size_t i = 0; i < input.rows; i++) {
    Matrix& code = codes[sides[i] == 0 ? 0 : 1];
    code.resize_rows(code.rows() + 1);
    std::copy_n(&input.entries[i * input.columns], input.columns, code[code.rows() - 1]);
  }
  for (Matrix& code : codes) row_reduce(code);
  const Buffer<uint32_t> colors = input.column_colors();
  Labelling labelling = label_code_pair(codes, colors, context);
  form.put_colors(colors, labelling.order);
  for (const Matrix& code : codes) {
    Matrix arranged = code.select_columns(labelling.order);
    row_reduce(arranged);
    form.put_bits(arranged);
  }
  return labelling;
}

bool is_code_pair(const MatrixInput& input) {
  return input.has_two_sides() && input.has_one_layer_below(2);
}

}  // namespace

const InputKind kCodePairInput = {.name = "code_pair", .accepts = is_code_pair, .canonize = write_code_pair};

}  // namespace equicode
