#include "words/clusters.hpp"

#include <algorithm>

#include "field/packed.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {

class Clusters::Walk {
 public:
  Walk(const Clusters& code, size_t first)
      : code_(code), is_violated_(code.light_checks_), is_closed_(code.length_) {
    std::fill_n(is_closed_.begin(), first + 1, true);
    flip(static_cast<Point>(first));
    chosen_.push_back(static_cast<Point>(first));
  }

  void grow(WordSink& sink) {
    const std::vector<Point>* check = violated_check();
    if (check == nullptr) {
      deliver(sink);
      return;
    }
    Buffer<Point> closed;
    for (const Point column : *check) {
      if (std::exchange(is_closed_[column], true)) continue;
      closed.push_back(column);
      if (!can_finish_with(column, sink.radius())) continue;
      chosen_.push_back(column);
      flip(column);
      grow(sink);
      flip(column);
      chosen_.pop_back();
    }
    for (const Point column : closed) is_closed_[column] = false;
    checkpoint(16 * check->size());
  }

  // Knuth's estimate: each node on a random path stands for as many as the choices above it multiply to.
  double sample_columns_tried(size_t radius, uint64_t& draws) && {
    double total = 0;
    double nodes = 1;
    while (const std::vector<Point>* check = violated_check()) {
      total += nodes * static_cast<double>(check->size());
      Buffer<Point> children;
      for (const Point column : *check) {
        if (!is_closed_[column] && can_finish_with(column, radius)) children.push_back(column);
      }
      if (children.empty()) break;
      nodes *= static_cast<double>(children.size());
      const Point child = children[mix(draws++) % children.size()];
      for (const Point column : *check) is_closed_[column] |= column <= child;
      chosen_.push_back(child);
      flip(child);
    }
    return total;
  }

 private:
  [[nodiscard]] size_t violations_with(Point column) const {
    size_t violations = violations_;
    for (const uint32_t check : code_.light_checks_of_column_[column])
      violations += 1 - (2 * size_t{is_violated_[check]});
    return violations;
  }

  // Each further column mends only so many checks.
  [[nodiscard]] bool can_finish_with(Point column, size_t radius) const {
    return chosen_.size() < radius &&
           violations_with(column) <= (radius - chosen_.size() - 1) * code_.most_checks_of_column_;
  }

  void flip(Point column) {
    violations_ = violations_with(column);
    for (const uint32_t check : code_.light_checks_of_column_[column]) is_violated_[check] ^= 1;
  }

  // The columns of the lightest violated check, or null if the chosen columns are a word.
  [[nodiscard]] const std::vector<Point>* violated_check() const {
    size_t first = SIZE_MAX;
    for (const Point column : chosen_) {
      for (const uint32_t check : code_.light_checks_of_column_[column])
        first = std::min<size_t>(first, is_violated_[check] != 0 ? check : SIZE_MAX);
    }
    if (first != SIZE_MAX) return &code_.columns_of_check_[first];
    const Matrix& syndromes = code_.heavy_syndromes_;
    Matrix sum(syndromes.field(), 1, syndromes.columns());
    for (const Point column : chosen_) sum.add_to_row(0, 1, syndromes[column]);
    first = sum.leading_column(0);
    return first == sum.columns() ? nullptr : &code_.columns_of_check_[code_.light_checks_ + first];
  }

  void deliver(WordSink& sink) const {
    Buffer<uint64_t> word(ceil_div(code_.length_, 64));
    for (const Point column : chosen_) word[column / 64] |= uint64_t{1} << (column % 64);
    if (chosen_.size() <= sink.radius()) sink.take(word.data(), static_cast<uint32_t>(chosen_.size()));
  }

  const Clusters& code_;
  Buffer<Point> chosen_;
  Buffer<uint8_t> is_violated_;
  size_t violations_ = 0;
  Buffer<bool> is_closed_;  // The column is chosen already, or belongs to another branch.
};

Clusters::Clusters(const Matrix& checks)
    : length_(checks.columns()),
      columns_of_check_(checks.rows()),
      light_checks_of_column_(length_),
      heavy_syndromes_(checks.field(), 0, 0) {
  const size_t heaviest_light = checks.row_weight(checks.rows() / 4) + 8;
  for (uint32_t check = 0; check < checks.rows(); check++) {
    const bool is_light = light_checks_ == check && checks.row_weight(check) <= heaviest_light;
    light_checks_ += is_light ? 1 : 0;
    for (Point column = 0; column < length_; column++) {
      if (checks[check][column] == 0) continue;
      columns_of_check_[check].push_back(column);
      if (is_light) light_checks_of_column_[column].push_back(check);
    }
    checkpoint_in_pass(length_);
  }
  for (const std::vector<uint32_t>& own : light_checks_of_column_)
    most_checks_of_column_ = std::max(most_checks_of_column_, own.size());
  const Buffer<Point> all = all_points(checks.rows());
  heavy_syndromes_ = checks.transposed().select_columns(std::span(all).subspan(light_checks_));
}

void Clusters::scan(WordSink& sink) const {
  share_scan(length_, cost(sink.radius()), sink, [&](Shares& firsts, WordSink& shared) {
    for (size_t first = 0; firsts.take(first) && shared.radius() > 0;) Walk(*this, first).grow(shared);
  });
}

uint64_t Clusters::cost(size_t radius) const {
  constexpr size_t kSamples = 2048;
  constexpr double kPerColumnTried = 16;
  double total = 0;
  uint64_t draws = 0;
  for (size_t sample = 0; sample < kSamples; sample++)
    total += Walk(*this, sample * length_ / kSamples).sample_columns_tried(radius, draws);
  return saturated(total * kPerColumnTried * static_cast<double>(length_) / kSamples);
}

}  // namespace equicode
