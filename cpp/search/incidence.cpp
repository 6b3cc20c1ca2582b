#include "search/incidence.hpp"

#include <algorithm>

#include "runtime/counting.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/stop.hpp"
#include "search/shared_sums.hpp"

namespace equicode {
namespace {

constexpr size_t kEntriesPerShare = size_t{1} << 20;
// Entries that outgrow the cache make each round wait for memory. Packing them costs about one round.
constexpr size_t kLeastEntriesToPack = size_t{1} << 19;
constexpr size_t kRoundsBeforePacking = 4;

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
  has_values_ |= !values.empty();
  rounds_ = 0;
  packed_.resize(0);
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

void Incidence::pack() {
  const size_t block_size = points_ * kLinesPerBlock;
  const size_t blocks = ceil_div(lines_, kLinesPerBlock);
  packed_.resize(ceil_div(blocks, kBlocksPerPack) * block_size);
  for (size_t block = 0; block < blocks; block++) {
    const int16_t* from = &entries_[block * block_size];
    int16_t* to = &packed_[block / kBlocksPerPack * block_size];
    const auto bit = static_cast<int16_t>(1U << (block % kBlocksPerPack));
    for (size_t i = 0; i < block_size; i++) to[i] = static_cast<int16_t>(to[i] + (from[i] * bit));
    checkpoint_in_pass(4 * points_);
  }
}

void Incidence::settle() {
  if (rounds_ > kRoundsBeforePacking) return;
  rounds_ = kRoundsBeforePacking + 1;
  if (!has_values_ && entries_.size() >= kLeastEntriesToPack) pack();
}

void Incidence::hash_points(const Partition& partition, std::span<uint32_t> keys) {
  if (rounds_ < kRoundsBeforePacking) {
    rounds_++;
  } else {
    settle();
  }
  Buffer<uint16_t, 1024> point_colors;
  Buffer<Point, 2048> unfixed;
  point_colors.resize_for_overwrite(points_);
  unfixed.resize_for_overwrite(points_);
  const std::span<const uint32_t> cells = partition.cells();
  uint16_t* colors = point_colors.data();
  for (size_t point = 0; point < cells.size(); point++) colors[point] = cell_color(cells[point]);
  Point* asked = unfixed.data();
  const std::span<const Point> points = partition.points();
  for (size_t start = 0; start < points.size();) {
    const size_t size = partition.cell_size(start);
    for (size_t i = 0; i < size && size > 1; i++) *asked++ = points[start + i];
    start += size;
  }
  const auto count = static_cast<size_t>(asked - unfixed.data());
  const bool is_packed = !packed_.empty();
  const int16_t* entries = is_packed ? packed_.data() : entries_.data();
  const size_t density = is_packed ? kBlocksPerPack : 1;
  const size_t blocks = ceil_div(lines_, kLinesPerBlock * density);
  const size_t share = std::max<size_t>(4, kEntriesPerShare / (points_ * kLinesPerBlock)) / density;
  const auto hash_blocks = [&](size_t first, size_t end, std::span<uint32_t> sums) {
    const IncidenceView view = {.entries = entries + (first * points_ * kLinesPerBlock),
                                .blocks = end - first,
                                .points = points_,
                                .is_packed = is_packed};
    kernels().hash_incidence(view, point_colors.data(), unfixed.data(), count, sums.data());
    checkpoint_in_pass(view.blocks * density * points_ * 4);
  };
  sum_in_shares(blocks, share, entries_.size() / 8, keys, hash_blocks);
}

}  // namespace equicode
