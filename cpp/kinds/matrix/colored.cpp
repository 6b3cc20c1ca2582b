#include "kinds/matrix/colored.hpp"

#include <algorithm>
#include <utility>

#include "runtime/hash.hpp"
#include "runtime/hash_index.hpp"
#include "runtime/sorting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// Visits what tells a vertex from others: its colour, and its column and its row in every plane.
template <class Visit>
void for_each_word(const ColoredMatrix& matrix, Point vertex, bool adjacent, Visit visit) {
  visit(matrix.colors()[vertex]);
  const auto visit_row = [&](const std::vector<BitMatrix>& planes, size_t row) {
    const uint64_t diagonal = adjacent ? uint64_t{1} << (row % 64) : 0;
    for (const BitMatrix& plane : planes) {
      for (size_t w = 0; w < plane.words(); w++) visit(plane[row][w] | (w == row / 64 ? diagonal : 0));
      checkpoint_in_pass(4 * plane.words());
    }
  };
  if (vertex < matrix.columns()) visit_row(matrix.transposes(), vertex);
  if (vertex >= matrix.first_row()) visit_row(matrix.planes(), vertex - matrix.first_row());
}

}  // namespace

ColoredMatrix::ColoredMatrix(std::vector<BitMatrix> planes, Buffer<uint32_t> colors, bool is_graph)
    : planes_(std::move(planes)), colors_(std::move(colors)), is_graph_(is_graph) {
  transposes_.reserve(planes_.size());
  for (const BitMatrix& plane : planes_) transposes_.push_back(plane.transposed());
}

ColoredMatrix ColoredMatrix::with_sides(std::vector<BitMatrix> planes,
                                        std::span<const uint32_t> column_colors,
                                        std::span<const uint32_t> row_colors) {
  Buffer<uint32_t> colors(column_colors);
  for (const uint32_t color : row_colors) colors.push_back(color | (1U << 31));
  return {std::move(planes), std::move(colors), false};
}

std::vector<BitMatrix> ColoredMatrix::planes_on(std::span<const Point> chosen) const {
  Buffer<Point> chosen_rows;
  Buffer<Point> chosen_columns;
  for (const Point vertex : chosen) {
    if (vertex < columns()) chosen_columns.push_back(vertex);
    if (vertex >= first_row()) chosen_rows.push_back(vertex - first_row());
  }
  std::vector<BitMatrix> result;
  result.reserve(planes_.size());
  for (const BitMatrix& plane : planes_) result.push_back(plane.select(chosen_rows, chosen_columns));
  return result;
}

Buffer<uint32_t> ColoredMatrix::first_twins(bool adjacent) const {
  Buffer<uint32_t> first(vertices());
  HashIndex index(vertices());
  const auto words_of = [&](Point vertex) {
    Buffer<uint64_t> words;
    for_each_word(*this, vertex, adjacent, [&](uint64_t word) { words.push_back(word); });
    return words;
  };
  for (Point vertex = 0; vertex < vertices(); vertex++) {
    uint64_t hash = 0;
    for_each_word(*this, vertex, adjacent, [&](uint64_t word) { hash = mix(hash, word); });
    first[vertex] =
        index.insert(hash, vertex, [&](Point earlier) { return words_of(earlier) == words_of(vertex); });
  }
  checkpoint_in_pass(32 * vertices());
  return first;
}

std::vector<std::vector<Point>> ColoredMatrix::components() const {
  // The columns and the rows that have been reached. A graph needs only the first.
  BitMatrix reached(2, std::max(rows(), columns()));
  Buffer<Point> found;
  const auto spread = [&](const std::vector<BitMatrix>& planes, size_t row, size_t side) {
    for (const BitMatrix& plane : planes) {
      for (size_t w = 0; w < plane.words(); w++) {
        const uint64_t fresh = plane[row][w] & ~reached[side][w];
        reached[side][w] |= fresh;
        const auto offset = static_cast<Point>((64 * w) + (side * first_row()));
        for_each_one({&fresh, 1}, [&](Point bit) { found.push_back(offset + bit); });
      }
    }
  };
  std::vector<std::vector<Point>> result;
  for (Point start = 0; start < vertices(); start++) {
    const size_t side = start < columns() ? 0 : 1;
    if (reached.get(side, start - (side * first_row()))) continue;
    reached.flip(side, start - (side * first_row()));
    found.assign(1, start);
    for (size_t next = 0; next < found.size() && found.size() < vertices(); next++) {
      const Point vertex = found[next];
      if (vertex < columns()) spread(transposes_, vertex, is_graph_ ? 0 : 1);
      if (vertex >= first_row()) spread(planes_, vertex - first_row(), 0);
      checkpoint_in_pass(reached.words());
    }
    if (found.size() == vertices()) break;
    std::ranges::sort(result.emplace_back(found.begin(), found.end()));
  }
  return result;
}

void sort_by_color(Buffer<Point>& order, std::span<const uint32_t> colors) {
  if (std::ranges::is_sorted(order, {}, [&](Point vertex) { return colors[vertex]; })) return;
  Buffer<uint64_t> keys(order.size());
  for (size_t i = 0; i < order.size(); i++) keys[i] = uint64_t{colors[order[i]]} << 32 | i;
  sort_with_checkpoints(keys);
  const Buffer<Point> unsorted = order;
  for (size_t i = 0; i < order.size(); i++) order[i] = unsorted[static_cast<uint32_t>(keys[i])];
}

}  // namespace equicode
