// Refines points against a set of lines: rows of small integers, such as the supports of words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "field/matrix.hpp"
#include "search/partition.hpp"

namespace equicode {

class Incidence {
 public:
  explicit Incidence(size_t points) : points_(points) {}

  [[nodiscard]] size_t lines() const { return lines_; }

  // Row i of `entries` has the entries of point i in each new line; zero means not incident, and no line is
  // empty. `values` maps them to the integers that the hashes use, or is empty to tell only zero from
  // nonzero.
  void add_lines(const Matrix& entries, std::span<const int16_t> values);

  // The points on no line, ascending.
  [[nodiscard]] Buffer<Point> isolated_points() const;
  // The sets of points that chains of lines connect.
  [[nodiscard]] std::vector<std::vector<Point>> components() const;

  // One round of colour refinement: sets the key of each point that is not fixed.
  void hash_points(const Partition& partition, std::span<uint32_t> keys);

  // After this, and until lines are added, any number of threads may call `hash_points` at once.
  void settle();

 private:
  void pack();

  size_t points_;
  size_t lines_ = 0;
  Buffer<int16_t, 4096> entries_;
  bool has_values_ = false;
  size_t rounds_ = 0;       // Since lines were added.
  Buffer<int16_t> packed_;  // Empty, or the same entries in less memory.
};

}  // namespace equicode
