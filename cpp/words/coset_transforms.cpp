#include "words/coset_transforms.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "field/packed.hpp"
#include "runtime/activity.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kLeastTransformedRows = 12;
constexpr size_t kMostRowsToTransform = 56;

// Filling a table costs n, so it should be several times as long.
size_t transformed_rows(size_t n, size_t k) {
  return std::min(k, std::max<size_t>(std::bit_width(n) + 2, kLeastTransformedRows));
}

class CosetScan {
 public:
  explicit CosetScan(const Matrix& basis)
      : low_(transformed_rows(basis.columns(), basis.rows())),
        columns_(basis.columns()),
        packing_(basis.field(), basis.columns()),
        rows_(pack_multiples(packing_, basis, std::array<Element, 1>{1})) {
    for (size_t i = 0; i < basis.rows(); i++) {
      for (size_t j = 0; j < columns_.size(); j++) columns_[j] |= uint64_t{basis[i][j]} << i;
    }
  }

  [[nodiscard]] size_t low_rows() const { return low_; }

  // The transform of -1 for each column where the coset's leader is zero, and +1 where it is one, is
  // 2 weight - n. Starting with n more at zero makes it twice the weight.
  void scan(Shares& cosets, WordSink& sink) const {
    const size_t size = size_t{1} << low_;
    Buffer<uint32_t> doubled(size);
    Buffer<uint32_t> light(size);
    for (size_t coset = 0; cosets.take(coset) && sink.radius() > 0;) {
      const uint64_t leader = uint64_t{coset} << low_;
      std::ranges::fill(doubled, 0);
      doubled[0] = static_cast<uint32_t>(columns_.size());
      for (const uint64_t column : columns_)
        doubled[column & (size - 1)] += (2 * static_cast<uint32_t>(__builtin_parityll(column & leader))) - 1;
      kernels().walsh_transform(doubled.data(), size);
      const uint32_t bound = 2 * sink.radius();
      const size_t count = kernels().count_at_most(doubled.data(), size, bound);
      if (count > 0) kernels().list_at_most(doubled.data(), size, bound, light.data());
      for (const uint32_t low : std::span(light).first(count)) offer(leader | low, doubled[low] / 2, sink);
      checkpoint(4 * size);
    }
  }

 private:
  void offer(uint64_t message, uint32_t weight, WordSink& sink) const {
    if (message == 0 || weight > sink.radius()) return;
    Buffer<uint64_t, 2048> word(packing_.parts());
    for (; message != 0; message &= message - 1)
      packing_.subtract(word.data(), {.data = word.data()},
                        rows_[static_cast<size_t>(std::countr_zero(message))]);
    sink.take(word.data(), weight);
    checkpoint(8 * packing_.parts());
  }

  size_t low_;
  Buffer<uint64_t> columns_;
  Packing packing_;
  WordList rows_;
};

}  // namespace

void scan_by_coset_transforms(const Matrix& basis, WordSink& sink) {
  const Activity activity("weighing all 2^" + std::to_string(basis.rows()) + " words of a " +
                          describe(basis));
  const CosetScan scan(basis);
  share_scan(size_t{1} << (basis.rows() - scan.low_rows()),
             coset_transform_cost(basis.columns(), basis.rows()), sink,
             [&](Shares& cosets, WordSink& shared) { scan.scan(cosets, shared); });
}

uint64_t coset_transform_cost(size_t n, size_t k) {
  if (k < kLeastTransformedRows || k > kMostRowsToTransform) return kCountless;
  return (n * k) + (uint64_t{3} << k);
}

}  // namespace equicode
