// The invariant of a point p is the sum of h(weight of u) (-1)^(u p) over all words u, for a hash h. Adding x
// turns h(w) into (a(w) + b(w) (-1)^(u x)) / 2, with a(w) = h(w) + h(w + 1) and b(w) = h(w) - h(w + 1). So
// twice the invariant is the transform of a at p plus the transform of b at p + x.
#include "classify/augmentation/binary_extender.hpp"

#include <algorithm>
#include <utility>

#include "runtime/bytes.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

void transform(std::span<uint32_t> table) {
  kernels().walsh_transform(table.data(), table.size());
  checkpoint_in_pass(2 * table.size());
}

}  // namespace

BinaryExtender::BinaryExtender(const Problem& problem, const Matrix& points)
    : Extender(problem, points), size_(size_t{1} << rank()), columns_(length()) {
  for (size_t i = 0; i < rank(); i++) {
    for (size_t j = 0; j < length(); j++) columns_[j] |= uint32_t{points[i][j]} << i;
  }
}

void BinaryExtender::list(ParentTest test, Candidates& candidates) {
  const Table weights = weigh_words();
  Table allowed = allowed_points(weights);
  if (test == ParentTest::kApply && !allowed.empty()) {
    transform_hashes(weights);
    keep_unbeaten(allowed);
  }
  Buffer<uint32_t> invariants(length() + 1);
  for (const uint32_t point : allowed) {
    Candidates::Verdict verdict;
    if (test == ParentTest::kApply) {
      invariants_of(point, invariants);
      verdict = judge(invariants, [&](Point j) { return columns_[j] == point; });
    }
    Element* row = candidates.add(verdict);
    for (size_t i = 0; i < rank(); i += 8) store64(row + i, spread_bits(point >> i));
  }
}

BinaryExtender::Table BinaryExtender::weigh_words() const {
  Table weights(size_);
  for (const uint32_t column : columns_) weights[column]++;
  transform(weights);
  const auto n = static_cast<uint32_t>(length());
  for (uint32_t& value : weights) value = (n - value) / 2;
  return weights;
}

// A point meets the needs of all words exactly if the transform of their signed indicator is greatest there.
BinaryExtender::Table BinaryExtender::allowed_points(const Table& weights) const {
  const WeightNeeds needs = problem().weight_needs(length());
  Table signs(size_);
  uint32_t needy_words = 0;
  if (std::ranges::any_of(needs.flags, [](uint8_t flags) { return flags != 0; }) || needs.deficits[1] > 0) {
    uint64_t deficit = 0;
    for (size_t word = 0; word < size_; word++) {
      const uint32_t flags = needs.flags[weights[word]];
      signs[word] = (flags / WeightNeeds::kMustStay) - (flags & WeightNeeds::kMustGrow);
      needy_words += flags != 0 ? 1 : 0;
      deficit += needs.deficits[weights[word]];
    }
    // Each point adds to the weight of half of the words.
    if (deficit > (problem().max_length() - length()) * (size_ / 2)) return {};
    if (needy_words > 0) transform(signs);
  }
  const auto forbidden = forbidden_points();
  Table allowed(size_ + 1);
  size_t count = 0;
  for (uint32_t point = 0; point < size_; point++) {
    allowed[count] = point;
    count += static_cast<size_t>(signs[point] == needy_words) & static_cast<size_t>(forbidden[point] == 0);
  }
  allowed.resize(count);
  return allowed;
}

// Marks the points that would make too few points dependent: a sum of s points makes s + 1 of them so.
BinaryExtender::Marks BinaryExtender::sums_of_few_points() const {
  Marks marked(size_);
  marked[0] = problem().least_dependency() > 1 ? 1 : 0;
  Table sums(1);
  for (size_t terms = 1, first = 0; terms + 1 < problem().least_dependency() && first < sums.size();
       terms++) {
    for (const size_t end = sums.size(); first < end; first++) {
      for (const uint32_t column : columns_) {
        const uint32_t sum = sums[first] ^ column;
        if (marked[sum] == 0) sums.push_back(sum);
        marked[sum] = 1;
      }
      checkpoint(length());
    }
  }
  return marked;
}

BinaryExtender::Marks BinaryExtender::forbidden_points() const {
  Marks forbidden = sums_of_few_points();
  for (const Point j : problem().full_points(points())) forbidden[columns_[j]] = 1;
  if (problem().method() == Method::kRows && problem().distance() < problem().max_length() &&
      !problem().allows_weight(problem().distance() + 1)) {
    // The code is to be even, and the new row is the point and a 1.
    for (uint32_t point = 0; point < size_; point++) forbidden[point] |= ~count_bits(point) & 1;
  }
  return forbidden;
}

void BinaryExtender::transform_hashes(const Table& weights) {
  Buffer<uint32_t> hashes(length() + 2);
  for (size_t weight = 0; weight < hashes.size(); weight++)
    hashes[weight] = static_cast<uint32_t>(mix(weight));
  steady_.resize_for_overwrite(size_);
  shifting_.resize_for_overwrite(size_);
  for (size_t word = 0; word < size_; word++) {
    const uint32_t* pair = &hashes[weights[word]];
    steady_[word] = pair[0] + pair[1];
    shifting_[word] = pair[0] - pair[1];
  }
  transform(steady_);
  transform(shifting_);
}

// The candidates are compared with one rival at a time, so that no branch depends on the data.
void BinaryExtender::keep_unbeaten(Table& candidates) const {
  const uint32_t* steady = steady_.data();
  const uint32_t* shifting = shifting_.data();
  const uint32_t own_shift = shifting[0];
  uint32_t* kept = candidates.data();
  size_t count = candidates.size();
  for (const Point rival : rivals()) {
    const uint32_t column = columns_[rival];
    const uint32_t base = steady[column];
    const size_t before = std::exchange(count, 0);
    for (size_t i = 0; i < before; i++) {
      const uint32_t point = kept[i];
      kept[count] = point;
      count += base + shifting[column ^ point] <= steady[point] + own_shift ? 1 : 0;
    }
    checkpoint_in_pass(before);
  }
  candidates.resize(count);
}

void BinaryExtender::invariants_of(uint32_t point, std::span<uint32_t> invariants) const {
  for (size_t j = 0; j < columns_.size(); j++)
    invariants[j] = steady_[columns_[j]] + shifting_[columns_[j] ^ point];
  invariants.back() = steady_[point] + shifting_[0];
}

void BinaryExtender::find_invariants(const Element* point, std::span<uint32_t> invariants) {
  uint32_t bits = 0;
  for (size_t i = 0; i < rank(); i++) bits |= uint32_t{point[i]} << i;
  invariants_of(bits, invariants);
}

}  // namespace equicode
