#include "words/walsh.hpp"

#include <algorithm>

#include "runtime/stop.hpp"

namespace equicode {

WalshWeights::WalshWeights(const Matrix& basis) : size_((size_t{1} << basis.rows()) - 1) {
  constexpr uint8_t kNoWord = UINT8_MAX;
  const size_t stride = basis.stride();
  Buffer<uint32_t, 512> columns(stride);
  for (size_t i = 0; i < basis.rows(); i++) {
    for (size_t start = 0; start < stride; start += kRowAlignment) {
      const Element* __restrict entries = basis[i] + start;
      uint32_t* __restrict bits = &columns[start];
      for (size_t j = 0; j < kRowAlignment; j++) bits[j] = (2 * bits[j]) + entries[j];
    }
  }
  weights_.resize(std::max(size_ + 1, 2 * kRowAlignment));
  kernels().walsh_weights(columns.data(), basis.columns(), weights_.data(), weights_.size());
  weights_[0] = kNoWord;
  std::fill(weights_.begin() + size_ + 1, weights_.end(), kNoWord);
  checkpoint_in_pass(size_);
}

size_t WalshWeights::count_up_to(size_t weight) const {
  return kernels().count_bytes_at_most(weights_.data(), weights_.size(), static_cast<uint8_t>(weight));
}

Buffer<uint32_t> WalshWeights::numbers_up_to(size_t weight) const {
  Buffer<uint32_t> numbers(count_up_to(weight));
  kernels().list_bytes_at_most(weights_.data(), weights_.size(), static_cast<uint8_t>(weight),
                               numbers.data());
  for (uint32_t& number : numbers) number--;
  return numbers;
}

}  // namespace equicode
