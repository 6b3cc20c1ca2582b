#include "kinds/task.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <stdexcept>
#include <utility>

#include "field/elimination.hpp"
#include "kinds/function/functions.hpp"
#include "kinds/matrix/labelling.hpp"
#include "kinds/quantum/code_pairs.hpp"
#include "kinds/ring/z4.hpp"
#include "kinds/signs/signs.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// With a plane for each value, refinement counts each value. With more values it counts their bits.
constexpr size_t kMaxValuePlanes = 8;

// The version, the shape from 1, and then numbers as LEB128 and bits in whole bytes a row.
class FormWriter {
 public:
  explicit FormWriter(const MatrixTask& task) {
    bytes_.reserve(32 + task.tag.size() + (task.entries.size() / 7));
    put_number(0);  // The version is known only once the object is labelled.
    put_number(1 + static_cast<size_t>(task.shape));
    put_number(task.tag.size());
    bytes_ += task.tag;
  }

  void put_number(size_t value) {
    for (; value >= 128; value >>= 7) bytes_.push_back(static_cast<char>((value & 127) | 128));
    bytes_.push_back(static_cast<char>(value));
  }

  // In runs, since a canonical order has them ascending.
  void put_colors(std::span<const uint32_t> colors, std::span<const Point> order) {
    put_number(order.size());
    for (size_t first = 0, end = 1; first < order.size(); first = end++) {
      while (end < order.size() && colors[order[end]] == colors[order[first]]) end++;
      put_number(colors[order[first]]);
      put_number(end - first);
    }
  }

  void put_bits(const BitMatrix& bits) {
    put_number(bits.rows());
    for (size_t i = 0; i < bits.rows(); i++)
      bytes_.append(reinterpret_cast<const char*>(bits[i].data()), ceil_div(bits.columns(), 8));
  }

  void put_bits(const Matrix& binary) { put_bits(BitMatrix::from_bytes(binary.view())); }

  std::string take(uint8_t version) && {
    bytes_[0] = static_cast<char>(version);
    return std::move(bytes_);
  }

 private:
  std::string bytes_;
};

RowsView<const uint8_t> rows_of(const MatrixTask& task, const uint8_t* entries) {
  return {.data = entries, .count = task.rows, .size = task.columns, .stride = task.columns};
}

Buffer<uint32_t> colors_of(const MatrixTask& task, size_t first, size_t count) {
  if (task.colors.empty()) return Buffer<uint32_t>(count);
  return Buffer<uint32_t>(std::span(task.colors).subspan(first, count));
}

ColoredMatrix with_task_colors(const MatrixTask& task, std::vector<BitMatrix> planes) {
  return ColoredMatrix::with_sides(std::move(planes), colors_of(task, 0, task.columns),
                                   colors_of(task, task.columns, task.rows));
}

// The commonest value becomes zero in all planes, which keeps them sparse and lets the matrix fall apart.
void add_planes(const MatrixTask& task, std::span<const uint8_t> layer, std::vector<BitMatrix>& planes,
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
  for (unsigned shift = 0; (codes[values.back()] >> shift) != 0; shift++)
    planes.push_back(BitMatrix::from_bytes(rows_of(task, coded.data()), shift));
}

ColoredMatrix matrix_of(const MatrixTask& task, FormWriter& form) {
  const size_t size = task.rows * task.columns;
  std::vector<BitMatrix> planes;
  form.put_number(size == 0 ? 0 : task.entries.size() / size);
  for (size_t start = 0; start < task.entries.size(); start += size)
    add_planes(task, std::span(task.entries).subspan(start, size), planes, form);
  if (planes.empty()) planes.emplace_back(task.rows, task.columns);
  return with_task_colors(task, std::move(planes));
}

// Loops become colours, and a dense graph its complement.
ColoredMatrix graph_of(const MatrixTask& task, FormWriter& form) {
  const size_t n = task.columns;
  std::vector<BitMatrix> planes;
  BitMatrix& arcs = planes.emplace_back(BitMatrix::from_bytes(rows_of(task, task.entries.data())));
  Buffer<uint32_t> colors = colors_of(task, 0, n);
  for (size_t i = 0; i < n; i++) {
    const bool has_loop = arcs.get(i, i);
    colors[i] = (2 * colors[i]) + (has_loop ? 1 : 0);
    if (has_loop) arcs.flip(i, i);
  }
  const bool is_dense = (2 * count_ones(arcs.all_words())) + n > n * n;
  form.put_number(is_dense ? 1 : 0);
  for (size_t i = 0; is_dense && i < n; i++) {
    arcs.flip_row(i);
    arcs.flip(i, i);
  }
  return {std::move(planes), std::move(colors), true};
}

Labelling write_matrix(const ColoredMatrix& matrix, FormWriter& form) {
  Labelling labelling = label_matrix(matrix);
  form.put_colors(matrix.colors(), labelling.order);
  for (const BitMatrix& plane : matrix.planes_on(labelling.order)) form.put_bits(plane);
  return labelling;
}

Labelling write_signs(const MatrixTask& task, FormWriter& form) {
  const ColoredMatrix signs =
      with_task_colors(task, {BitMatrix::from_bytes(rows_of(task, task.entries.data()))});
  Labelling labelling = label_signs(signs.planes()[0], Buffer<uint32_t>(signs.colors()));
  BitMatrix arranged = std::move(signs.planes_on(labelling.order)[0]);
  dephase(arranged);
  form.put_colors(signs.colors(), labelling.order);
  form.put_bits(arranged);
  return labelling;
}

Labelling write_code_pair(const MatrixTask& task, FormWriter& form) {
  const Matrix none(Field::of(2), 0, task.columns);
  CodePair codes = {none, none};
  const Buffer<uint32_t> sides = colors_of(task, task.columns, task.rows);
  for (size_t i = 0; i < task.rows; i++) {
    Matrix& code = codes[sides[i] == 0 ? 0 : 1];
    code.resize_rows(code.rows() + 1);
    std::copy_n(&task.entries[i * task.columns], task.columns, code[code.rows() - 1]);
  }
  for (Matrix& code : codes) row_reduce(code);
  const Buffer<uint32_t> colors = colors_of(task, 0, task.columns);
  Labelling labelling = label_code_pair(codes, colors);
  form.put_colors(colors, labelling.order);
  for (const Matrix& code : codes) {
    Matrix arranged = code.select_columns(labelling.order);
    row_reduce(arranged);
    form.put_bits(arranged);
  }
  return labelling;
}

Labelling write_z4(const MatrixTask& task, FormWriter& form) {
  const Buffer<uint32_t> colors = colors_of(task, 0, task.columns);
  const RowsView<const uint8_t> rows = rows_of(task, task.entries.data());
  Labelling labelling = label_z4(rows, colors);
  Z4Code code(rows, labelling.order);
  code.minimize_signs();
  form.put_colors(colors, labelling.order);
  for (const Matrix* part : {&code.residue(), &code.torsion(), &code.carries()}) form.put_bits(*part);
  return labelling;
}

Labelling write_function(const MatrixTask& task, FormWriter& form) {
  std::vector<uint32_t> table(task.rows);
  std::memcpy(table.data(), task.entries.data(), task.entries.size());
  Labelling labelling = label_function(table, task.shape == TaskShape::kEaTable);
  std::vector<uint64_t> points = graph_points(table);
  form.put_number(task.rows);
  for (const uint64_t point : affine_coordinates(points, labelling.order)) form.put_number(point);
  if (task.shape == TaskShape::kCczTable) return labelling;
  for (uint64_t& point : points) point %= task.rows;
  for (const uint64_t input : affine_coordinates(points, labelling.order)) form.put_number(input);
  return labelling;
}

Labelling write_task(const MatrixTask& task, FormWriter& form) {
  switch (task.shape) {
    case TaskShape::kMatrix:
      return write_matrix(matrix_of(task, form), form);
    case TaskShape::kGraph:
      return write_matrix(graph_of(task, form), form);
    case TaskShape::kSigns:
      return write_signs(task, form);
    case TaskShape::kCodePair:
      return write_code_pair(task, form);
    case TaskShape::kCczTable:
    case TaskShape::kEaTable:
      return write_function(task, form);
    case TaskShape::kZ4:
      break;
  }
  return write_z4(task, form);
}

}  // namespace

void MatrixTask::validate() const {
  const auto require = [](bool condition) {
    if (!condition)
      throw std::invalid_argument("the entries and colours do not fit the shape and its limits");
  };
  constexpr size_t kLimit = size_t{1} << 30;
  require(rows < kLimit && columns < kLimit && (columns > 0 || shape == TaskShape::kGraph));
  const size_t size = rows * columns;
  require(entries.size() == size ||
          (shape == TaskShape::kMatrix && size > 0 && !entries.empty() && entries.size() % size == 0));
  require(colors.empty() || colors.size() == columns + (shape == TaskShape::kGraph ? 0 : rows));
  require(std::ranges::all_of(colors, [](uint32_t color) { return color < kLimit; }));
  require(shape != TaskShape::kGraph || (rows == columns && rows <= kMaxVertices));
  require(shape != TaskShape::kSigns || rows > 0);
  require(shape != TaskShape::kZ4 || columns <= kMaxZ4Length);
  if (shape == TaskShape::kCczTable || shape == TaskShape::kEaTable) {
    require(columns == sizeof(uint32_t) && std::has_single_bit(rows) && rows <= size_t{1} << kMaxInputBits);
    return;
  }
  uint8_t bits = 0;
  for (const uint8_t entry : entries) bits |= entry;
  require(shape == TaskShape::kMatrix || bits < (shape == TaskShape::kZ4 ? 4 : 2));
}

LabelledTask canonize_task(const MatrixTask& task, Context& context) {
  FormWriter form(task);
  form.put_number(task.columns);
  Labelling labelling = write_task(task, form);
  return {.form = std::move(form).take(context.version_used()), .labelling = std::move(labelling)};
}

}  // namespace equicode
