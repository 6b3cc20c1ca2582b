#include <algorithm>
#include <array>
#include <utility>

#include "kinds/matrix/labelling.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// With a plane for each value, refinement counts each value. With more values it counts their bits.
constexpr size_t kMaxValuePlanes = 8;

// The commonest value becomes zero in all planes, which keeps them sparse and lets the matrix fall apart.
void add_planes(const MatrixInput& input, std::span<const uint8_t> layer, std::vector<BitMatrix>& planes,
                FormWriter& form) {
  std::array<size_t, 256> counts{};
  for (const uint8_t entry : layer) counts[entry]++;
  Buffer<uint8_t> values;
  for (size_t value = 0; value < counts.size(); value++) {
    if (counts[value] > 0) values.push_back(static_cast<uint8_t>(value));
  }
  std::swap(values[0], *std::ranges::max_element(values, {}, [&](uint8_t value) { return counts[value]; }));
  const bool one_each = values.size() <= kMaxValuePlanes + 1;
  std::array<uint8_t, 256> codes{};
  form.put_number(values.size());
  for (size_t i = 0; i < values.size(); i++) {
    form.put_number(values[i]);
    codes[values[i]] = static_cast<uint8_t>(one_each ? (1U << i) / 2 : i);
  }
  std::vector<uint8_t> coded(layer.size());
  std::ranges::transform(layer, coded.begin(), [&](uint8_t entry) { return codes[entry]; });
  checkpoint(2 * layer.size());
  RowsView<const uint8_t> view = input.view();
  view.data = coded.data();
  for (unsigned shift = 0; (codes[values.back()] >> shift) != 0; shift++)
    planes.push_back(BitMatrix::from_bytes(view, shift));
}

Labelling write_layers(const MatrixInput& input, FormWriter& form, Context& context) {
  const size_t size = input.rows * input.columns;
  std::vector<BitMatrix> planes;
  form.put_number(size == 0 ? 0 : input.entries.size() / size);
  for (size_t start = 0; start < input.entries.size(); start += size)
    add_planes(input, std::span(input.entries).subspan(start, size), planes, form);
  if (planes.empty()) planes.emplace_back(input.rows, input.columns);
  return write_matrix(ColoredMatrix::with_sides(std::move(planes), input.column_colors(), input.row_colors()),
                      form, context);
}

bool is_matrix(const MatrixInput& input) {
  return input.has_two_sides();
}

}  // namespace

Labelling write_matrix(const ColoredMatrix& matrix, FormWriter& form, Context& context) {
  Labelling labelling = label_matrix(matrix, context);
  form.put_colors(matrix.colors(), labelling.order);
  for (const BitMatrix& plane : matrix.planes_on(labelling.order)) form.put_bits(plane);
  return labelling;
}

const InputKind kMatrixInput = {.name = "matrix", .accepts = is_matrix, .canonize = write_layers};

}  // namespace equicode
