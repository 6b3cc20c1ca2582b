#include "code/set_system.hpp"

#include <algorithm>
#include <utility>

#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "search/shared_sums.hpp"

namespace equicode {
namespace {

// A round should cost no more than finding the sets did.
size_t set_capacity(size_t n) {
  return std::min(size_t{1} << 24, 1024 + (n * n / 4));
}

template <size_t Size>
void add_set_hashes(std::span<const Point> members, const uint32_t* colors, uint32_t* sums) {
  for (size_t start = 0; start < members.size(); start += Size) {
    uint32_t sum = Size;
    for (size_t i = 0; i < Size; i++) sum += colors[members[start + i]];
    const auto hash = static_cast<uint32_t>(mix(sum));
    for (size_t i = 0; i < Size; i++) sums[members[start + i]] += hash;
  }
}

}  // namespace

void SetSystem::add(const Matrix& code, std::span<const Point> names, size_t half) {
  Matrix columns = code.transposed();
  columns.normalize_rows();
  const Buffer<uint32_t> first = columns.first_equal_rows();
  Buffer<uint32_t> copies(first.size());
  for (const uint32_t column : first) copies[column]++;
  Buffer<Point> kept;
  for (size_t j = 0; j < first.size(); j++) {
    if (copies[j] != 1 || columns.leading_column(j) == columns.columns()) continue;
    if (kept.size() != j) columns.assign_row(kept.size(), columns[j]);
    kept.push_back(names[j]);
  }
  columns.resize_rows(kept.size());
  for (SetList& list : dependent_sets(columns, half, set_capacity(names.size()))) {
    overflowed_ = overflowed_ || list.overflowed;
    for (Point& member : list.members) member = kept[member];
    if (!list.members.empty()) lists_.push_back(std::move(list));
  }
}

size_t SetSystem::entries() const {
  size_t count = 0;
  for (const SetList& list : lists_) count += list.members.size();
  return count;
}

void SetSystem::hash_points(const Partition& partition, std::span<uint32_t> keys) const {
  constexpr size_t kSetsPerShare = size_t{1} << 16;
  constexpr std::array kAdders = {add_set_hashes<3>, add_set_hashes<4>, add_set_hashes<5>, add_set_hashes<6>};
  Buffer<uint32_t> colors(partition.size());
  for (Point point = 0; point < colors.size(); point++)
    colors[point] = static_cast<uint32_t>(mix(partition.cell_of(point)));
  size_t longest = 0;
  for (const SetList& list : lists_) longest = std::max(longest, list.members.size() / list.size);
  sum_in_shares(longest, kSetsPerShare, 2 * entries(), keys,
                [&](size_t first, size_t end, std::span<uint32_t> sums) {
                  for (const SetList& list : lists_) {
                    const size_t from = std::min(first * list.size, list.members.size());
                    const size_t to = std::min(end * list.size, list.members.size());
                    kAdders.at(list.size - 3)(std::span(list.members).subspan(from, to - from), colors.data(),
                                              sums.data());
                    checkpoint_in_pass(2 * (to - from));
                  }
                });
}

}  // namespace equicode
