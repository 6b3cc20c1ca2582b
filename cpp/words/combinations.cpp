#include "words/combinations.hpp"

#include <numeric>
#include <utility>

#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr uint64_t kCombinationParts = 1 << 15;  // 256 KiB, within the second cache.
constexpr uint64_t kMaxMultipleParts = 1 << 27;

}  // namespace

uint64_t combination_count(unsigned q, size_t k, size_t level) {
  return times(binomial(k, level), power(q - 1, level - 1));
}

Combinations::Combinations(Matrix rows)
    : rows_(std::move(rows)),
      packing_(rows_.field(), rows_.columns()),
      multiples_(packing_),
      table_{.words = WordTable(packing_, 1, true), .below = Buffer<size_t>(rows_.rows() + 1, 1)},
      partial_sums_(packing_) {}

void Combinations::scan(size_t level, WordSink& sink) {
  prepare(level);
  choose(0, rows_.rows(), sink);
}

// Levels are scanned in ascending order, so tables only grow.
void Combinations::prepare(size_t level) {
  const unsigned q = rows_.field().order();
  const size_t factors = level == 1 ? 1 : q - 1;
  if (factors > factors_) {
    if (rows_.rows() * factors * packing_.parts() > kMaxMultipleParts) {
      throw TooLarge("the generator matrix is too large to search for light words");
    }
    Buffer<Element> nonzero(factors);
    std::iota(nonzero.begin(), nonzero.end(), Element{1});
    multiples_ = pack_multiples(packing_, rows_, nonzero);
    factors_ = factors;
  }
  const auto next_table_parts = [&] {
    return times(combination_count(q, rows_.rows(), table_level_ + 1), (q - 1) * packing_.parts());
  };
  while (table_level_ + 1 < level && (table_level_ == 0 || next_table_parts() <= kCombinationParts))
    add_table();
  chosen_rows_ = level - table_level_;
  partial_sums_.resize(chosen_rows_ + 2);
  near_.resize(table_.words.size());
}

void Combinations::add_table() {
  const size_t k = rows_.rows();
  table_level_++;
  const size_t size = combination_count(rows_.field().order(), k, table_level_) * factors_;
  Table next = {.words = WordTable(packing_, size, false), .below = Buffer<size_t>(k + 1)};
  for (size_t row = 0; row < k; row++) {
    for (size_t c = 0; c < factors_; c++) {
      next.words.append_differences(table_.words.from(0), multiples_[(row * factors_) + c],
                                    table_.below[row]);
    }
    next.below[row + 1] = next.words.size();
  }
  table_ = std::move(next);
}

// Rows are chosen downwards. The highest has one fixed coefficient, which leaves out proportional words.
void Combinations::choose(size_t depth, size_t row_limit, WordSink& sink) {
  const size_t still_needed = chosen_rows_ - depth - 1 + table_level_;
  uint64_t* sum = partial_sums_[depth + 1];
  for (size_t row = still_needed; row < row_limit && sink.radius() > 0; row++) {
    for (size_t c = 0; c < (depth == 0 ? 1 : factors_); c++) {
      packing_.subtract(sum, {.data = partial_sums_[depth]}, multiples_[(row * factors_) + c]);
      if (depth + 1 < chosen_rows_) {
        choose(depth + 1, row, sink);
      } else {
        scan_table(sum, row, sink);
      }
    }
  }
}

void Combinations::scan_table(const uint64_t* word, size_t row_limit, WordSink& sink) {
  const size_t count = table_.below[row_limit];
  const size_t found = kernels().near_words(table_.words.view(), word, count, sink.radius(), near_.data());
  uint64_t* difference = partial_sums_[chosen_rows_ + 1];
  for (size_t i = 0; i < found; i++) {
    packing_.subtract(difference, table_.words.from(near_[i]), word);
    const uint32_t weight = packing_.weight(difference);
    if (weight <= sink.radius()) sink.take(difference, weight);
  }
  checkpoint((count + (16 * found) + 16) * packing_.parts());
}

}  // namespace equicode
