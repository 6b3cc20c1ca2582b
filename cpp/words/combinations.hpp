// The words that are combinations of exactly so many rows of a matrix.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"
#include "field/packed.hpp"
#include "words/sink.hpp"

namespace equicode {

// Combinations of a few rows are tabulated in the order of their highest row. Those that lie wholly below a
// combination of further rows are then a prefix of the table, which one call of the kernel scans.
class Combinations {
 public:
  explicit Combinations(Matrix rows);

  [[nodiscard]] const Matrix& rows() const { return rows_; }

  void scan(size_t level, WordSink& sink);

 private:
  struct Table {
    WordTable words;
    Buffer<size_t> below;  // How many of them use only rows below each row.
  };

  // What each thread needs of its own.
  struct Walk {
    WordSink& sink;
    WordList partial_sums;
    Buffer<uint32_t> near;
  };

  void prepare(size_t level);
  void add_table();
  [[nodiscard]] Walk start_walk(WordSink& sink) const;
  void take_row(size_t depth, size_t row, Walk& walk) const;
  void scan_table(const uint64_t* word, size_t row_limit, Walk& walk) const;

  Matrix rows_;
  Packing packing_;
  size_t factors_ = 0;
  WordList multiples_;
  size_t table_level_ = 0;
  Table table_;
  size_t chosen_rows_ = 0;
};

// How many words `scan` weighs at that level.
uint64_t combination_count(unsigned q, size_t k, size_t level);

}  // namespace equicode
