#include "kinds/table.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "kinds/function/functions.hpp"
#include "kinds/graph/graph.hpp"
#include "kinds/matrix/labelling.hpp"
#include "kinds/quantum/code_pairs.hpp"
#include "kinds/ring/z4.hpp"
#include "kinds/signs/signs.hpp"

namespace equicode {
namespace {

// Forms number the kinds by their places here, from 1. So a new kind must go at the end.
constexpr std::array kInputKinds = {
    &kMatrixInput, &kGraphInput, &kSignsInput, &kCodePairInput, &kZ4Input, &kCczTableInput, &kEaTableInput,
};

}  // namespace

std::span<const InputKind* const> input_kinds() {
  return kInputKinds;
}

LabelledInput canonize_input(const MatrixInput& input, Context& context) {
  std::string bytes;
  bytes.reserve(32 + input.tag.size() + (input.entries.size() / 7));
  FormWriter form(bytes);
  form.put_number(0);  // The version is known only once the object is labelled.
  form.put_number(1 + static_cast<size_t>(std::ranges::find(kInputKinds, input.kind) - kInputKinds.begin()));
  form.put_number(input.tag.size());
  bytes += input.tag;
  form.put_number(input.columns);
  Labelling labelling = input.kind->canonize(input, form, context);
  bytes[0] = static_cast<char>(context.version_used());
  return {.form = std::move(bytes), .labelling = std::move(labelling)};
}

}  // namespace equicode
