// Remembers whole orbits of new rows under the group of a code, so that one row of each is enough to examine.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "classify/lengthening/parent.hpp"
#include "code/isometry.hpp"
#include "runtime/hash_index.hpp"

namespace equicode {

// The memory is bounded, so a row may be unknown although its orbit was marked. It is never wrongly known.
class RowOrbits {
 public:
  RowOrbits(const Parent& parent, Equivalence equivalence);

  bool is_known(std::span<const Part> parts);
  // Marks the orbit of the row that `is_known` last found unknown.
  void mark_orbit();

  // Estimates the nanoseconds that marking takes for each row of an orbit.
  [[nodiscard]] uint64_t cost_per_row() const { return 16 * size_; }

 private:
  // Each split is scaled, conjugated and moved to another point: part j goes to images[j].
  using PartMap = std::vector<uint32_t>;

  void find_generators();
  void normalize(std::span<const Part> parts);
  void unpack(size_t row, std::span<Part> parts) const;
  void visit_stabilising_shifts(std::span<const Part> parts);
  [[nodiscard]] bool equals_known_row(size_t number) const;
  void insert();

  const Parent& parent_;
  Equivalence equivalence_;
  size_t q_;
  size_t size_;
  std::optional<std::vector<PartMap>> generators_;

  Matrix word_;  // What is subtracted from a row to normalise it.
  std::vector<Part> image_;
  std::vector<Element> row_;   // The normalised row, with the entries at each point ascending.
  std::vector<Element> rows_;  // All known rows, one after another.
  HashIndex index_;
};

}  // namespace equicode
