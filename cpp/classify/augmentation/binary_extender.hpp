// The extender for GF(2), where a point is an integer and two transforms give the invariants of all
// extensions at once.
#pragma once

#include <cstddef>
#include <cstdint>

#include "classify/augmentation/extender.hpp"

namespace equicode {

class BinaryExtender : public Extender {
 public:
  // Estimates the nanoseconds for one list. Returns kCountless if the tables would be too large.
  static uint64_t cost(size_t rank) { return rank <= 24 ? uint64_t{24} << rank : kCountless; }

  BinaryExtender(const Problem& problem, const Matrix& points);

  void list(ParentTest test, Candidates& candidates) override;
  void find_invariants(const Element* point, std::span<uint32_t> invariants) override;
  void normalize(Matrix& /*rows*/) const override {}

 private:
  using Table = Buffer<uint32_t, 4096>;
  using Marks = Buffer<uint8_t, 1024>;

  [[nodiscard]] Table weigh_words() const;
  [[nodiscard]] Table allowed_points(const Table& weights) const;
  [[nodiscard]] Marks sums_of_few_points() const;
  [[nodiscard]] Marks forbidden_points() const;
  void transform_hashes(const Table& weights);
  void keep_unbeaten(Table& candidates) const;
  void invariants_of(uint32_t point, std::span<uint32_t> invariants) const;

  size_t size_;  // The number of vectors in the space, which is the size of each table.
  Buffer<uint32_t> columns_;
  // With the point x added, the point p has the invariant steady_[p] + shifting_[p + x].
  Table steady_;
  Table shifting_;
};

}  // namespace equicode
