#include "words/combinations.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "field/elimination.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr uint64_t kCombinationParts = 1 << 15;  // 256 KiB, within the second cache.
constexpr uint64_t kMaxMultipleParts = 1 << 27;

// At least one column, so that words have a part. The pivots stay if words would get no fewer limbs.
Matrix scanned_columns(const Matrix& rows, Buffer<Point> pivots) {
  if (ceil_div(rows.columns() - pivots.size(), 64) == ceil_div(rows.columns(), 64)) return rows;
  std::ranges::sort(pivots);
  const Buffer<Point> rest = non_pivots(pivots, rows.columns());
  return rest.empty() ? Matrix(rows.field(), rows.rows(), 1) : rows.select_columns(rest);
}

}  // namespace

uint64_t combination_count(unsigned q, size_t k, size_t level) {
  return times(binomial(k, level), power(q - 1, level - 1));
}

Combinations::Combinations(Matrix rows, Buffer<Point> pivots)
    : rows_(std::move(rows)),
      pivots_(std::move(pivots)),
      scanned_(scanned_columns(rows_, pivots_)),
      packing_(rows_.field(), rows_.columns()),
      narrow_packing_(rows_.field(), scanned_.columns()),
      multiples_(packing_),
      narrow_multiples_(narrow_packing_),
      table_(narrow_packing_, 1, true),
      below_(1, Buffer<size_t>(rows_.rows() + 1, 1)) {}

// Threads share the choices of the two highest rows, the largest first.
void Combinations::scan(size_t level, WordSink& sink) {
  prepare(level);
  const size_t k = rows_.rows();
  const uint64_t steps =
      times(combination_count(rows_.field().order(), k, level), narrow_packing_.parts()) / 2;
  if (level <= below_.size() || steps < kLongScan) {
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
      choose(0, highest * factors_, walk);
      take_row(1, second, walk);
    }
  });
}

Combinations::Walk Combinations::start_walk(WordSink& sink) const {
  const size_t chosen_rows = level_ + 1 - below_.size();
  Walk walk = {.sink = sink,
               .chosen = Buffer<size_t>(chosen_rows),
               .partial_sums = WordList(narrow_packing_, chosen_rows + 1),
               .near = {},
               .word = WordList(packing_, 2)};
  walk.near.resize_for_overwrite(table_.size());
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
    narrow_multiples_ = is_narrow() ? pack_multiples(narrow_packing_, scanned_, nonzero) : multiples_;
    factors_ = factors;
  }
  const auto next_table_parts = [&] {
    return times(combination_count(q, rows_.rows(), below_.size()), (q - 1) * narrow_packing_.parts());
  };
  while (below_.size() < level && (below_.size() == 1 || next_table_parts() <= kCombinationParts))
    add_table();
  level_ = level;
}

void Combinations::add_table() {
  const size_t k = rows_.rows();
  WordTable next(narrow_packing_, combination_count(rows_.field().order(), k, below_.size()) * factors_,
                 false);
  Buffer<size_t> below(k + 1);
  for (size_t row = 0; row < k; row++) {
    for (size_t c = 0; c < factors_; c++)
      next.append_differences(table_.from(0), narrow_multiples_[(row * factors_) + c], below_.back()[row]);
    below[row + 1] = next.size();
  }
  table_ = std::move(next);
  below_.push_back(std::move(below));
}

void Combinations::choose(size_t depth, size_t multiple, Walk& walk) const {
  walk.chosen[depth] = multiple;
  narrow_packing_.subtract(walk.partial_sums[depth + 1], {.data = walk.partial_sums[depth]},
                           narrow_multiples_[multiple]);
}

// Rows are chosen downwards. The highest has one fixed coefficient, which leaves out proportional words.
void Combinations::take_row(size_t depth, size_t row, Walk& walk) const {
  for (size_t c = 0;
       c < (depth == 0 ? 1 : factors_) && walk.sink.radius() >= std::max(weight_on_pivots(), 1U); c++) {
    choose(depth, (row * factors_) + c, walk);
    if (depth + 1 == walk.chosen.size()) {
      scan_table(row, walk);
      continue;
    }
    for (size_t next = level_ - depth - 2; next < row; next++) take_row(depth + 1, next, walk);
  }
}

void Combinations::scan_table(size_t row_limit, Walk& walk) const {
  const size_t count = below_.back()[row_limit];
  const uint32_t known = is_narrow() ? weight_on_pivots() : 0;
  const uint64_t* sum = walk.partial_sums[walk.chosen.size()];
  const size_t found = kernels().near_words(table_.view(), sum, count,
                                            std::max(walk.sink.radius(), known) - known, walk.near.data());
  for (const uint32_t entry : std::span(walk.near).first(found)) {
    // The radius may have shrunk since.
    narrow_packing_.subtract(walk.word[0], table_.from(entry), sum);
    const uint32_t weight = known + narrow_packing_.weight(walk.word[0]);
    if (weight > walk.sink.radius()) continue;
    if (is_narrow()) assemble(entry, walk);
    walk.sink.take(walk.word[0], weight);
  }
  checkpoint((count + (32 * found) + 16) * narrow_packing_.parts());
}

// The place of a word in the table tells its highest row, that row's factor, and its place in the table
// before.
void Combinations::assemble(size_t entry, Walk& walk) const {
  uint64_t* total = walk.word[0];
  uint64_t* chosen = walk.word[1];
  std::fill_n(total, 2 * packing_.parts(), 0);
  for (size_t level = below_.size() - 1; level > 0; level--) {
    const auto row =
        static_cast<size_t>(std::ranges::upper_bound(below_[level], entry) - below_[level].begin()) - 1;
    const auto place = static_cast<uint32_t>(entry - below_[level][row]);
    const auto run = static_cast<uint32_t>(below_[level - 1][row]);
    packing_.subtract(total, {.data = total}, multiples_[(row * factors_) + (place / run)]);
    entry = place % run;
  }
  for (const size_t multiple : walk.chosen) packing_.subtract(chosen, {.data = chosen}, multiples_[multiple]);
  packing_.subtract(total, {.data = total}, chosen);
}

}  // namespace equicode
