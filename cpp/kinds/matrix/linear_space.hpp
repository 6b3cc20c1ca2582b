// Points and lines of which any two points lie on at most one line.
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "field/bit_matrix.hpp"
#include "runtime/stop.hpp"

namespace equicode {

class LinearSpace {
 public:
  // Each row holds the points of one line.
  explicit LinearSpace(const BitMatrix& by_line)
      : size_(by_line.columns()),
        points_on_(by_line.rows()),
        joins_(size_ * size_, static_cast<Point>(lines())) {
    for (Point line = 0; line < lines(); line++) {
      for_each_one(by_line[line], [&](Point point) { points_on_[line].push_back(point); });
      for (const Point a : points_on_[line]) {
        for (const Point b : points_on_[line]) {
          if (a != b && std::exchange(joins_[(a * size_) + b], line) != lines()) return;
        }
      }
      checkpoint(points_on_[line].size() * points_on_[line].size());
    }
    is_valid_ = true;
  }

  // If this is false, some two points lie on two lines, and nothing else may be asked.
  [[nodiscard]] bool is_valid() const { return is_valid_; }
  [[nodiscard]] size_t points() const { return size_; }
  [[nodiscard]] size_t lines() const { return points_on_.size(); }
  [[nodiscard]] std::span<const Point> points_on(Point line) const { return points_on_[line]; }
  // Returns the line through the two points, or `lines()` if there is none or they are equal.
  [[nodiscard]] Point join(Point a, Point b) const { return joins_[(a * size_) + b]; }

 private:
  size_t size_;
  std::vector<std::vector<Point>> points_on_;
  std::vector<Point> joins_;
  bool is_valid_ = false;
};

}  // namespace equicode
