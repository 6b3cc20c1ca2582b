// Both methods add eight rows at a time from a table of all their sums: the method of the Four Russians.
#include "field/binary.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "field/packed.hpp"
#include "runtime/bytes.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

inline void add_limbs(uint64_t* __restrict target, const uint64_t* __restrict source, size_t first,
                      size_t end) {
  for (size_t limb = first; limb < end; limb++) target[limb] ^= source[limb];
}

// Entry x of `sums` becomes the sum of the rows first + i for the bits i of x.
void tabulate_sums(const WordList& rows, size_t first, size_t count, size_t limbs, WordList& sums) {
  for (size_t x = 1; x < size_t{1} << count; x++) {
    uint64_t* __restrict sum = sums[x];
    const uint64_t* rest = sums[x & (x - 1)];
    const uint64_t* row = rows[first + static_cast<size_t>(std::countr_zero(x))];
    for (size_t limb = 0; limb < limbs; limb++) sum[limb] = rest[limb] ^ row[limb];
  }
}

WordList packed_rows(const Packing& packing, const Matrix& matrix) {
  return pack_multiples(packing, matrix, std::array<Element, 1>{1});
}

// The pivots are found a strip of columns at a time, and only then cleared in the other rows.
class BitElimination {
 public:
  explicit BitElimination(const Matrix& matrix)
      : packing_(matrix.field(), matrix.columns()),
        height_(matrix.rows()),
        width_(height_ >= 128 ? 8 : 4),
        rows_(packed_rows(packing_, matrix)),
        sums_(packing_, size_t{1} << width_) {}

  Buffer<Point> run(size_t prefix, Matrix& result) && {
    for (size_t start = 0; start < prefix && pivots_.size() < height_; start += width_) {
      const size_t before = pivots_.size();
      for (size_t column = start; column < std::min(prefix, start + width_); column++)
        find_pivot(before, column);
      if (pivots_.size() > before) clear_strip(before, start);
      checkpoint_in_pass(height_ * (4 + packing_.limbs()));
    }
    for (size_t row = 0; row < height_; row++) packing_.unpack(rows_[row], result[row]);
    return std::move(pivots_);
  }

 private:
  [[nodiscard]] bool has(size_t row, size_t column) const {
    return (rows_[row][column / 64] >> (column % 64) & 1) != 0;
  }

  // The pivot rows of this strip, from `first` on, are kept reduced among themselves.
  void find_pivot(size_t first, size_t column) {
    const size_t rank = pivots_.size();
    const size_t limb = column / 64;
    const size_t limbs = packing_.limbs();
    uint64_t influence = uint64_t{1} << (column % 64);
    for (size_t row = first; row < rank; row++)
      influence |= has(row, column) ? uint64_t{1} << (pivots_[row] % 64) : 0;
    size_t found = rank;
    while (found < height_ && __builtin_parityll(rows_[found][limb] & influence) == 0) found++;
    if (found == height_) return;
    if (found != rank) std::swap_ranges(rows_[rank], rows_[rank] + limbs, rows_[found]);
    for (size_t row = first; row < rank; row++) {
      if (has(rank, pivots_[row])) add_limbs(rows_[rank], rows_[row], limb, limbs);
    }
    for (size_t row = first; row < rank; row++) {
      if (has(row, column)) add_limbs(rows_[row], rows_[rank], limb, limbs);
    }
    pivots_.push_back(static_cast<Point>(column));
  }

  void clear_strip(size_t first, size_t start) {
    const size_t end = pivots_.size();
    const size_t limbs = packing_.limbs();
    tabulate_sums(rows_, first, end - first, limbs, sums_);
    // Which pivot rows are to be added, for each value of the strip.
    std::array<uint8_t, 256> chosen{};
    for (size_t row = first; row < end; row++)
      chosen.at(size_t{1} << (pivots_[row] - start)) = static_cast<uint8_t>(1U << (row - first));
    for (size_t x = 1; x < size_t{1} << width_; x++)
      chosen.at(x) = chosen.at(x & (x - 1)) | chosen.at(x & -x);
    const size_t mask = (size_t{1} << width_) - 1;
    for (size_t row = 0; row < height_; row++) {
      if (row < first || row >= end)
        add_limbs(rows_[row], sums_[chosen[rows_[row][start / 64] >> (start % 64) & mask]], start / 64,
                  limbs);
    }
  }

  Packing packing_;
  size_t height_;
  size_t width_;  // Of a strip. Few rows would not repay a large table.
  WordList rows_;
  WordList sums_;
  Buffer<Point> pivots_;
};

}  // namespace

Buffer<Point> eliminate_in_bits(Matrix& matrix, size_t prefix) {
  return BitElimination(matrix).run(prefix, matrix);
}

Matrix product_in_bits(const Matrix& left, const Matrix& right) {
  const Packing packing(right.field(), right.columns());
  const Packing left_packing(left.field(), left.columns());
  const WordList factors = packed_rows(left_packing, left);
  const WordList rows = packed_rows(packing, right);
  WordList sums(packing, 256);
  WordList products(packing, left.rows());
  for (size_t first = 0; first < right.rows(); first += 8) {
    tabulate_sums(rows, first, std::min<size_t>(8, right.rows() - first), packing.limbs(), sums);
    for (size_t i = 0; i < left.rows(); i++)
      add_limbs(products[i], sums[factors[i][first / 64] >> (first % 64) & 255], 0, packing.limbs());
    checkpoint_in_pass((256 + left.rows()) * packing.limbs());
  }
  Matrix result(left.field(), left.rows(), right.columns());
  for (size_t i = 0; i < left.rows(); i++) packing.unpack(products[i], result[i]);
  return result;
}

}  // namespace equicode
