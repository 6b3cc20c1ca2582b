#include "classify/augmentation/point_extender.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "classify/augmentation/orbits.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "words/enumeration.hpp"

namespace equicode {
namespace {

Matrix all_numbered_words(const Matrix& points) {
  std::vector<uint32_t> numbers(projective_count(points.field().order(), points.rows()));
  std::iota(numbers.begin(), numbers.end(), 0U);
  return numbered_words(points, numbers);
}

// Returns 0 for the zero vector, and otherwise one more than the number of the word whose coefficients are
// proportional to the vector.
uint32_t place_of(const Field& field, const Element* vector, size_t size) {
  size_t lead = 0;
  while (lead < size && vector[lead] == 0) lead++;
  if (lead == size) return 0;
  const Element* scaled = field.products(field.inv(vector[lead]));
  uint32_t number = 0;
  for (size_t i = lead + 1; i < size; i++) number = 1 + (number * field.order()) + scaled[vector[i]];
  return number + 1;
}

template <class Keep>
void keep_rows(Matrix& matrix, Keep keep) {
  size_t kept = 0;
  for (size_t i = 0; i < matrix.rows(); i++) {
    if (keep(i)) matrix.assign_row(kept++, matrix[i]);
  }
  matrix.resize_rows(kept);
}

}  // namespace

uint64_t PointExtender::cost(unsigned q, size_t rank, size_t length) {
  constexpr uint64_t kMaxBytes = uint64_t{1} << 29;
  const uint64_t size = projective_count(q, rank);
  if (times(size, length + (4 * kRowAlignment)) > kMaxBytes) return kCountless;
  return size * (60 + (size * (rank + 6) / 64));
}

PointExtender::PointExtender(const Problem& problem, const Matrix& points)
    : Extender(problem, points),
      words_(all_numbered_words(points)),
      columns_(points.transposed()),
      weights_(words_.columns()),
      hashes_if_zero_(words_.stride()),
      hashes_if_nonzero_(words_.stride()),
      entries_(points.field(), 1, words_.columns()),
      hashes_(words_.stride()) {
  columns_.normalize_rows();
  for (size_t j = 0; j < length(); j++) {
    const Element* entries = words_[j];
    for (size_t word = 0; word < weights_.size(); word++) weights_[word] += entries[word] != 0 ? 1 : 0;
    checkpoint_in_pass(weights_.size());
  }
  for (size_t word = 0; word < weights_.size(); word++) {
    hashes_if_zero_[word] = static_cast<uint8_t>(mix(weights_[word]));
    hashes_if_nonzero_[word] = static_cast<uint8_t>(mix(weights_[word] + 1));
  }
}

void PointExtender::list(ParentTest test, Candidates& candidates) {
  constexpr size_t kCostlierThanOrbits = size_t{1} << 21;
  Matrix allowed = unforbidden_points();
  keep_those_meeting_needs(allowed);
  if (test == ParentTest::kApply && allowed.rows() * weights_.size() > kCostlierThanOrbits) {
    const Buffer<uint32_t> first = first_in_orbit(*this, points(), {}, problem().equivalence(), allowed);
    keep_rows(allowed, [&](size_t i) { return first[i] == i; });
  }
  Buffer<uint32_t> invariants(length() + 1);
  for (size_t i = 0; i < allowed.rows(); i++) {
    const Element* point = allowed[i];
    Candidates::Verdict verdict;
    if (test == ParentTest::kApply) {
      hash_weights_with(point);
      const uint32_t own = sum_hashes(entries_[0]);
      if (std::ranges::any_of(rivals(), [&](Point j) { return sum_hashes(words_[j]) > own; })) continue;
      find_invariants(point, invariants);
      verdict = judge(invariants, [&](Point j) { return std::equal(point, point + rank(), columns_[j]); });
    }
    std::copy_n(point, rank(), candidates.add(verdict));
  }
}

Matrix PointExtender::unforbidden_points() const {
  Matrix coefficients(words_.field(), rank(), words_.columns());
  std::copy_n(words_[0], rank() * words_.stride(), coefficients[0]);
  Matrix all = coefficients.transposed();
  const std::vector<bool> forbidden = forbidden_numbers();
  keep_rows(all, [&](size_t number) { return !forbidden[number + 1]; });
  if (!forbidden[0]) all.resize_rows(all.rows() + 1);
  return all;
}

// Marks the forbidden points at the index that `place_of` gives. A combination of s points would make s + 1
// points dependent.
std::vector<bool> PointExtender::forbidden_numbers() const {
  const Field& field = words_.field();
  std::vector<bool> forbidden(weights_.size() + 1);
  Matrix sums(field, 1, rank());
  Matrix sum(field, 1, rank());
  forbidden[0] = problem().least_dependency() > 1;
  for (size_t terms = 1, first = 0; terms + 1 < problem().least_dependency() && first < sums.rows();
       terms++) {
    for (const size_t end = sums.rows(); first < end; first++) {
      for (size_t i = 0; i < length() * (field.order() - 1); i++) {
        sum.assign_row(0, sums[first]);
        sum.add_to_row(0, static_cast<Element>(1 + (i / length())), columns_[i % length()]);
        const uint32_t place = place_of(field, sum[0], rank());
        if (forbidden[place]) continue;
        forbidden[place] = true;
        sums.resize_rows(sums.rows() + 1);
        sums.assign_row(sums.rows() - 1, sum[0]);
      }
      checkpoint(32 * length() * field.order());
    }
  }
  for (const Point j : problem().full_points(points()))
    forbidden[place_of(field, columns_[j], rank())] = true;
  return forbidden;
}

void PointExtender::keep_those_meeting_needs(Matrix& candidates) const {
  const WeightNeeds needs = problem().weight_needs(length());
  Buffer<Point> needy;
  uint64_t deficit = 0;
  for (Point word = 0; word < weights_.size(); word++) {
    if (needs.flags[weights_[word]] != 0) needy.push_back(word);
    deficit += needs.deficits[weights_[word]];
  }
  // Each point adds to the weight of q^(rank - 1) words.
  if (deficit > (problem().max_length() - length()) * power(words_.field().order(), rank() - 1))
    candidates.resize_rows(0);
  // A few words are checked at a time, since most candidates fail on the first few.
  for (size_t start = 0; start < needy.size() && candidates.rows() > 0; start += kRowAlignment) {
    const size_t count = std::min(kRowAlignment, needy.size() - start);
    Matrix coefficients(words_.field(), rank(), count);
    std::array<uint8_t, kRowAlignment> flags{};
    for (size_t j = 0; j < count; j++) {
      flags[j] = needs.flags[weights_[needy[start + j]]];
      for (size_t i = 0; i < rank(); i++) coefficients[i][j] = words_[i][needy[start + j]];
    }
    const Matrix entries = product(candidates, coefficients);
    keep_rows(candidates, [&](size_t i) {
      uint8_t unmet = 0;
      for (size_t j = 0; j < kRowAlignment; j++)
        unmet |= flags[j] & (entries[i][j] == 0 ? WeightNeeds::kMustGrow : WeightNeeds::kMustStay);
      return unmet == 0;
    });
  }
}

void PointExtender::hash_weights_with(const Element* point) {
  RowsView<const Element> coefficients = std::as_const(words_).view();
  coefficients.count = rank();
  kernels().multiply(words_.field().tables(), entries_.view(),
                     {.data = point, .count = 1, .size = rank(), .stride = 0}, coefficients);
  const Element* entries = entries_[0];
  const uint8_t* if_zero = hashes_if_zero_.data();
  const uint8_t* if_nonzero = hashes_if_nonzero_.data();
  uint8_t* __restrict hashes = hashes_.data();
  for (size_t word = 0, end = words_.stride(); word < end; word++) {
    const uint8_t a = if_zero[word];
    const uint8_t b = if_nonzero[word];
    hashes[word] = entries[word] == 0 ? a : b;
  }
  checkpoint(64 + words_.stride());
}

uint32_t PointExtender::sum_hashes(const Element* entries) const {
  return kernels().sum_where_different(entries, 0, hashes_.data(), words_.stride());
}

void PointExtender::find_invariants(const Element* point, std::span<uint32_t> invariants) {
  hash_weights_with(point);
  for (size_t j = 0; j < length(); j++) invariants[j] = sum_hashes(words_[j]);
  invariants.back() = sum_hashes(entries_[0]);
}

}  // namespace equicode
