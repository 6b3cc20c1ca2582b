#include "search/partition.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxRankedCell = 64;

// Counting smaller keys has no branch to mispredict, which beats sorting for small cells.
void sort_by_ranks(std::span<Point> cell, std::span<const uint32_t> keys) {
  // NOLINTBEGIN(*-member-init): only the first cell.size() entries are used.
  std::array<uint32_t, kMaxRankedCell> ranks;
  std::array<Point, kMaxRankedCell> points;
  // NOLINTEND(*-member-init)
  std::array<uint32_t, kMaxRankedCell> own_keys{};
  std::array<uint8_t, kMaxRankedCell> placed{};
  for (size_t i = 0; i < cell.size(); i++) {
    points[i] = cell[i];
    own_keys[i] = keys[cell[i]];
  }
  kernels().rank_keys(own_keys.data(), cell.size(), ranks.data());
  for (size_t i = 0; i < cell.size(); i++) cell[ranks[i] + placed[ranks[i]]++] = points[i];
}

// Sorts by the high halves, a byte at a time from the lowest, and keeps the order of equal ones.
void sort_by_radix(Buffer<uint64_t>& pairs) {
  Buffer<uint64_t> sorted;
  sorted.resize_for_overwrite(pairs.size());
  for (unsigned shift = 32; shift < 64; shift += 8) {
    std::array<uint32_t, 256> starts{};
    for (const uint64_t pair : pairs) starts[(pair >> shift) & 255]++;
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    for (const uint64_t pair : pairs) sorted[starts[(pair >> shift) & 255]++] = pair;
    std::swap(pairs, sorted);
    checkpoint(4 * pairs.size());
  }
}

void sort_cell(std::span<Point> cell, std::span<const uint32_t> keys) {
  if (cell.size() <= kMaxRankedCell) {
    sort_by_ranks(cell, keys);
    return;
  }
  // Most points of a large cell often share one key, and those need no sorting.
  const uint32_t likely = keys[cell[cell.size() / 2]];
  if (2 * static_cast<size_t>(std::ranges::count(cell, likely, [&](Point point) { return keys[point]; })) >
      cell.size()) {
    const auto rest = std::ranges::partition(cell, [&](Point point) { return keys[point] < likely; });
    const auto greater = std::ranges::partition(rest, [&](Point point) { return keys[point] == likely; });
    sort_cell({cell.begin(), rest.begin()}, keys);
    sort_cell(greater, keys);
    return;
  }
  Buffer<uint64_t> pairs(cell.size());
  for (size_t i = 0; i < cell.size(); i++) pairs[i] = uint64_t{keys[cell[i]]} << 32 | cell[i];
  sort_by_radix(pairs);
  for (size_t i = 0; i < cell.size(); i++) cell[i] = static_cast<Point>(pairs[i]);
}

}  // namespace

Partition::Partition(std::span<const uint32_t> colors) : size_(colors.size()), data_(3 * colors.size()) {
  if (size_ == 0) return;
  std::iota(data_.data(), data_.data() + size_, 0U);
  cell_count_ = 1;
  set_cell(0, size_);
  split(colors);
}

void Partition::set_cell(size_t start, size_t size) {
  uint32_t* cells = data_.data() + size_;
  for (const Point point : points().subspan(start, size)) cells[point] = static_cast<uint32_t>(start);
  data_[(2 * size_) + start] = static_cast<uint32_t>(size);
}

Buffer<Point> Partition::fixed_points() const {
  Buffer<Point> fixed;
  for (size_t start = 0; start < size_; start += cell_size(start)) {
    if (cell_size(start) == 1) fixed.push_back(points()[start]);
  }
  return fixed;
}

size_t Partition::largest_cell() const {
  size_t largest = 0;
  for (size_t start = 0; start < size_; start += cell_size(start)) {
    if (cell_size(start) > cell_size(largest)) largest = start;
  }
  return largest;
}

void Partition::individualize(Point point) {
  const size_t start = cell_of(point);
  const size_t size = cell_size(start);
  Point* first = &data_[start];
  std::iter_swap(first, std::find(first, first + size, point));
  set_cell(start, 1);
  set_cell(start + 1, size - 1);
  cell_count_++;
}

uint64_t Partition::split(std::span<const uint32_t> keys) {
  uint64_t digest = 0;
  const auto record = [&](uint64_t start, uint32_t key) { digest += mix(start << 32 | key); };
  for (size_t start = 0, size = 0; start < size_; start += size) {
    size = cell_size(start);
    if (size == 1) continue;
    const std::span<Point> cell(&data_[start], size);
    uint32_t differences = 0;
    for (const Point point : cell) differences |= keys[point] ^ keys[cell[0]];
    if (differences == 0) {
      record(start, keys[cell[0]]);
      continue;
    }
    sort_cell(cell, keys);
    for (size_t first = 0, end = 1; first < size; first = end++) {
      while (end < size && keys[cell[end]] == keys[cell[first]]) end++;
      set_cell(start + first, end - first);
      record(start + first, keys[cell[first]]);
      cell_count_++;
    }
    cell_count_--;
  }
  checkpoint_in_pass(2 * size_);
  return digest;
}

}  // namespace equicode
