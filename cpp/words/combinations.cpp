#include "words/combinations.hpp"

#include <algorithm>
#include <utility>

#include "field/elimination.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// A table of 256 KiB stays within the second cache. A long scan repays a larger one, since most of its calls
// read only a short prefix, and would otherwise be too short for the kernel.
uint64_t table_parts_for(uint64_t combinations) {
  return std::clamp<uint64_t>(combinations / 64, 1 << 15, 1 << 20);
}

// At least one column, so that words have a part. The pivots stay if words would get no fewer limbs.
std::optional<Matrix> scanned_columns(const Matrix& rows, Buffer<Point> pivots) {
  if (ceil_div(rows.columns() - pivots.size(), 64) == ceil_div(rows.columns(), 64)) return std::nullopt;
  std::ranges::sort(pivots);
  const Buffer<Point> rest = non_pivots(pivots, rows.columns());
  return rest.empty() ? Matrix(rows.field(), rows.rows(), 1) : rows.select_columns(rest);
}

}  // namespace

Combinations::Combinations(Matrix rows, Buffer<Point> pivots)
    : rows_(std::move(rows)), pivots_(std::move(pivots)), scanned_(scanned_columns(rows_, pivots_)) {}

// Threads share the choices of the two highest rows, the largest first.
void Combinations::scan(size_t level, WordSink& sink) {
  prepare(level);
  const size_t k = rows_.rows();
  const uint64_t steps =
      times(combination_count(rows_.field().order(), k, level), multiples_->narrow_packing.parts()) / 2;
  if (level <= table_->level() + 1 || steps < kLongScan) {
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
      choose(0, highest * multiples_->factors, walk);
      take_row(1, second, walk);
    }
  });
}

Combinations::Walk Combinations::start_walk(WordSink& sink) const {
  const size_t chosen_rows = level_ - table_->level();
  Walk walk = {.sink = sink,
               .chosen = Buffer<size_t>(chosen_rows),
               .partial_sums = WordList(multiples_->narrow_packing, chosen_rows + 1),
               .near = {},
               .word = WordList(multiples_->packing, 2)};
  walk.near.resize_for_overwrite(table_->size());
  return walk;
}

// Levels are scanned in ascending order, so the table only grows. Single rows need no multiples.
void Combinations::prepare(size_t level) {
  const unsigned q = rows_.field().order();
  const size_t factors = level == 1 ? 1 : q - 1;
  if (!multiples_ || factors > multiples_->factors)
    multiples_ = std::make_unique<RowMultiples>(scanned_ ? *scanned_ : rows_, rows_, factors);
  if (!table_) table_ = std::make_unique<CombinationTable>(*multiples_, 0, rows_.rows());
  const auto next_table_parts = [&] {
    return times(combination_count(q, rows_.rows(), table_->level() + 1),
                 (q - 1) * multiples_->narrow_packing.parts());
  };
  while (table_->level() + 1 < level &&
         (table_->level() == 0 ||
          next_table_parts() <= table_parts_for(combination_count(q, rows_.rows(), level))))
    table_->add_row(*multiples_, factors);
  level_ = level;
}

void Combinations::choose(size_t depth, size_t multiple, Walk& walk) const {
  walk.chosen[depth] = multiple;
  multiples_->narrow_packing.subtract(walk.partial_sums[depth + 1], {.data = walk.partial_sums[depth]},
                                      multiples_->narrow[multiple]);
}

// Rows are chosen downwards. The highest has one fixed coefficient, which leaves out proportional words.
void Combinations::take_row(size_t depth, size_t row, Walk& walk) const {
  for (size_t c = 0;
       c < (depth == 0 ? 1 : multiples_->factors) && walk.sink.radius() >= std::max(weight_on_pivots(), 1U);
       c++) {
    choose(depth, (row * multiples_->factors) + c, walk);
    if (depth + 1 == walk.chosen.size()) {
      scan_table(row, walk);
      continue;
    }
    for (size_t next = level_ - depth - 2; next < row; next++) take_row(depth + 1, next, walk);
  }
}

void Combinations::scan_table(size_t row_limit, Walk& walk) const {
  const size_t count = table_->count_below(row_limit);
  const uint32_t known = is_narrow() ? weight_on_pivots() : 0;
  const uint64_t* sum = walk.partial_sums[walk.chosen.size()];
  const size_t found = kernels().near_words(table_->words().view(), sum, count,
                                            std::max(walk.sink.radius(), known) - known, walk.near.data());
  for (const uint32_t entry : std::span(walk.near).first(found)) {
    // The radius may have shrunk since.
    multiples_->narrow_packing.subtract(walk.word[0], table_->words().from(entry), sum);
    const uint32_t weight = known + multiples_->narrow_packing.weight(walk.word[0]);
    if (weight > walk.sink.radius()) continue;
    if (is_narrow()) assemble(entry, walk);
    walk.sink.take(walk.word[0], weight);
  }
  checkpoint((count + (32 * found) + 16) * multiples_->narrow_packing.parts());
}

void Combinations::assemble(size_t entry, Walk& walk) const {
  const Packing& packing = multiples_->packing;
  uint64_t* total = walk.word[0];
  uint64_t* chosen = walk.word[1];
  std::fill_n(total, 2 * packing.parts(), 0);
  table_->add_entry(*multiples_, entry, total);
  for (const size_t multiple : walk.chosen)
    packing.subtract(chosen, {.data = chosen}, multiples_->full[multiple]);
  packing.subtract(total, {.data = total}, chosen);
}

}  // namespace equicode
