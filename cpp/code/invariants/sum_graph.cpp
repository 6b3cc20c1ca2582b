#include "code/invariants/sum_graph.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "code/invariants/table.hpp"
#include "runtime/hash.hpp"
#include "runtime/memory.hpp"
#include "runtime/parallel.hpp"
#include "runtime/stop.hpp"
#include "search/shared_sums.hpp"

namespace equicode {
namespace {

// The neighbours of so many points stay in the cache while all others are compared with them.
constexpr size_t kBlock = 128;

std::vector<uint64_t> column_masks(const Matrix& basis) {
  std::vector<uint64_t> masks(basis.columns());
  for (size_t i = 0; i < basis.rows(); i++) {
    for (size_t j = 0; j < masks.size(); j++) masks[j] |= uint64_t{basis[i][j]} << i;
  }
  return masks;
}

// The pairs of a point from `first` to `end` and a later one.
void add_pair_hashes(const PackedTableView& table, size_t first, size_t end, std::span<uint32_t> sums) {
  PackedTableView block = table;
  block.data += first;
  Buffer<uint64_t> row(table.limbs);
  std::array<uint32_t, kBlock> distances{};
  for (size_t point = first + 1; point < sums.size(); point++) {
    for (size_t limb = 0; limb < table.limbs; limb++) row[limb] = table.data[(limb * table.stride) + point];
    const size_t count = std::min(point, end) - first;
    kernels().distances(block, row.data(), count, distances.data());
    uint32_t total = 0;
    for (size_t i = 0; i < count; i++) {
      const size_t other = first + i;
      const uint32_t hash =
          mix32((2 * distances[i]) + static_cast<uint32_t>(row[other / 64] >> (other % 64) & 1));
      sums[other] += hash;
      total += hash;
    }
    sums[point] += total;
    checkpoint(count * (4 + table.limbs) / 2);
  }
}

class GraphOfSums : public Invariant {
 public:
  bool apply(Site& site) override {
    if (site.code.shape.q != 2 || site.code.shape.k > SumGraph::kMaxDimension) return false;
    const Buffer<Point> fixed = site.partition.fixed_points();
    if (fixed.size() != 2) return false;
    if (!graph_) graph_.emplace(*site.code.basis);
    graph_->hash_points(fixed[0], fixed[1], site.keys());
    return site.split();
  }

 private:
  std::optional<SumGraph> graph_;
};

}  // namespace

std::unique_ptr<Invariant> graph_of_sums(const Subject& /*code*/) {
  return std::make_unique<GraphOfSums>();
}

bool SumGraph::suits(size_t n, size_t dimension) {
  if (dimension > kMaxDimension) return false;
  const uint64_t space = uint64_t{1} << dimension;
  return times(n, n) <= 2 * space && space <= 16 * times(n, n);
}

SumGraph::SumGraph(std::vector<uint64_t> vectors, size_t dimension) : vectors_(std::move(vectors)) {
  const size_t limbs = ceil_div(size_t{1} << dimension, 64);
  require_memory((8 * limbs) + (vectors_.size() * vectors_.size() / 8));
  sums_.resize(limbs);
  for (size_t i = 0; i < vectors_.size(); i++) {
    for (size_t j = 0; j < i; j++) {
      const uint64_t sum = vectors_[i] ^ vectors_[j];
      sums_[sum / 64] |= uint64_t{1} << (sum % 64);
    }
    checkpoint_in_pass(4 * i);
  }
}

SumGraph::SumGraph(const Matrix& basis) : SumGraph(column_masks(basis), basis.rows()) {}

// The graph is undirected, so only the blocks on and below the diagonal are looked up.
BitMatrix SumGraph::adjacency(Point a, Point b) const {
  const size_t n = vectors_.size();
  BitMatrix lower(n, n);
  Shares blocks(ceil_div(n, 64));
  run_on_threads(threads_for(n * n), [&] {
    for (size_t block = 0; blocks.take(block);) {
      for (size_t point = 64 * block; point < std::min(n, 64 * (block + 1)); point++) {
        const uint64_t shift = vectors_[a] ^ vectors_[b] ^ vectors_[point];
        for (size_t limb = 0; limb <= block; limb++) {
          uint64_t bits = 0;
          for (size_t other = std::min(n, 64 * (limb + 1)); other-- > 64 * limb;) {
            const uint64_t sum = shift ^ vectors_[other];
            bits = (2 * bits) + (sums_[sum / 64] >> (sum % 64) & 1);
          }
          lower[point][limb] = bits;
        }
      }
      checkpoint(8192 * (block + 1));
    }
  });
  return lower.mirrored();
}

void SumGraph::hash_points(Point a, Point b, std::span<uint32_t> keys) const {
  const size_t n = vectors_.size();
  // An odd multiple keeps the limbs of one point out of each other's cache sets.
  const size_t stride = round_up(n, 2 * kLaneAlignment) + kLaneAlignment;
  std::vector<uint64_t> bits(ceil_div(n, 64) * stride);
  const BitMatrix graph = adjacency(a, b);
  for (size_t point = 0; point < n; point++) {
    for (size_t limb = 0; limb < graph.words(); limb++) bits[(limb * stride) + point] = graph[point][limb];
  }
  const PackedTableView table = {
      .data = bits.data(), .stride = stride, .limbs = ceil_div(n, 64), .planes = 1};
  sum_in_shares(ceil_div(n, kBlock), 1, n * n * (4 + table.limbs) / 4, keys,
                [&](size_t first, size_t end, std::span<uint32_t> sums) {
                  add_pair_hashes(table, first * kBlock, std::min(n, end * kBlock), sums);
                });
}

}  // namespace equicode
