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
      table_{.words = WordTable(packing_, 1, true), .below = Buffer<size_t>(rows_.rows() + 1, 1)} {}

// Threads share the choices of the two highest rows, the largest first.
void Combinations::scan(size_t level, WordSink& sink) {
  prepare(level);
  const size_t k = rows_.rows();
  const uint64_t steps = times(combination_count(rows_.field().order(), k, level), packing_.parts()) / 2;
  if (chosen_rows_ < 2 || steps < kLongScan) {
    Walk walk = start_walk(sink);
    for (size_t row = level - 1; row < k; row++) take_row(0, row, walk);
    return;
  }
  share_scan(k * k, steps, sink, [&](Shares& shares, WordSink& shared) {
    Walk walk = start_walk(shared);
    for (size_t share = 0; shares.take(share) && shared.radius() > 0;) {
      const size_t highest = k - 1 - (share / k);
      const size_t second = k - 1 - (share % k);
      if (second >= highest || second + 2 < level) continue;
      packing_.subtract(walk.partial_sums[1], {.data = walk.partial_sums[0]}, multiples_[highest * factors_]);
      take_row(1, second, walk);
    }
  });
}

Combinations::Walk Combinations::start_walk(WordSink& sink) const {
  Walk walk = {.sink = sink, .partial_sums = WordList(packing_, chosen_rows_ + 2), .near = {}};
  walk.near.resize_for_overwrite(table_.words.size());
  return walk;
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
void Combinations::take_row(size_t depth, size_t row, Walk& walk) const {
  uint64_t* sum = walk.partial_sums[depth + 1];
  for (size_t c = 0; c < (depth == 0 ? 1 : factors_) && walk.sink.radius() > 0; c++) {
    packing_.subtract(sum, {.data = walk.partial_sums[depth]}, multiples_[(row * factors_) + c]);
    if (depth + 1 == chosen_rows_) {
      scan_table(sum, row, walk);
      continue;
    }
    for (size_t next = chosen_rows_ - depth - 2 + table_level_; next < row; next++)
      take_row(depth + 1, next, walk);
  }
}

void Combinations::scan_table(const uint64_t* word, size_t row_limit, Walk& walk) const {
  const size_t count = table_.below[row_limit];
  const size_t found =
      kernels().near_words(table_.words.view(), word, count, walk.sink.radius(), walk.near.data());
  uint64_t* difference = walk.partial_sums[chosen_rows_ + 1];
  for (size_t i = 0; i < found; i++) {
    packing_.subtract(difference, table_.words.from(walk.near[i]), word);
    const uint32_t weight = packing_.weight(difference);
    if (weight <= walk.sink.radius()) walk.sink.take(difference, weight);
  }
  checkpoint((count + (16 * found) + 16) * packing_.parts());
}

}  // namespace equicode
