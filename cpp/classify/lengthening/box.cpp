#include "classify/lengthening/box.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// Sums are kept in this many lanes, so that they vectorise.
constexpr size_t kSumLanes = 8;

// The scales are whole numbers, so that scaling is exact. A coordinate with only one possible value gets a
// large scale, which moves the vectors that change it to the end of the reduced basis.
std::vector<int64_t> scales_of(const std::vector<Interval>& box) {
  constexpr double kHalfWidth = 4096;
  std::vector<int64_t> scales;
  for (const Interval& side : box) {
    const double width = std::max(static_cast<double>(side.upper - side.lower), 1.0 / 16);
    scales.push_back(std::max<int64_t>(1, std::llround(kHalfWidth * std::sqrt(side.emphasis) / width)));
  }
  return scales;
}

IntegerRows reduce_scaled(IntegerRows basis, const std::vector<int64_t>& scales, const Reducer& reduce) {
  if (basis.empty()) return basis;
  for (std::vector<int64_t>& row : basis) std::ranges::transform(row, scales, row.begin(), std::multiplies());
  basis = reduce(basis);
  for (std::vector<int64_t>& row : basis) std::ranges::transform(row, scales, row.begin(), std::divides());
  return basis;
}

}  // namespace

// Coordinate j becomes scale * (2 x - lower - upper). One more coordinate, which is 1 in every point, makes
// the offset independent of the basis.
BoxSearch::BoxSearch(Coset coset, std::vector<Interval> box, const Reducer& reduce) : box_(std::move(box)) {
  constexpr double kLift = 1024;
  const size_t n = box_.size();
  const size_t padded = round_up(n + 1, kSumLanes);
  const std::vector<int64_t> scales = scales_of(box_);
  basis_ = reduce_scaled(std::move(coset.basis), scales, reduce);
  const size_t rank = basis_.size();

  std::vector vectors(rank + 1, std::vector<double>(padded));
  half_widths_.resize(padded);
  for (size_t j = 0; j < n; j++) {
    for (size_t t = 0; t < rank; t++) vectors[t][j] = static_cast<double>(2 * scales[j] * basis_[t][j]);
    vectors[rank][j] =
        static_cast<double>(scales[j] * ((2 * coset.offset[j]) - box_[j].lower - box_[j].upper));
    half_widths_[j] = static_cast<double>(scales[j] * std::max<int64_t>(box_[j].upper - box_[j].lower, 0));
  }
  vectors[rank][n] = half_widths_[n] = kLift;
  for (const double half_width : half_widths_) squared_radius_ += half_width * half_width;
  gram_schmidt_ = orthogonalize(vectors, std::sqrt(squared_radius_));

  levels_.resize(rank + 2, {.projection = std::vector<double>(padded), .point = std::vector<int64_t>(n)});
  levels_[rank].last = 1;
  levels_[rank].point = std::move(coset.offset);
  current_ = first_summed_ = rank;
}

bool BoxSearch::advance(uint64_t steps, const Sink& sink) {
  const size_t rank = basis_.size();
  const uint64_t steps_per_node = 20 + rank + half_widths_.size();
  for (uint64_t spent = 0; current_ <= rank && spent < steps; spent += steps_per_node) {
    Level& level = levels_[current_];
    if (++level.coefficient > level.last) {
      current_++;
      continue;
    }
    first_summed_ = std::min(std::max(first_summed_, current_ + 1), rank);
    if (!admits(current_)) continue;
    current_ == 0 ? report(sink) : open(--current_);
    checkpoint(steps_per_node);
  }
  return current_ > rank;
}

// Starts just before the range of coefficients that stay within the sphere.
void BoxSearch::open(size_t t) {
  Level& level = levels_[t];
  const std::vector<double>& heights = gram_schmidt_.heights[t];
  level.shift = 0;
  for (size_t j = t + 1; j < heights.size(); j++) level.shift += heights[j] * levels_[j].coefficient;
  // The second slack covers the rounding of this very range.
  const double room =
      std::sqrt(std::max(squared_radius_ + (2 * gram_schmidt_.slack) - levels_[t + 1].squared_length, 0.0));
  level.coefficient = std::ceil((-room - level.shift) / heights[t]) - 1;
  level.last = std::floor((room - level.shift) / heights[t]);
}

bool BoxSearch::admits(size_t t) {
  Level& level = levels_[t];
  const double height = level.shift + (gram_schmidt_.heights[t][t] * level.coefficient);
  level.squared_length = levels_[t + 1].squared_length + (height * height);
  const double* __restrict above = levels_[t + 1].projection.data();
  const double* __restrict axis = gram_schmidt_.axes[t].data();
  const double* __restrict half_widths = half_widths_.data();
  double* __restrict projection = level.projection.data();
  std::array<double, kSumLanes> sums{};
  for (size_t start = 0; start < half_widths_.size(); start += kSumLanes) {
    for (size_t lane = 0; lane < kSumLanes; lane++) {
      const size_t j = start + lane;
      projection[j] = above[j] + (height * axis[j]);
      sums[lane] += std::abs(projection[j]) * half_widths[j];
    }
  }
  double bound = gram_schmidt_.slack;
  for (const double sum : sums) bound += sum;
  return level.squared_length <= bound;
}

void BoxSearch::report(const Sink& sink) {
  for (; first_summed_ > 0; first_summed_--) {
    const size_t t = first_summed_ - 1;
    const auto coefficient = static_cast<int64_t>(levels_[t].coefficient);
    for (size_t j = 0; j < box_.size(); j++)
      levels_[t].point[j] = levels_[t + 1].point[j] + (coefficient * basis_[t][j]);
  }
  const std::vector<int64_t>& point = levels_[0].point;
  for (size_t j = 0; j < box_.size(); j++) {
    if (point[j] < box_[j].lower || point[j] > box_[j].upper) return;
  }
  sink(point);
}

}  // namespace equicode
