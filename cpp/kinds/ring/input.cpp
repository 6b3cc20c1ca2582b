#include "kinds/ring/z4.hpp"

namespace equicode {
namespace {

Labelling write_z4(const MatrixInput& input, FormWriter& form, Context& /*context*/) {
  const Buffer<uint32_t> colors = input.column_colors();
  const RowsView<const uint8_t> rows = input.view();
  Labelling labelling = label_z4(rows, colors);
  Z4Code code(rows, labelling.order);
  code.minimize_signs();
  form.put_colors(colors, labelling.order);
  for (const Matrix* part : {&code.residue(), &code.torsion(), &code.carries()}) form.put_bits(*part);
  return labelling;
}

bool is_z4_code(const MatrixInput& input) {
  return input.has_two_sides() && input.columns <= kMaxZ4Length && input.has_one_layer_below(4);
}

}  // namespace

const InputKind kZ4Input = {.name = "z4", .accepts = is_z4_code, .canonize = write_z4};

}  // namespace equicode
