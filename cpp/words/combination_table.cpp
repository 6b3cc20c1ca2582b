#include "words/combination_table.hpp"

#include <algorithm>
#include <numeric>

#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {

uint64_t combination_count(unsigned q, size_t k, size_t level) {
  return times(binomial(k, level), power(q - 1, level - 1));
}

RowMultiples::RowMultiples(const Matrix& narrow_rows, const Matrix& rows, size_t factor_count)
    : factors(factor_count),
      narrow_packing(rows.field(), narrow_rows.columns()),
      packing(rows.field(), rows.columns()),
      narrow(narrow_packing),
      full(packing) {
  constexpr uint64_t kMaxParts = 1 << 27;
  if (rows.rows() * factors * packing.parts() > kMaxParts)
    throw TooLarge("the generator matrix is too large to search for light words");
  Buffer<Element> nonzero(factors);
  std::iota(nonzero.begin(), nonzero.end(), Element{1});
  full = pack_multiples(packing, rows, nonzero);
  narrow = &narrow_rows == &rows ? full : pack_multiples(narrow_packing, narrow_rows, nonzero);
}

CombinationTable::CombinationTable(const RowMultiples& multiples, size_t first, size_t end)
    : first_(first),
      words_(multiples.narrow_packing, 1, true),
      below_(1, Buffer<size_t>(end - first + 1, 1)) {}

void CombinationTable::add_row(const RowMultiples& multiples, size_t factors) {
  const Buffer<size_t>& before = below_.back();
  const size_t rows = before.size() - 1;
  WordTable next(multiples.narrow_packing, factors * std::reduce(before.begin(), before.end() - 1), false);
  Buffer<size_t> below(rows + 1);
  for (size_t row = 0; row < rows; row++) {
    for (size_t c = 0; c < factors; c++)
      next.append_differences(words_.from(0), multiples.narrow[((first_ + row) * multiples.factors) + c],
                              before[row]);
    below[row + 1] = next.size();
  }
  checkpoint_in_pass(next.size() * multiples.narrow_packing.parts());
  words_ = std::move(next);
  below_.push_back(std::move(below));
}

// The place of a word in the table tells its highest row, that row's factor, and its place in the table
// before.
void CombinationTable::add_entry(const RowMultiples& multiples, size_t entry, uint64_t* word) const {
  for (size_t rows = level(); rows > 0; rows--) {
    const auto row =
        static_cast<size_t>(std::ranges::upper_bound(below_[rows], entry) - below_[rows].begin()) - 1;
    const auto place = static_cast<uint32_t>(entry - below_[rows][row]);
    const auto run = static_cast<uint32_t>(below_[rows - 1][row]);
    multiples.packing.subtract(word, {.data = word},
                               multiples.full[((first_ + row) * multiples.factors) + (place / run)]);
    entry = place % run;
  }
}

}  // namespace equicode
