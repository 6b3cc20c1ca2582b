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

Relation Relation::doubling(const BitMatrix& signs, const BitMatrix& transpose) {
  Relation relation(signs, transpose);
  relation.is_doubled_ = true;
  return relation;
}

void Relation::add(const uint32_t* weights, uint32_t* sums) const {
  if (!is_doubled_) {
    add_plainly(weights, sums);
    return;
  }
  // Of each two rows, an even column takes the first where the sign is 1 and the second elsewhere. The odd
  // column after it takes the rest.
  Buffer<uint32_t, 1024> differences(matrix_->rows());
  uint32_t of_first = 0;
  uint32_t of_second = 0;
  for (size_t row = 0; row < differences.size(); row++) {
    differences[row] = weights[2 * row] - weights[(2 * row) + 1];
    of_first += weights[2 * row];
    of_second += weights[(2 * row) + 1];
  }
  Buffer<uint32_t, 1024> exchanged(round_up(matrix_->columns(), 64));
  // Near the root nearly all rows share a cell with their negatives, and then add nothing.
  if (8 * static_cast<size_t>(std::ranges::count(differences, 0)) < 7 * differences.size()) {
    add_plainly(differences.data(), exchanged.data());
  } else {
    for (size_t row = 0; row < differences.size(); row++) {
      if (differences[row] != 0)
        for_each_one((*matrix_)[row], [&](Point column) { exchanged[column] += differences[row]; });
    }
  }
  for (size_t column = 0; column < matrix_->columns(); column++) {
    sums[2 * column] += of_second + exchanged[column];
    sums[(2 * column) + 1] += of_first - exchanged[column];
  }
}

void Relation::add_plainly(const uint32_t* weights, uint32_t* sums) const {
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
