// Refines points against small dependent sets, of which there may be millions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "field/matrix.hpp"
#include "search/partition.hpp"
#include "words/dependent_sets.hpp"

namespace equicode {

class SetSystem {
 public:
  // Adds the dependent sets of 2 half - 1 or 2 half columns of `code`, whose column j is the point names[j].
  // Zero and repeated columns are left out.
  void add(const Matrix& code, std::span<const Point> names, size_t half);

  [[nodiscard]] size_t entries() const;
  [[nodiscard]] bool overflowed() const { return overflowed_; }

  // One round of colour refinement.
  void hash_points(const Partition& partition, std::span<uint32_t> keys) const;

 private:
  std::vector<SetList> lists_;
  bool overflowed_ = false;
};

}  // namespace equicode
