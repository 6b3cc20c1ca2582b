// The extender that adds a row and judges it by the weights of its coset, with all words of the code at hand.
// Unlike going through all points, this does not get dearer with the length, and it enforces any list of
// weights.
#pragma once

#include <cstddef>
#include <cstdint>

#include "classify/augmentation/extender.hpp"
#include "classify/augmentation/row_walk.hpp"

namespace equicode {

// The invariant of a coordinate is the sum of hashed weights of the words that are nonzero there.
class CosetExtender : public Extender {
 public:
  // A new row may bring a coordinate of its own. If it does not, only ParentTest::kSkip is meaningful.
  enum class NewRow : uint8_t { kAlone, kWithCoordinate };

  // Estimates the nanoseconds for one list. Returns kCountless if the tables would be too large.
  static uint64_t cost(const Problem& problem, size_t rank, size_t length);

  CosetExtender(const Problem& problem, const Matrix& points, NewRow new_row);

  void list(ParentTest test, Candidates& candidates) override;
  void find_invariants(const Element* point, std::span<uint32_t> invariants) override;
  void normalize(Matrix& rows) const override { walk_.normalize(rows); }
  [[nodiscard]] bool lists_whole_orbits() const override { return walk_.exchanges_are_normal(); }
  [[nodiscard]] bool meets_weight_needs() const override { return false; }

 private:
  bool weigh_coset(const Element* point);
  [[nodiscard]] bool has_enough_zeros(const Element* point) const;
  void find_eligible(const Element* point);
  void hash_weights();
  [[nodiscard]] uint32_t invariant(const Element* point, size_t coordinate) const;
  [[nodiscard]] bool repeats(const Element* point, Point j) const;

  size_t own_weight_;  // The weight that the new coordinate adds: 1, or 0 if there is none.
  Matrix words_;       // All words of the code, as columns, in the coordinates of (A^T | I).
  RowWalk walk_;
  bool uses_zero_rule_;
  uint8_t distance_ = 0;
  Buffer<Point> zero_coordinates_;
  Buffer<uint8_t> weights_on_identity_;
  Buffer<uint32_t> old_sums_;  // What the present words add to each invariant.

  // These describe the coset that was weighed last.
  Buffer<uint8_t> weights_;
  Buffer<uint8_t> hashes_;
  Buffer<bool> eligible_;  // Which coordinates may be special. The others have the invariant 0.
};

}  // namespace equicode
