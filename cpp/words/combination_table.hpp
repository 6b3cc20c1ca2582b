// Tables of all linear combinations of a given number of rows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "field/matrix.hpp"
#include "field/packed.hpp"

namespace equicode {

// The multiples of some rows, packed. Searches weigh only some columns, which `narrow` holds, and build in
// full just the few words that turn out light there.
struct RowMultiples {
  // Word `row * factor_count + j` is j + 1 times that row. Throws TooLarge.
  RowMultiples(const Matrix& narrow_rows, const Matrix& rows, size_t factor_count);

  size_t factors;
  Packing narrow_packing;
  Packing packing;
  WordList narrow;
  WordList full;
};

// The combinations are in the order of their highest row, so those below any row form a prefix of the table.
class CombinationTable {
 public:
  // Starts with the empty combination of the rows from `first` to `end`.
  CombinationTable(const RowMultiples& multiples, size_t first, size_t end);

  // Goes on to the combinations of one more row, which takes only its first `factors` multiples.
  void add_row(const RowMultiples& multiples, size_t factors);

  [[nodiscard]] size_t level() const { return below_.size() - 1; }
  // The narrow words. Each is the negative of its combination.
  [[nodiscard]] const WordTable& words() const { return words_; }
  [[nodiscard]] size_t size() const { return words_.size(); }
  [[nodiscard]] size_t count_below(size_t row) const { return below_.back()[row - first_]; }

  // Adds that entry of the table, in full, to `word`.
  void add_entry(const RowMultiples& multiples, size_t entry, uint64_t* word) const;

 private:
  size_t first_;
  WordTable words_;
  // For each level so far and each row, the number of combinations that use only lower rows.
  std::vector<Buffer<size_t>> below_;
};

// The number of combinations of exactly `level` out of k rows, up to proportionality.
uint64_t combination_count(unsigned q, size_t k, size_t level);

}  // namespace equicode
