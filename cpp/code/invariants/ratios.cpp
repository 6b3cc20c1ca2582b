// What the entries of words tell once coordinates are fixed, although every coordinate may still be scaled.

#include "code/invariants/table.hpp"
#include "code/refiner.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {

namespace {

// The columns of `words` are grouped by the ratios of their entries at the points of `path`. Scaling only
// renames those groups, and the ratios at any other point. So the key of a point counts how each group
// spreads over them.
void hash_ratios(const Matrix& words, std::span<const Point> path, const Partition& partition,
                 std::span<uint32_t> keys) {
  const Field& field = words.field();
  const size_t q = field.order();
  Matrix patterns(field, words.columns(), path.size());
  Buffer<Element> scales(words.columns());
  for (size_t word = 0; word < words.columns(); word++) {
    for (size_t i = 0; i < path.size(); i++) {
      if (scales[word] == 0) scales[word] = field.inv(words[path[i]][word]);
      patterns[word][i] = field.mul(scales[word], words[path[i]][word]);
    }
  }
  Buffer<uint32_t> groups = patterns.first_equal_rows();
  Buffer<uint32_t> sizes;
  for (size_t word = 0; word < groups.size(); word++) {
    if (groups[word] == word) sizes.push_back(0);
    groups[word] = groups[word] == word ? static_cast<uint32_t>(sizes.size() - 1) : groups[groups[word]];
    sizes[groups[word]]++;
  }

  Buffer<uint32_t> counts(sizes.size() * q);
  for (Point point = 0; point < words.rows(); point++) {
    if (partition.is_fixed(point)) continue;
    const Element* entries = words[point];
    for (size_t word = 0; word < groups.size(); word++)
      counts[(groups[word] * q) + field.mul(scales[word], entries[word])]++;
    uint64_t key = 0;
    for (size_t group = 0; group < sizes.size(); group++) {
      uint64_t spread = sizes[group];
      counts[group * q] = 0;
      for (size_t ratio = 1; ratio < q; ratio++) spread += mix(std::exchange(counts[(group * q) + ratio], 0));
      key += mix(spread);
    }
    keys[point] = static_cast<uint32_t>(key);
    checkpoint((2 * groups.size()) + (2 * counts.size()));
  }
}

bool split_by_ratios(Site& site) {
  const std::shared_ptr<const Matrix>& words = site.refiner.inheritance().words;
  if (!words) return false;
  hash_ratios(*words, site.refiner.path(site.partition), site.partition, site.keys());
  return site.split();
}

}  // namespace

std::unique_ptr<Invariant> ratios(const Subject& /*code*/) {
  return stateless<split_by_ratios>();
}

}  // namespace equicode
