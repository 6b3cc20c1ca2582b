// Refines points against a set of lines: rows of small integers, such as the supports of words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "field/field.hpp"
#include "search/partition.hpp"

namespace equicode {

class Incidence {
 public:
  explicit Incidence(size_t points) : points_(points) {}

  [[nodiscard]] size_t lines() const { return lines_; }

  void reserve(size_t lines);
  // The new line has the entry value(point) at each point; zero means not incident.
  template <class Value>
  void add_line(Value value) {
    reserve(lines_ + 1);
    int16_t* entries =
        &entries_[(lines_ / kLinesPerBlock * points_ * kLinesPerBlock) + (lines_ % kLinesPerBlock)];
    for (size_t point = 0; point < points_; point++) entries[point * kLinesPerBlock] = value(point);
    lines_++;
  }

  // One round of colour refinement: sets the key of each point that is not fixed.
  void hash_points(const Partition& partition, std::span<uint32_t> keys);

 private:
  size_t points_;
  size_t lines_ = 0;
  std::vector<int16_t> entries_;
  std::vector<uint16_t> point_colors_;
  std::vector<Point> asked_;
};

}  // namespace equicode
