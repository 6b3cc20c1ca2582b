// Weighs every word of a code, one of each set of proportional words.
//
// Words are numbered. Those with `free` rows after their leading row, whose coefficient is 1, start at
// projective_count(q, free); the other coefficients are digits in base q, the last row's the lowest.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "field/matrix.hpp"
#include "field/packed.hpp"

namespace equicode {

// The words with these numbers, as columns. The numbers must be below 2^30.
Matrix numbered_words(const Matrix& basis, std::span<const uint32_t> numbers);

// The span of the last few rows is tabulated, and one call of the distance kernel weighs a coset of it.
class WordScanner {
 public:
  // The rows must be independent, and q^k below 2^63.
  explicit WordScanner(const Matrix& basis);

  // The words fall into blocks of consecutive numbers.
  [[nodiscard]] uint64_t blocks() const { return blocks_; }
  [[nodiscard]] size_t largest_block() const { return table_.size(); }

  // A walk through consecutive blocks. Each thread needs its own.
  class Cursor {
   public:
    Cursor(const WordScanner& scanner, uint64_t block);
    // Writes the weights of this block, moves on, and returns their number. `out` needs padding.
    size_t weigh(uint32_t* out);

   private:
    void start_leading_row();
    void add_step(size_t digit);

    const WordScanner& scanner_;
    size_t free_rows_ = 0;
    Buffer<uint64_t> word_;
    Buffer<uint8_t> digits_;  // Over the prime field, of the free rows outside the table.
  };

 private:
  [[nodiscard]] size_t step_number(size_t digit) const;

  size_t k_;
  Packing packing_;
  size_t table_rows_;
  uint64_t blocks_;
  WordList steps_;
  WordList negated_steps_;
  WordTable table_;
};

// Rough nanoseconds to scan a code of these parameters.
uint64_t scan_cost(const Field& field, size_t n, size_t k);

}  // namespace equicode
