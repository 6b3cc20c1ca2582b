#include "canon/incidence.hpp"

#include <algorithm>

#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// In 16-bit steps, which vectorise everywhere.
uint16_t cell_color(uint32_t cell) {
  auto x = static_cast<uint16_t>((cell + 1) * 0x9E37U);
  x = static_cast<uint16_t>((x ^ (x >> 7U)) * 0x2993U);
  return static_cast<uint16_t>((x ^ (x >> 9U)) | 1U);
}

}  // namespace

void Incidence::add_lines(const Matrix& entries, std::span<const int16_t> values) {
  entries_.resize(round_up(lines_ + entries.columns(), kLinesPerBlock) * points_);
  for (size_t done = 0, count = 0; done < entries.columns(); done += count, lines_ += count) {
    const size_t start = lines_ % kLinesPerBlock;
    count = std::min(kLinesPerBlock - start, entries.columns() - done);
    int16_t* __restrict target = &entries_[((lines_ - start) * points_) + start];
    for (size_t point = 0; point < points_; point++, target += kLinesPerBlock) {
      const Element* source = entries[point] + done;
      if (!values.empty()) {
        for (size_t i = 0; i < count; i++) target[i] = values[source[i]];
      } else if (start == 0 && done % kLinesPerBlock == 0) {
        // The padding of the row fills the block, and a fixed count vectorises without a remainder.
        for (size_t i = 0; i < kLinesPerBlock; i++) target[i] = source[i] != 0 ? 1 : 0;
      } else {
        for (size_t i = 0; i < count; i++) target[i] = source[i] != 0 ? 1 : 0;
      }
    }
    checkpoint_in_pass(4 * points_);
  }
}

void Incidence::hash_points(const Partition& partition, std::span<uint32_t> keys) {
  point_colors_.resize_for_overwrite(points_);
  asked_.resize_for_overwrite(points_);
  const std::span<const uint32_t> cells = partition.cells();
  uint16_t* colors = point_colors_.data();
  for (size_t point = 0; point < cells.size(); point++) colors[point] = cell_color(cells[point]);
  Point* asked = asked_.data();
  const std::span<const Point> points = partition.points();
  for (size_t start = 0; start < points.size();) {
    const size_t size = partition.cell_size(start);
    for (size_t i = 0; i < size && size > 1; i++) *asked++ = points[start + i];
    start += size;
  }
  std::ranges::fill(keys, 0);
  const IncidenceView view = {
      .entries = entries_.data(), .blocks = ceil_div(lines_, kLinesPerBlock), .points = points_};
  kernels().hash_incidence(view, point_colors_.data(), asked_.data(),
                           static_cast<size_t>(asked - asked_.data()), keys.data());
  checkpoint_in_pass(entries_.size() / 8);
}

}  // namespace equicode
