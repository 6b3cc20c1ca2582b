#include <bit>
#include <cstring>

#include "kinds/function/functions.hpp"

namespace equicode {
namespace {

template <bool KeepsInputs>
Labelling write_function(const MatrixInput& input, FormWriter& form, Context& context) {
  std::vector<uint32_t> table(input.rows);
  std::memcpy(table.data(), input.entries.data(), input.entries.size());
  Labelling labelling = label_function(table, KeepsInputs, context);
  std::vector<uint64_t> points = graph_points(table);
  form.put_number(input.rows);
  for (const uint64_t point : affine_coordinates(points, labelling.order)) form.put_number(point);
  if (!KeepsInputs) return labelling;
  for (uint64_t& point : points) point %= input.rows;
  for (const uint64_t x : affine_coordinates(points, labelling.order)) form.put_number(x);
  return labelling;
}

bool is_value_table(const MatrixInput& input) {
  return input.has_two_sides() && input.has_one_layer_below(256) && input.columns == sizeof(uint32_t) &&
         std::has_single_bit(input.rows) && input.rows <= size_t{1} << kMaxInputBits;
}

}  // namespace

const InputKind kCczTableInput = {
    .name = "ccz_table", .accepts = is_value_table, .canonize = write_function<false>};
const InputKind kEaTableInput = {
    .name = "ea_table", .accepts = is_value_table, .canonize = write_function<true>};

}  // namespace equicode
