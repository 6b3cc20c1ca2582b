// The forms separate the points exactly if each of their nonzero sums is balanced on the points. So this is a
// search for a subspace among the zeros of the Walsh transform.
#include "kinds/function/projection.hpp"

#include <algorithm>
#include <bit>

#include "field/dispatch.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxWalshDimension = 24;

class SubspaceSearch {
 public:
  SubspaceSearch(size_t dimension, size_t wanted)
      : dimension_(dimension), wanted_(wanted), depths_(size_t{1} << dimension) {}

  // `cosets` lists the cosets of the present span that hold only zeros of the transform. Each is named by its
  // member without pivot bits.
  bool extend(const std::vector<uint32_t>& cosets) {
    const size_t depth = basis_.size();
    if (depth == wanted_) return true;
    const size_t needed = (size_t{1} << (wanted_ - depth)) - 1;
    if (cosets.size() < needed) return false;
    const auto own = static_cast<uint8_t>(depth + 1);
    for (const uint32_t coset : cosets) depths_[coset] = own;
    // The wanted subspace meets every subspace whose dimension is one more than complementary, so one of its
    // cosets is below this bound.
    const uint32_t bound = 2U << (dimension_ - wanted_ + depth);
    std::vector<uint32_t> next;
    for (size_t i = 0; i + needed <= cosets.size() && cosets[i] < bound; i++) {
      const uint32_t form = cosets[i];
      const uint32_t pivot = std::bit_floor(form);
      depths_[form] = own - 1;
      next.clear();
      for (const uint32_t coset : std::span(cosets).subspan(i + 1)) {
        if ((coset & pivot) == 0 && depths_[coset ^ form] == own) next.push_back(coset);
      }
      checkpoint(2 * cosets.size());
      basis_.push_back(form);
      if (extend(next)) return true;
      basis_.pop_back();
    }
    for (const uint32_t coset : cosets) depths_[coset] = own - 1;
    return false;
  }

  [[nodiscard]] const std::vector<uint32_t>& basis() const { return basis_; }

 private:
  size_t dimension_;
  size_t wanted_;
  std::vector<uint8_t> depths_;  // For each form, how many of the nested lists of untried cosets hold it.
  std::vector<uint32_t> basis_;
};

}  // namespace

std::vector<uint32_t> separating_forms(std::span<const uint32_t> points, size_t dimension) {
  if (dimension > kMaxWalshDimension)
    throw TooLarge(
        "a canonical function under CCZ equivalence needs at most 24 input and output bits in all");
  const size_t size = size_t{1} << dimension;
  // Unused high bits only repeat the transform.
  std::vector<uint32_t> transform(std::max<size_t>(size, 64));
  for (const uint32_t point : points) transform[point] = 1;
  kernels().walsh_transform(transform.data(), transform.size());
  std::vector<uint32_t> zeros;
  for (uint32_t form = 1; form < size; form++) {
    if (transform[form] == 0) zeros.push_back(form);
  }
  SubspaceSearch subspace(dimension, static_cast<size_t>(std::countr_zero(points.size())));
  subspace.extend(zeros);
  return subspace.basis();
}

}  // namespace equicode
