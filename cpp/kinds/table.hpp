// All kinds of input other than linear codes.
#pragma once

#include <span>
#include <string>

#include "kinds/interface/input.hpp"

namespace equicode {

std::span<const InputKind* const> input_kinds();

struct LabelledInput {
  // The form is equal exactly for equivalent inputs, and is never that of a linear code. It holds the
  // version, the number of the kind, the length of the tag, the tag and the number of columns, and then what
  // the kind writes.
  std::string form;
  Labelling labelling;
};

LabelledInput canonize_input(const MatrixInput& input, Context& context);

}  // namespace equicode
