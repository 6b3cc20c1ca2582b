#include "search/random_leaves.hpp"

#include <algorithm>

#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {

// A few random elements generate nearly any group that makes a search long.
bool RandomLeaves::wants_more() const {
  constexpr size_t kEnoughElements = 8;
  constexpr size_t kMaxStoredPoints = size_t{1} << 22;
  return found_ < kEnoughElements && stored_points_ < kMaxStoredPoints;
}

std::optional<Permutation> RandomLeaves::walk(Structure& structure, const Partition& root,
                                              std::span<const Point> children) {
  Partition partition = root;
  Trace trace;
  while (true) {
    partition.individualize(children[mix(visits_++) % children.size()]);
    structure.refine(partition, trace);
    checkpoint(64 * partition.size());
    if (partition.is_discrete()) break;
    children = partition.cell(structure.target_cell(partition));
  }
  const std::span<const Point> order = partition.points();
  const Certificate certificate = structure.certificate(order);
  const auto [place, is_new] = orders_.try_emplace(hash_bytes(certificate.data(), certificate.size()), order);
  const Permutation& earlier = place->second;
  stored_points_ += is_new ? std::max<size_t>(order.size(), sizeof(Permutation) / sizeof(Point)) : 0;
  if (std::ranges::equal(earlier, order) || structure.certificate(earlier) != certificate)
    return std::nullopt;
  found_++;
  return permutation_between(earlier, order);
}

}  // namespace equicode
