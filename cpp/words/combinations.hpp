// The words that are combinations of exactly so many rows of a matrix.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "field/matrix.hpp"
#include "field/packed.hpp"
#include "words/combination_table.hpp"
#include "words/sink.hpp"

namespace equicode {

// Combinations of a few rows are tabulated in the order of their highest row. Those that lie wholly below a
// combination of further rows are then a prefix of the table, which one call of the kernel scans. On the
// pivots the weight is known, so a narrow table leaves them out, and only a light word is assembled in full.
class Combinations {
 public:
  // Column pivots[i] is the unit vector of row i; or there are no pivots.
  Combinations(Matrix rows, Buffer<Point> pivots);

  [[nodiscard]] const Matrix& rows() const { return rows_; }
  [[nodiscard]] std::span<const Point> pivots() const { return pivots_; }

  void scan(size_t level, WordSink& sink);

 private:
  // What each thread needs of its own.
  struct Walk {
    WordSink& sink;
    Buffer<size_t> chosen;  // The numbers of the multiples.
    WordList partial_sums;
    Buffer<uint32_t> near;
    WordList word;
  };

  [[nodiscard]] uint32_t weight_on_pivots() const {
    return pivots_.empty() ? 0 : static_cast<uint32_t>(level_);
  }
  [[nodiscard]] bool is_narrow() const { return scanned_.has_value(); }
  void prepare(size_t level);
  [[nodiscard]] Walk start_walk(WordSink& sink) const;
  void choose(size_t depth, size_t multiple, Walk& walk) const;
  void take_row(size_t depth, size_t row, Walk& walk) const;
  void scan_table(size_t row_limit, Walk& walk) const;
  void assemble(size_t entry, Walk& walk) const;

  Matrix rows_;
  Buffer<Point> pivots_;
  std::optional<Matrix> scanned_;  // The columns that are weighed, unless they are all.
  std::unique_ptr<RowMultiples> multiples_;
  std::unique_ptr<CombinationTable> table_;
  size_t level_ = 0;
};

}  // namespace equicode
