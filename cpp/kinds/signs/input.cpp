#include <utility>

#include "kinds/signs/signs.hpp"

namespace equicode {
namespace {

Labelling write_signs(const MatrixInput& input, FormWriter& form, Context& /*context*/) {
  const ColoredMatrix signs = ColoredMatrix::with_sides({BitMatrix::from_bytes(input.view())},
                                                        input.column_colors(), input.row_colors());
  Labelling labelling = label_signs(signs.planes()[0], Buffer<uint32_t>(signs.colors()));
  BitMatrix arranged = std::move(signs.planes_on(labelling.order)[0]);
  dephase(arranged);
  form.put_colors(signs.colors(), labelling.order);
  form.put_bits(arranged);
  return labelling;
}

bool is_sign_matrix(const MatrixInput& input) {
  return input.has_two_sides() && input.rows > 0 && input.has_one_layer_below(2);
}

}  // namespace

const InputKind kSignsInput = {.name = "signs", .accepts = is_sign_matrix, .canonize = write_signs};

}  // namespace equicode
