#include "words/minors.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "field/elimination.hpp"
#include "field/packed.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"
#include "words/pencils.hpp"

namespace equicode {
namespace {

class MinorWalk {
 public:
  // The pivots are the last columns of `rows`, and order[j] is the true place of column j.
  MinorWalk(const Matrix& rows, std::span<const Point> order, size_t level, WordSink& sink)
      : rows_(rows),
        field_(rows.field()),
        order_(order),
        redundancy_(rows.columns() - rows.rows()),
        level_(level),
        sink_(sink),
        subcodes_(level - 1, Matrix(field_, level, rows.columns())),
        slopes_(redundancy_),
        words_(field_, 2, rows.columns()),
        packing_(field_, rows.columns()),
        packed_(packing_, 1) {}

  void start_with(size_t row) { subcodes_[0].assign_row(0, rows_[row]); }

  // `row` becomes row `depth` of the subcode, and the remaining ones are chosen below it.
  void take_row(size_t depth, size_t row) {
    subcodes_[0].assign_row(depth, rows_[row]);
    if (depth + 1 == level_) descend(0, 0);
    for (size_t next = level_ - depth - 2; depth + 1 < level_ && next < row; next++)
      take_row(depth + 1, next);
  }

 private:
  // How many more columns may be nonzero.
  [[nodiscard]] ptrdiff_t allowance() const {
    return static_cast<ptrdiff_t>(sink_.radius()) - static_cast<ptrdiff_t>(level_ + passed_.size());
  }

  // Each column from `first` on is either the next independent zero, or passed as nonzero.
  void descend(size_t depth, size_t first) {
    const size_t count = level_ - depth;
    if (count == 2) {
      weigh_pencil(subcodes_[depth], first);
      return;
    }
    const Matrix& subcode = subcodes_[depth];
    const size_t passed = passed_.size();
    for (size_t column = first; column + count - 1 <= redundancy_ && allowance() >= 0; column++) {
      size_t pivot = 0;
      while (pivot < count && subcode[pivot][column] == 0) pivot++;
      if (pivot == count) continue;
      shorten(depth, pivot, column);
      descend(depth + 1, column + 1);
      passed_.push_back(static_cast<Point>(column));
    }
    passed_.resize(passed);
  }

  void shorten(size_t depth, size_t pivot, size_t column) {
    const Matrix& from = subcodes_[depth];
    Matrix& to = subcodes_[depth + 1];
    const Element* factors = field_.products(field_.neg(field_.inv(from[pivot][column])));
    for (size_t row = 0, out = 0; row < level_ - depth; row++) {
      if (row == pivot) continue;
      to.assign_row(out, from[row]);
      to.add_to_row(out++, factors[from[row][column]], from[pivot]);
    }
  }

  void weigh_pencil(const Matrix& pencil, size_t first) {
    const Element* xs = pencil[0];
    const Element* ys = pencil[1];
    uint32_t most = 0;
    for (size_t j = first; j < redundancy_; j++) {
      const uint16_t special = ys[j] == 0 ? Pencil::kVanishing : Pencil::kVertical;
      const uint16_t slope = field_.div(ys[j], xs[j]);
      slopes_[j] = xs[j] == 0 ? special : slope;
      most = std::max(most, ++counts_[slopes_[j]]);
    }
    const auto support =
        static_cast<ptrdiff_t>(redundancy_ - first - std::exchange(counts_[Pencil::kVanishing], 0));
    const bool has_light_word = support - most <= allowance();
    for (size_t j = first; j < redundancy_; j++) {
      const uint32_t zeros = std::exchange(counts_[slopes_[j]], 0);
      if (has_light_word && zeros > 0 && support - zeros <= allowance()) offer(pencil, slopes_[j]);
    }
    checkpoint(64 + (4 * redundancy_));
  }

  // A word that vanishes on a passed column belongs to another pencil, and one that omits a row to another
  // level.
  void offer(const Matrix& pencil, uint16_t slope) {
    words_.assign_row(0, pencil[slope == Pencil::kVertical ? 0 : 1]);
    if (slope != Pencil::kVertical) words_.add_to_row(0, field_.neg(static_cast<Element>(slope)), pencil[0]);
    const Element* word = words_[0];
    if (std::ranges::any_of(passed_, [&](Point column) { return word[column] == 0; })) return;
    if (std::cmp_not_equal(std::count(word + redundancy_, word + order_.size(), 0), rows_.rows() - level_))
      return;
    for (size_t j = 0; j < order_.size(); j++) words_[1][order_[j]] = word[j];
    packing_.pack(words_[1], packed_[0]);
    const uint32_t weight = packing_.weight(packed_[0]);
    if (weight <= sink_.radius()) sink_.take(packed_[0], weight);
  }

  const Matrix& rows_;
  const Field& field_;
  std::span<const Point> order_;
  size_t redundancy_;
  size_t level_;
  WordSink& sink_;
  std::vector<Matrix> subcodes_;  // At each depth, one row fewer is in use.
  Buffer<Point> passed_;
  Buffer<uint16_t> slopes_;
  std::array<uint32_t, Pencil::kSlopes> counts_{};
  Matrix words_;
  Packing packing_;
  WordList packed_;
};

}  // namespace

void scan_minors(const Matrix& rows, std::span<const Point> pivots, size_t level, WordSink& sink) {
  const size_t k = rows.rows();
  Buffer<Point> sorted(pivots);
  std::ranges::sort(sorted);
  Buffer<Point> order = non_pivots(sorted, rows.columns());
  order.append(pivots);
  const Matrix arranged = rows.select_columns(order);
  share_scan(k * k, minors_cost(rows.columns(), k, level, sink.radius()), sink,
             [&](Shares& shares, WordSink& shared) {
               MinorWalk walk(arranged, order, level, shared);
               for (size_t share = 0; shares.take(share) && shared.radius() >= level;) {
                 const size_t highest = k - 1 - (share / k);
                 const size_t second = k - 1 - (share % k);
                 if (second >= highest || second + 2 < level) continue;
                 walk.start_with(highest);
                 walk.take_row(1, second);
               }
             });
}

uint64_t minors_cost(size_t n, size_t k, size_t level, size_t radius) {
  const uint64_t pencils = binomial(std::min(std::max(radius, level) - 2, n - k), level - 2);
  return times(times(binomial(k, level), std::max<uint64_t>(pencils, 1)), 64 + (4 * (n - k)));
}

}  // namespace equicode
