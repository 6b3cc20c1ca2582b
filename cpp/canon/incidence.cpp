#include "canon/incidence.hpp"

#include <algorithm>

#include "canon/shared_sums.hpp"
#include "runtime/counting.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kEntriesPerShare = size_t{1} << 20;

// In 16-bit steps, which vectorise everywhere.
uint16_t cell_color(uint32_t cell) {
  auto x = static_cast<uint16_t>((cell + 1) * 0x9E37U);
  x = static_cast<uint16_t>((x ^ (x >> 7U)) * 0x2993U);
  return static_cast<uint16_t>((x ^ (x >> 9U)) | 1U);
}

inline void translate(const Element* entries, std::span<const int16_t> values, size_t count,
                      int16_t* __restrict out) {
  if (values.empty()) {
    for (size_t i = 0; i < count; i++) out[i] = entries[i] != 0 ? 1 : 0;
  } else {
    for (size_t i = 0; i < count; i++) out[i] = values[entries[i]];
  }
}

}  // namespace

void Incidence::add_lines(const Matrix& entries, std::span<const int16_t> values) {
  entries_.resize(round_up(lines_ + entries.columns(), kLinesPerBlock) * points_);
  for (size_t done = 0, count = 0; done < entries.columns(); done += count, lines_ += count) {
    const size_t start = lines_ % kLinesPerBlock;
    count = std::min(kLinesPerBlock - start, entries.columns() - done);
    int16_t* target = &entries_[((lines_ - start) * points_) + start];
    for (size_t point = 0; point < points_; point++, target += kLinesPerBlock) {
      // The padding of the rows fills a block, and a fixed count vectorises without a remainder.
      if (start == 0 && done % kLinesPerBlock == 0) {
        translate(entries[point] + done, values, kLinesPerBlock, target);
      } else {
        translate(entries[point] + done, values, count, target);
      }
    }
    checkpoint_in_pass(4 * points_);
  }
}

Buffer<Point> Incidence::isolated_points() const {
  Buffer<Point> isolated;
  for (Point point = 0; point < points_; point++) {
    int any = 0;
    for (size_t start = point * kLinesPerBlock; start < entries_.size() && any == 0;
         start += points_ * kLinesPerBlock) {
      for (size_t line = 0; line < kLinesPerBlock; line++) any |= entries_[start + line];
    }
    if (any == 0) isolated.push_back(point);
  }
  return isolated;
}

std::vector<std::vector<Point>> Incidence::components() const {
  DisjointSets connected(points_);
  for (size_t line = 0; line < lines_; line++) {
    const int16_t* entries =
        &entries_[((line - (line % kLinesPerBlock)) * points_) + (line % kLinesPerBlock)];
    Point first = 0;
    while (entries[first * kLinesPerBlock] == 0) first++;
    for (Point point = first + 1; point < points_; point++) {
      if (entries[point * kLinesPerBlock] != 0) connected.join(first, point);
    }
    checkpoint_in_pass(4 * points_);
  }
  return connected.sets();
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
  const auto count = static_cast<size_t>(asked - asked_.data());
  const size_t blocks = ceil_div(lines_, kLinesPerBlock);
  const size_t share = std::max<size_t>(4, kEntriesPerShare / (points_ * kLinesPerBlock));
  const auto hash_blocks = [&](size_t first, size_t end, std::span<uint32_t> sums) {
    const IncidenceView view = {
        .entries = &entries_[first * points_ * kLinesPerBlock], .blocks = end - first, .points = points_};
    kernels().hash_incidence(view, point_colors_.data(), asked_.data(), count, sums.data());
    checkpoint_in_pass(view.blocks * points_ * 4);
  };
  sum_in_shares(blocks, share, entries_.size() / 8, keys, hash_blocks);
}

}  // namespace equicode
