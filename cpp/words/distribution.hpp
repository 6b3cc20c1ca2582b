// The weights of all words of a code. The rows of each `basis` must be independent.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "field/matrix.hpp"

namespace equicode {

// The most words whose weights are held in memory at once.
inline constexpr uint64_t kMaxStoredWeights = uint64_t{1} << 25;

// The weight of each word, numbered as in enumeration.hpp, by the cheaper of scanning and the transform.
class AllWeights {
 public:
  explicit AllWeights(const Matrix& basis);

  [[nodiscard]] std::span<const uint32_t> values() const { return {weights_.data(), size_}; }
  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] uint32_t weight(size_t number) const { return weights_[number]; }
  [[nodiscard]] size_t count_up_to(size_t weight) const;
  [[nodiscard]] Buffer<uint32_t> numbers_up_to(size_t weight) const;

 private:
  [[nodiscard]] size_t block_size(size_t start) const;

  size_t size_;
  Buffer<uint32_t, 8192 + (4 * kLaneAlignment)> weights_;
  Buffer<uint32_t> least_of_block_;  // Light words are rare, so counting them skips most blocks.
};

// The number of words of each weight from 0 to n. Throws TooLarge from 2^63 words on.
std::vector<uint64_t> weight_distribution(const Matrix& basis, size_t threads);

// Rough nanoseconds that either takes on one thread.
uint64_t all_weights_cost(const Field& field, size_t n, size_t k);

}  // namespace equicode
