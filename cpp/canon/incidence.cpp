#include "canon/incidence.hpp"

#include <algorithm>

#include "runtime/counting.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {

void Incidence::reserve(size_t lines) {
  const size_t size = round_up(lines, kLinesPerBlock) * points_;
  if (size > entries_.size()) entries_.resize(size);
}

void Incidence::hash_points(const Partition& partition, std::span<uint32_t> keys) {
  point_colors_.resize(points_);
  asked_.resize(points_);
  size_t count = 0;
  for (Point point = 0; point < points_; point++) {
    point_colors_[point] = static_cast<uint16_t>(mix(partition.cell_of(point)) | 1);
    asked_[count] = point;
    count += partition.is_fixed(point) ? 0 : 1;
  }
  std::ranges::fill(keys, 0);
  const IncidenceView view = {
      .entries = entries_.data(), .blocks = ceil_div(lines_, kLinesPerBlock), .points = points_};
  kernels().hash_incidence(view, point_colors_.data(), asked_.data(), count, keys.data());
  checkpoint(entries_.size() / 4);
}

}  // namespace equicode
