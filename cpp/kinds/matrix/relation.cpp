#include "kinds/matrix/relation.hpp"

#include <algorithm>

#include "runtime/stop.hpp"

namespace equicode {

Relation::Relation(const BitMatrix& matrix, const BitMatrix& transpose)
    : matrix_(&matrix), ones_(count_ones(matrix.all_words())) {
  if (12 * (ones_ + (4 * matrix.columns())) > matrix.rows() * matrix.columns()) return;
  sources_.reserve(ones_);
  for (size_t column = 0; column < matrix.columns(); column++) {
    for_each_one(transpose[column], [&](Point row) { sources_.push_back(row); });
    ends_.push_back(static_cast<uint32_t>(sources_.size()));
    checkpoint_in_pass(transpose.words());
  }
}

void Relation::add(const uint32_t* weights, uint32_t* sums) const {
  if (ends_.empty()) {
    // The kernel goes down the columns, so it gets bands that stay in the cache.
    constexpr size_t kBand = 128;
    const BitMatrix& matrix = *matrix_;
    for (size_t top = 0; top < matrix.rows(); top += kBand) {
      const size_t count = std::min(kBand, matrix.rows() - top);
      kernels().add_weighted_rows(
          {.data = matrix[top].data(), .count = count, .size = matrix.columns(), .stride = matrix.words()},
          weights + top, sums);
      checkpoint_in_pass(count * matrix.columns() / 16);
    }
    return;
  }
  size_t next = 0;
  for (size_t column = 0; column < ends_.size(); column++) {
    uint32_t sum = 0;
    for (; next < ends_[column]; next++) sum += weights[sources_[next]];
    sums[column] += sum;
  }
  checkpoint_in_pass(ones_);
}

}  // namespace equicode
