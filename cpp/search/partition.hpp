// Ordered partitions of the points 0 to n - 1.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "field/matrix.hpp"

namespace equicode {

// A cell is named by its start: the number of points in the cells before it. The order of the points within
// a cell means nothing.
class Partition {
 public:
  Partition() = default;
  // The cells are the classes of equal colour, ascending.
  explicit Partition(std::span<const uint32_t> colors);

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] size_t cell_count() const { return cell_count_; }
  [[nodiscard]] bool is_discrete() const { return cell_count_ == size_; }

  // Returns all points, cell after cell.
  [[nodiscard]] std::span<const Point> points() const { return {data_.data(), size_}; }
  // The cell of each point.
  [[nodiscard]] std::span<const uint32_t> cells() const { return {data_.data() + size_, size_}; }
  [[nodiscard]] uint32_t cell_of(Point point) const { return data_[size_ + point]; }
  [[nodiscard]] uint32_t cell_size(size_t start) const { return data_[(2 * size_) + start]; }
  [[nodiscard]] std::span<const Point> cell(size_t start) const {
    return points().subspan(start, cell_size(start));
  }
  [[nodiscard]] bool is_fixed(Point point) const { return cell_size(cell_of(point)) == 1; }

  // Returns the points that are alone in their cells, in the order of those cells.
  [[nodiscard]] Buffer<Point> fixed_points() const;
  // Returns the first of the largest cells.
  [[nodiscard]] size_t largest_cell() const;

  // Makes `point` a cell of its own, ahead of the rest of its cell.
  void individualize(Point point);

  // Splits each cell by ascending keys[point], and returns a digest of the keys and of the cells they made.
  // The keys of fixed points are not read.
  uint64_t split(std::span<const uint32_t> keys);

 private:
  void set_cell(size_t start, size_t size);

  size_t size_ = 0;
  size_t cell_count_ = 0;
  Buffer<uint32_t, 768> data_;  // The points, the cell of each point, and the size at each start.
};

}  // namespace equicode
