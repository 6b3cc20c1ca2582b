// The words that are combinations of exactly so many rows of a matrix.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"
#include "field/packed.hpp"

namespace equicode {

// Receives packed words, one of each set of proportional ones.
class WordSink {
 public:
  explicit WordSink(uint32_t radius) : radius_(radius) {}
  WordSink(const WordSink&) = delete;
  WordSink& operator=(const WordSink&) = delete;
  virtual ~WordSink() = default;

  // Only words up to this weight are of interest. It never grows, and zero ends the search.
  [[nodiscard]] uint32_t radius() const { return radius_; }
  virtual void take(const uint64_t* word, uint32_t weight) = 0;

 protected:
  void shrink_to(uint32_t radius) { radius_ = radius; }

 private:
  uint32_t radius_;
};

// Combinations of a few rows are tabulated in the order of their highest row. Those that lie wholly below a
// combination of further rows are then a prefix of the table, which one call of the kernel scans.
class Combinations {
 public:
  explicit Combinations(Matrix rows);

  void scan(size_t level, WordSink& sink);

 private:
  struct Table {
    WordTable words;
    Buffer<size_t> below;  // How many of them use only rows below each row.
  };

  void prepare(size_t level);
  void add_table();
  void choose(size_t depth, size_t row_limit, WordSink& sink);
  void scan_table(const uint64_t* word, size_t row_limit, WordSink& sink);

  Matrix rows_;
  Packing packing_;
  size_t factors_ = 0;
  WordList multiples_;
  size_t table_level_ = 0;
  Table table_;
  size_t chosen_rows_ = 0;
  WordList partial_sums_;
  Buffer<uint32_t> near_;
};

// How many words `scan` weighs at that level.
uint64_t combination_count(unsigned q, size_t k, size_t level);

}  // namespace equicode
