#include "kinds/matrix/profile.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "kinds/matrix/relation.hpp"
#include "runtime/stop.hpp"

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

// Visits the sets in lexicographic order, and takes all choices of the last row at once.
class SetWalk {
 public:
  enum class Overlap : uint8_t { kIntersection, kIntersectionInGraph, kProduct };

  SetWalk(const BitMatrix& rows, size_t set_size, Overlap overlap)
      : rows_(rows),
        size_(rows.rows()),
        last_(set_size - 1),
        overlap_(overlap),
        stride_(size_ + kLaneAlignment),
        table_(stride_ * rows.words()),
        weights_(size_),
        masks_(set_size, rows.columns()),
        arcs_(set_size * size_),
        values_(stride_),
        sums_(size_ * size_) {
    for (size_t i = 0; i < size_; i++) {
      for (size_t w = 0; w < rows.words(); w++) table_[(w * stride_) + i] = rows[i][w];
      weights_[i] = static_cast<uint32_t>(count_ones(rows[i]));
    }
    if (overlap != Overlap::kIntersectionInGraph) return;
    arcs_between_.resize(size_ * size_);
    for (size_t a = 0; a < size_; a++) {
      for_each_one(rows[a], [&](Point b) {
        arcs_between_[(a * size_) + b]++;
        arcs_between_[(b * size_) + a]++;
      });
    }
  }

  std::vector<uint32_t> run(std::span<const uint64_t> base) && {
    if (overlap_ != Overlap::kProduct) masks_.flip_row(0);
    std::ranges::copy(base, masks_[0].begin());
    extend(0, 0, 0);
    return std::move(sums_);
  }

 private:
  void extend(size_t depth, size_t start, uint32_t arcs_within) {
    if (depth == last_) {
      finish(start, arcs_within);
      return;
    }
    const uint8_t* arcs = &arcs_[depth * size_];
    for (size_t row = start; row + last_ - depth < size_; row++) {
      chosen_[depth] = row;
      for (size_t w = 0; w < rows_.words(); w++) {
        const uint64_t mask = masks_[depth][w];
        masks_[depth + 1][w] = overlap_ == Overlap::kProduct ? mask ^ rows_[row][w] : mask & rows_[row][w];
      }
      if (!arcs_between_.empty()) {
        std::transform(arcs + row, arcs + size_, &arcs_between_[(row * size_) + row],
                       &arcs_[((depth + 1) * size_) + row], std::plus());
      }
      extend(depth + 1, row + 1, arcs_within + arcs[row]);
    }
  }

  void finish(size_t start, uint32_t arcs_within) {
    const size_t count = size_ - start;
    uint32_t* values = values_.data();
    kernels().distances({.data = &table_[start], .stride = stride_, .limbs = rows_.words(), .planes = 1},
                        masks_[last_].data(), count, values);
    uint32_t total = 0;
    const auto hash = [](uint32_t value) { return kOverlapHashes[value % kOverlapHashes.size()]; };
    if (overlap_ == Overlap::kProduct) {
      const auto length = static_cast<uint32_t>(rows_.columns());
      for (size_t i = 0; i < count; i++) total += values[i] = hash(std::min(values[i], length - values[i]));
    } else {
      const auto weight = static_cast<uint32_t>(count_ones(masks_[last_]));
      const uint8_t* arcs = &arcs_[(last_ * size_) + start];
      for (size_t i = 0; i < count; i++) {
        const uint32_t common = (weight + weights_[start + i] - values[i]) / 2;
        total += values[i] = hash((kArcCounts * common) + arcs_within + arcs[i]);
      }
    }
    for (size_t a = 0; a < last_; a++) {
      uint32_t* sums = &sums_[chosen_[a] * size_];
      for (size_t b = a + 1; b < last_; b++) sums[chosen_[b]] += total;
      std::transform(values, values + count, sums + start, sums + start, std::plus());
    }
    checkpoint(count * (2 + rows_.words()));
  }

  const BitMatrix& rows_;
  size_t size_;
  size_t last_;
  Overlap overlap_;
  size_t stride_;
  std::vector<uint64_t> table_;  // The rows again, as the kernel wants them.
  std::vector<uint32_t> weights_;
  std::array<size_t, kMaxSetSize> chosen_{};
  BitMatrix masks_;            // The overlap of the rows chosen before each depth.
  std::vector<uint8_t> arcs_;  // The arcs between those and each later row.
  std::vector<uint8_t> arcs_between_;
  std::vector<uint32_t> values_;
  std::vector<uint32_t> sums_;
};

}  // namespace

void PairColors::add_intersections(const BitMatrix& rows, size_t set_size, bool is_graph) {
  using enum SetWalk::Overlap;
  absorb(SetWalk(rows, set_size, is_graph ? kIntersectionInGraph : kIntersection).run({}));
}

void PairColors::add_products(const BitMatrix& rows, size_t set_size, std::span<const uint64_t> base) {
  absorb(SetWalk(rows, set_size, SetWalk::Overlap::kProduct).run(base));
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
