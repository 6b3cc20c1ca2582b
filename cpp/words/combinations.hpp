// The words that are combinations of exactly so many rows of a matrix.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "field/matrix.hpp"
#include "field/packed.hpp"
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
  [[nodiscard]] bool is_narrow() const { return scanned_.columns() < rows_.columns(); }
  void prepare(size_t level);
  void add_table();
  [[nodiscard]] Walk start_walk(WordSink& sink) const;
  void choose(size_t depth, size_t multiple, Walk& walk) const;
  void take_row(size_t depth, size_t row, Walk& walk) const;
  void scan_table(size_t row_limit, Walk& walk) const;
  void assemble(size_t entry, Walk& walk) const;

  Matrix rows_;
  Buffer<Point> pivots_;
  Matrix scanned_;
  Packing packing_;
  Packing narrow_packing_;
  size_t factors_ = 0;
  WordList multiples_;
  WordList narrow_multiples_;
  WordTable table_;
  // For the table of each level so far, how many of its words use only rows below each row.
  std::vector<Buffer<size_t>> below_;
  size_t level_ = 0;
};

// How many words `scan` weighs at that level.
uint64_t combination_count(unsigned q, size_t k, size_t level);

}  // namespace equicode
