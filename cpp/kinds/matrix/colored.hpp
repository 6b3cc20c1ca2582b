// Matrices and graphs with coloured vertices, as the search takes them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "field/bit_matrix.hpp"

namespace equicode {

// An entry is its bits in all the planes. The vertices of a matrix are its columns and then its rows, and
// every column has a lesser colour than every row. In a graph, row and column i are one vertex, and the
// diagonal is zero.
class ColoredMatrix {
 public:
  // There is at least one plane.
  ColoredMatrix(std::vector<BitMatrix> planes, Buffer<uint32_t> colors, bool is_graph);
  // The colours of each side are any numbers below 2^31.
  static ColoredMatrix with_sides(std::vector<BitMatrix> planes, std::span<const uint32_t> column_colors,
                                  std::span<const uint32_t> row_colors);

  [[nodiscard]] bool is_graph() const { return is_graph_; }
  [[nodiscard]] size_t rows() const { return planes_[0].rows(); }
  [[nodiscard]] size_t columns() const { return planes_[0].columns(); }
  [[nodiscard]] size_t vertices() const { return colors_.size(); }
  // The vertex of row 0.
  [[nodiscard]] Point first_row() const { return static_cast<Point>(vertices() - rows()); }
  [[nodiscard]] const std::vector<BitMatrix>& planes() const { return planes_; }
  [[nodiscard]] const std::vector<BitMatrix>& transposes() const { return transposes_; }
  [[nodiscard]] std::span<const uint32_t> colors() const { return colors_; }

  // Returns the submatrix on these vertices, in their order. The columns must come first.
  [[nodiscard]] std::vector<BitMatrix> planes_on(std::span<const Point> chosen) const;

  // Returns for each vertex the first one that has the same colour, row and column. With `adjacent`, the
  // diagonal of a graph counts as ones.
  [[nodiscard]] Buffer<uint32_t> first_twins(bool adjacent = false) const;
  // Returns the sets of vertices that nonzero entries connect, each ascending. Returns none if the matrix is
  // connected.
  [[nodiscard]] std::vector<std::vector<Point>> components() const;

 private:
  std::vector<BitMatrix> planes_;
  std::vector<BitMatrix> transposes_;
  Buffer<uint32_t> colors_;
  bool is_graph_;
};

// Brings equal colours together, ascending, and keeps the order within each.
void sort_by_color(Buffer<Point>& order, std::span<const uint32_t> colors);

}  // namespace equicode
