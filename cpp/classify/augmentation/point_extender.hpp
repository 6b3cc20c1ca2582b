// The extender for any field. It goes through all points of the space, with all words of the point code at
// hand.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "classify/augmentation/extender.hpp"

namespace equicode {

// The invariant of a point is the sum of hashed weights of the words that are nonzero there.
class PointExtender : public Extender {
 public:
  // Estimates the nanoseconds for one list. Returns kCountless if the tables would be too large.
  static uint64_t cost(unsigned q, size_t rank, size_t length);

  PointExtender(const Problem& problem, const Matrix& points);

  void list(ParentTest test, Candidates& candidates) override;
  void find_invariants(const Element* point, std::span<uint32_t> invariants) override;

 private:
  [[nodiscard]] Matrix unforbidden_points() const;
  [[nodiscard]] std::vector<bool> forbidden_numbers() const;
  void keep_those_meeting_needs(Matrix& candidates) const;
  void hash_weights_with(const Element* point);
  [[nodiscard]] uint32_t sum_hashes(const Element* entries) const;

  Matrix words_;    // The words as columns, by their numbers. The first rows hold their coefficients.
  Matrix columns_;  // The points of the list as normalised rows.
  std::vector<uint32_t> weights_;
  Buffer<uint8_t> hashes_if_zero_;
  Buffer<uint8_t> hashes_if_nonzero_;

  // These describe the point that was tried last: its entry in each word, and the hashes of the new weights.
  Matrix entries_;
  Buffer<uint8_t> hashes_;
};

}  // namespace equicode
