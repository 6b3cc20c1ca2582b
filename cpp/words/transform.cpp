// A word vanishes at a column whose last nonzero entry is in row l for exactly one coefficient of row l,
// given those before. So the zeros are counted row by row, each column at its last row, in a histogram of
// that coefficient. The first coefficients are enumerated; the last few are covered at once by shears, which
// are to counts over GF(q) what the butterflies of the Walsh-Hadamard transform are to signs.
#include "words/transform.hpp"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kLanes = kLaneAlignment;  // Enumerated prefixes that share a vector.
constexpr uint64_t kMaxHistogramCells = 4096;

struct Plan {
  size_t sheared_rows;
  uint64_t cost;
};

Plan cheapest_plan(unsigned q, size_t columns, size_t rows) {
  Plan best = {.sheared_rows = 0, .cost = kCountless};
  for (size_t r = 0; r <= rows && (r == 0 || power(q, r + 1) <= kMaxHistogramCells); r++) {
    const uint64_t prefixes = power(q, rows - r);
    const uint64_t shears = times(ceil_div(prefixes, kLanes), r * power(q, r + 2));
    const uint64_t cost = plus(times(prefixes, columns + 16), shears);
    if (cost < best.cost) best = {.sheared_rows = r, .cost = cost};
  }
  return best;
}

// These columns, whose last nonzero entries are in row `last`, scaled so that those are -1.
Matrix scaled_columns(const Matrix& basis, std::span<const Point> columns, size_t last) {
  const Field& field = basis.field();
  Matrix group = basis.select_columns(columns);
  for (size_t i = 0; i < last; i++) {
    for (size_t j = 0; j < group.columns(); j++)
      group[i][j] = field.div(group[i][j], field.neg(group[last][j]));
  }
  return group;
}

// For each row, the columns that end there, in groups small enough for 16-bit counts.
std::vector<std::vector<Matrix>> columns_by_last_row(const Matrix& basis) {
  std::vector<std::vector<Point>> groups(basis.rows());
  for (Point j = 0; j < basis.columns(); j++) {
    size_t end = basis.rows();
    while (end > 0 && basis[end - 1][j] == 0) end--;
    if (end > 0) groups[end - 1].push_back(j);
  }
  std::vector<std::vector<Matrix>> result(basis.rows());
  for (size_t last = 0; last < basis.rows(); last++) {
    for (std::span<const Point> rest = groups[last]; !rest.empty();) {
      const size_t size = std::min<size_t>(rest.size(), UINT16_MAX);
      result[last].push_back(scaled_columns(basis, rest.first(size), last));
      rest = rest.subspan(size);
    }
  }
  return result;
}

// Counts the zeros in `columns`, which end in row `last`, of the words that lead in row `lead`.
class ZeroCounter {
 public:
  ZeroCounter(const Matrix& columns, size_t lead, size_t last)
      : columns_(columns),
        q_(columns.field().order()),
        lead_(lead),
        sheared_rows_(
            cheapest_plan(columns.field().order(), columns.columns(), last - lead - 1).sheared_rows),
        suffixes_(power(q_, sheared_rows_)),
        prefix_(last - lead - 1 - sheared_rows_),
        values_(columns.field(), 1, columns.columns()),
        suffix_cells_(columns.columns()),
        histogram_(q_ * suffixes_ * kLanes),
        spare_(histogram_.size()) {
    values_.assign_row(0, columns[lead]);
    for (size_t i = last - sheared_rows_; i < last; i++) {
      for (size_t j = 0; j < columns.columns(); j++)
        suffix_cells_[j] = (suffix_cells_[j] * q_) + columns[i][j];
    }
  }

  // Adds to zeros[x q + v], for the coefficients x of the rows between and v of row `last`.
  void add(uint32_t* zeros) {
    const uint64_t prefixes = power(q_, prefix_.size());
    for (uint64_t first = 0; first < prefixes; first += kLanes) {
      const size_t lanes = std::min<uint64_t>(kLanes, prefixes - first);
      fill_histogram(lanes);
      shear_histogram();
      const size_t q = q_;
      const size_t value_step = suffixes_ * kLanes;
      for (size_t lane = 0; lane < lanes; lane++) {
        for (size_t cell = lane; cell < value_step; cell += kLanes) {
          const uint16_t* counts = &histogram_[cell];
          for (size_t v = 0; v < q; v++) *zeros++ += counts[v * value_step];
        }
      }
      checkpoint((lanes * columns_.columns()) + (histogram_.size() * q_));
    }
  }

 private:
  void fill_histogram(size_t lanes) {
    std::ranges::fill(histogram_, 0);
    const Element* values = values_[0];
    const size_t value_step = suffixes_ * kLanes;
    for (size_t lane = 0; lane < lanes; lane++, next_prefix()) {
      uint16_t* counts = &histogram_[lane];
      for (size_t j = 0; j < suffix_cells_.size(); j++)
        counts[(values[j] * value_step) + (suffix_cells_[j] * kLanes)]++;
    }
  }

  void next_prefix() {
    for (size_t i = prefix_.size(); i-- > 0;) {
      const auto next = static_cast<Element>((prefix_[i] + 1U) % q_);
      values_.add_to_row(0, columns_.field().sub(next, prefix_[i]), columns_[lead_ + 1 + i]);
      prefix_[i] = next;
      if (next != 0) return;
    }
  }

  void shear_histogram() {
    for (size_t outer = 1; outer < suffixes_; outer *= q_) {
      const size_t inner = suffixes_ / outer / q_ * kLanes;
      kernels().shear(columns_.field().tables(), histogram_.data(), spare_.data(), outer, inner);
      std::swap(histogram_, spare_);
    }
  }

  const Matrix& columns_;
  size_t q_;
  size_t lead_;
  size_t sheared_rows_;
  size_t suffixes_;
  std::vector<Element> prefix_;  // The coefficients of the enumerated rows.
  Matrix values_;                // The leading row plus that combination.
  std::vector<size_t> suffix_cells_;
  Buffer<uint16_t> histogram_;  // [value][entries in the sheared rows, then their coefficients][lane]
  Buffer<uint16_t> spare_;
};

}  // namespace

void transform_weights(const Matrix& basis, uint32_t* weights) {
  const size_t k = basis.rows();
  const unsigned q = basis.field().order();
  const auto groups = columns_by_last_row(basis);
  // Columns that end above the leading row are zero in these words, and the others count unless they vanish.
  uint32_t support = 0;
  for (size_t lead = k; lead-- > 0;) {
    for (const Matrix& group : groups[lead]) support += static_cast<uint32_t>(group.columns());
    uint32_t* zeros = weights + projective_count(q, k - 1 - lead);
    size_t size = 1;
    zeros[0] = 0;
    for (size_t last = lead + 1; last < k; last++, size *= q) {
      for (size_t prefix = size; prefix-- > 0;) {
        const uint32_t inherited = zeros[prefix];
        std::fill_n(zeros + (prefix * q), q, inherited);
      }
      for (const Matrix& group : groups[last]) ZeroCounter(group, lead, last).add(zeros);
    }
    for (size_t i = 0; i < size; i++) zeros[i] = support - zeros[i];
  }
}

uint64_t transform_cost(const Field& field, size_t n, size_t k) {
  const uint64_t words = projective_count(field.order(), k);
  if (k < 2 || words > uint64_t{1} << 40) return kCountless;
  const uint64_t setup = (4 * n * k) + (400 * k * k);
  return setup + (3 * words) + (2 * cheapest_plan(field.order(), n, k - 2).cost);
}

}  // namespace equicode
