#include "kinds/matrix/profile.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "search/shared_sums.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxSetSize = 4;
// This exceeds the number of arcs that can lie within a set.
constexpr uint32_t kArcCounts = 13;

constexpr auto kOverlapHashes = []() consteval {
  std::array<uint32_t, 2048> hashes{};
  for (uint32_t i = 0; i < hashes.size(); i++) hashes[i] = mix32(i);
  return hashes;
}();

uint32_t overlap_hash(uint32_t value) {
  return kOverlapHashes[value % kOverlapHashes.size()];
}

// The rows of a matrix, laid out as the distance kernel wants them.
class DistanceTable {
 public:
  explicit DistanceTable(const BitMatrix& rows)
      : size_(rows.rows()),
        words_(rows.words()),
        stride_(size_ + kLaneAlignment),
        table_(stride_ * words_),
        distances_(stride_) {
    for (size_t i = 0; i < size_; i++) {
      for (size_t w = 0; w < words_; w++) table_[(w * stride_) + i] = rows[i][w];
    }
  }

  // Returns the distances from `word` to the rows from `start` on. The caller may overwrite them.
  std::span<uint32_t> distances(std::span<const uint64_t> word, size_t start) {
    kernels().distances({.data = table_.data() + start, .stride = stride_, .limbs = words_, .planes = 1},
                        word.data(), size_ - start, distances_.data());
    checkpoint((size_ - start) * (2 + words_));
    return std::span(distances_).first(size_ - start);
  }

 private:
  size_t size_;
  size_t words_;
  size_t stride_;
  std::vector<uint64_t> table_;
  std::vector<uint32_t> distances_;
};

// Visits the sets in lexicographic order, and takes all choices of the last row at once.
class SetWalk {
 public:
  SetWalk(const BitMatrix& rows, size_t set_size, bool is_graph)
      : rows_(rows),
        size_(rows.rows()),
        last_(set_size - 1),
        table_(rows),
        weights_(size_),
        masks_(set_size, rows.columns()),
        arcs_(set_size * size_) {
    for (size_t i = 0; i < size_; i++) weights_[i] = static_cast<uint32_t>(count_ones(rows[i]));
    if (!is_graph) return;
    arcs_between_.resize(size_ * size_);
    for (size_t a = 0; a < size_; a++) {
      for_each_one(rows[a], [&](Point b) {
        arcs_between_[(a * size_) + b]++;
        arcs_between_[(b * size_) + a]++;
      });
    }
  }

  // Adds to `sums` the hashes of the sets whose first row is at least `first` and below `end`.
  void run(size_t first, size_t end, std::span<uint32_t> sums) && {
    sums_ = sums;
    end_of_first_rows_ = end;
    masks_.flip_row(0);
    extend(0, first, 0);
  }

 private:
  void extend(size_t depth, size_t start, uint32_t arcs_within) {
    if (depth == last_) {
      finish(start, arcs_within);
      return;
    }
    const uint8_t* arcs = &arcs_[depth * size_];
    for (size_t row = start; row + last_ - depth < size_ && (depth > 0 || row < end_of_first_rows_); row++) {
      chosen_[depth] = row;
      for (size_t w = 0; w < rows_.words(); w++) masks_[depth + 1][w] = masks_[depth][w] & rows_[row][w];
      if (!arcs_between_.empty()) {
        std::transform(arcs + row, arcs + size_, &arcs_between_[(row * size_) + row],
                       &arcs_[((depth + 1) * size_) + row], std::plus());
      }
      extend(depth + 1, row + 1, arcs_within + arcs[row]);
    }
  }

  void finish(size_t start, uint32_t arcs_within) {
    const std::span<uint32_t> values = table_.distances(masks_[last_], start);
    const auto weight = static_cast<uint32_t>(count_ones(masks_[last_]));
    const uint8_t* arcs = &arcs_[(last_ * size_) + start];
    uint32_t total = 0;
    for (size_t i = 0; i < values.size(); i++) {
      const uint32_t common = (weight + weights_[start + i] - values[i]) / 2;
      total += values[i] = overlap_hash((kArcCounts * common) + arcs_within + arcs[i]);
    }
    for (size_t a = 0; a < last_; a++) {
      uint32_t* sums = &sums_[chosen_[a] * size_];
      for (size_t b = a + 1; b < last_; b++) sums[chosen_[b]] += total;
      for (size_t i = 0; i < values.size(); i++) sums[start + i] += values[i];
    }
  }

  const BitMatrix& rows_;
  size_t size_;
  size_t last_;
  size_t end_of_first_rows_ = 0;
  DistanceTable table_;
  std::vector<uint32_t> weights_;
  std::array<size_t, kMaxSetSize> chosen_{};
  BitMatrix masks_;            // The overlap of the rows chosen before each depth.
  std::vector<uint8_t> arcs_;  // The arcs between those and each later row.
  std::vector<uint8_t> arcs_between_;
  std::span<uint32_t> sums_;
};

// Returns the number of columns in which `base`, row a and row b have an odd sum, at a * size + b for a < b.
std::vector<uint32_t> weights_of_pair_sums(const BitMatrix& rows, std::span<const uint64_t> base) {
  const size_t size = rows.rows();
  std::vector<uint32_t> weights(size * size);
  DistanceTable table(rows);
  Buffer<uint64_t> sum(base.size());
  for (size_t a = 0; a + 1 < size; a++) {
    std::ranges::transform(base, rows[a], sum.begin(), std::bit_xor());
    std::ranges::copy(table.distances(sum, a + 1), &weights[(a * size) + a + 1]);
  }
  return weights;
}

// The products of three rows and a base. If the base and row a differ on the set S of columns, the sum of all
// four has weight |S| + d(b, c) - 2 d_S(b, c), where d_S is the distance on S. S or its complement has at
// most half of the columns, so only those are read for each triple.
class TripleProducts {
 public:
  TripleProducts(const BitMatrix& rows, std::span<const uint64_t> base, std::span<const uint32_t> hashes)
      : rows_(rows),
        columns_(rows.transposed()),
        base_(base),
        hashes_(hashes),
        distances_(weights_of_pair_sums(rows, Buffer<uint64_t>(rows.words()))) {}

  // Adds to `sums` the hashes of the triples whose first row is a.
  void add(size_t a, std::span<uint32_t> sums) const {
    const size_t size = rows_.rows();
    const Buffer<Point> chosen = smaller_half(a);
    const BitMatrix part = columns_.select_rows(chosen).transposed();
    DistanceTable table(part);
    const uint32_t* hashes = &hashes_[chosen.size()];
    for (size_t b = a + 1; b + 1 < size; b++) {
      const std::span<uint32_t> values = table.distances(part[b], b + 1);
      const uint32_t* whole = &distances_[(b * size) + b + 1];
      for (size_t i = 0; i < values.size(); i++)
        values[i] = hashes[static_cast<int32_t>(whole[i] - (2 * values[i]))];
      uint32_t* __restrict with_a = &sums[(a * size) + b + 1];
      uint32_t* __restrict with_b = &sums[(b * size) + b + 1];
      uint32_t total = 0;
      for (size_t i = 0; i < values.size(); i++) {
        const uint32_t hash = values[i];
        total += hash;
        with_a[i] += hash;
        with_b[i] += hash;
      }
      sums[(a * size) + b] += total;
    }
  }

 private:
  // Complementing S complements the sum, which the hashes do not notice.
  [[nodiscard]] Buffer<Point> smaller_half(size_t a) const {
    BitMatrix differences(1, rows_.columns());
    std::ranges::transform(base_, rows_[a], differences[0].begin(), std::bit_xor());
    if (2 * count_ones(differences[0]) > rows_.columns()) differences.flip_row(0);
    Buffer<Point> chosen;
    for_each_one(differences[0], [&](Point column) { chosen.push_back(column); });
    return chosen;
  }

  const BitMatrix& rows_;
  BitMatrix columns_;
  std::span<const uint64_t> base_;
  std::span<const uint32_t> hashes_;  // The hash of each weight.
  std::vector<uint32_t> distances_;
};

// Returns the sum of what add(first, end, sums) adds for the sets whose first rows lie in that range. Threads
// share the ranges of a large profile.
template <class Add>
std::vector<uint32_t> sum_by_first_rows(const BitMatrix& rows, size_t set_size, Add add) {
  constexpr uint64_t kCostWorthSharing = uint64_t{1} << 24;
  const size_t size = rows.rows();
  const uint64_t cost = profile_cost(size, rows.columns(), set_size);
  std::vector<uint32_t> sums(size * size);
  sum_in_shares(size, set_size == 2 || cost < kCostWorthSharing ? size : ceil_div(size, 64), cost, sums, add);
  return sums;
}

}  // namespace

void PairColors::add_intersections(const BitMatrix& rows, size_t set_size, bool is_graph) {
  absorb(sum_by_first_rows(rows, set_size, [&](size_t first, size_t end, std::span<uint32_t> sums) {
    SetWalk(rows, set_size, is_graph).run(first, end, sums);
  }));
}

PairColors PairColors::of_products(const BitMatrix& rows, size_t set_size, std::span<const uint64_t> base) {
  const auto length = static_cast<uint32_t>(rows.columns());
  std::vector<uint32_t> hashes(length + 1);
  for (uint32_t weight = 0; weight <= length; weight++)
    hashes[weight] = overlap_hash(std::min(weight, length - weight));
  PairColors result(rows.rows());
  if (set_size == 2) {
    std::vector<uint32_t> sums = weights_of_pair_sums(rows, base);
    for (uint32_t& value : sums) value = hashes[value];
    result.absorb(sums);
    return result;
  }
  const TripleProducts products(rows, base, hashes);
  result.absorb(sum_by_first_rows(rows, set_size, [&](size_t first, size_t end, std::span<uint32_t> sums) {
    for (size_t a = first; a < end; a++) products.add(a, sums);
  }));
  return result;
}

void PairColors::absorb(const std::vector<uint32_t>& sums) {
  for (size_t a = 0; a < size_; a++) {
    for (size_t b = a + 1; b < size_; b++) {
      uint32_t& color = colors_[(a * size_) + b];
      colors_[(b * size_) + a] = color = mix32(color + sums[(a * size_) + b]);
    }
    checkpoint_in_pass(size_);
  }
}

uint32_t PairColors::weighted_sum(Point a, const uint32_t* weights) const {
  const uint32_t* colors = &colors_[a * size_];
  uint32_t sum = 0;
  for (size_t b = 0; b < size_; b++) sum += colors[b] * weights[b];
  checkpoint_in_pass(size_);
  return sum;
}

size_t PairColors::variety(std::span<const Point> points, size_t limit) const {
  Buffer<uint32_t> seen;
  for (size_t i = 0; i < points.size(); i++) {
    for (size_t j = 0; j < i; j++) {
      const uint32_t color = colors_[(points[i] * size_) + points[j]];
      if (std::ranges::find(seen, color) == seen.end()) seen.push_back(color);
      if (seen.size() == limit) return limit;
    }
  }
  return seen.size();
}

uint64_t profile_cost(size_t rows, size_t columns, size_t set_size) {
  return times(binomial(rows, set_size), 2 + (columns / 128));
}

}  // namespace equicode
