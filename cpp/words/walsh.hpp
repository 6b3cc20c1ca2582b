// The weights of all words of a short binary code, a byte each, by the Walsh-Hadamard transform.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"

namespace equicode {

// It answers like `AllWeights`, several times quicker.
class WalshWeights {
 public:
  static bool suits(const Field& field, size_t n, size_t k) {
    return field.order() == 2 && n < 128 && k <= 20;
  }
  // Rough nanoseconds, searching for the lightest included.
  static uint64_t cost(size_t k) { return (k + 10) << k >> 5; }

  explicit WalshWeights(const Matrix& basis);

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] uint32_t weight(size_t number) const { return weights_[number + 1]; }
  [[nodiscard]] size_t count_up_to(size_t weight) const;
  [[nodiscard]] Buffer<uint32_t> numbers_up_to(size_t weight) const;

 private:
  size_t size_;
  Buffer<uint8_t, 4096> weights_;  // By coefficient vector, which is one more than the number of the word.
};

}  // namespace equicode
