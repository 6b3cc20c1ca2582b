// The words of a code that lie outside the span of all lighter ones, one weight at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "code/invariant.hpp"
#include "field/matrix.hpp"
#include "words/outside_words.hpp"

namespace equicode {

// What each round gives, and its effort, are invariants of the code. Each such word lies in one
// indecomposable summand, so those are searched one by one.
class SpanningRounds {
 public:
  // The rows need not be independent. The efforts count `handicap` times.
  explicit SpanningRounds(Matrix generator, uint64_t handicap = 1);

  // The effort of the next round, or kCountless after the last.
  [[nodiscard]] uint64_t effort() const { return times(least_effort(), handicap_); }
  // The dimension of the largest summand.
  [[nodiscard]] size_t dimension() const { return dimension_; }
  // Independent rows that generate the same code as the words so far.
  [[nodiscard]] const Matrix& span() const { return span_; }
  [[nodiscard]] bool is_spanned() const { return span_.rows() == rank_; }

  // Hands the words of the next round to the refiner. It goes on while the rounds are quick.
  void take(Site& site);

 private:
  struct Summand {
    std::vector<Point> points;
    OutsideWordFinder finder;
    Matrix span;
    size_t divisor = 1;
    size_t max_weight = 0;
    size_t seen_weight = 0;  // All words up to this weight lie in the span.
    size_t radius = 0;
    uint64_t effort = 0;

    void plan(uint64_t least_effort);
  };

  [[nodiscard]] uint64_t least_effort() const;
  void take_round(Summand& summand, size_t room, Site& site);

  std::vector<Summand> summands_;
  size_t rank_ = 0;
  size_t dimension_ = 0;
  Matrix span_;
  uint64_t handicap_;
};

// The one whose next round is the cheapest. There must be one.
SpanningRounds& cheapest(std::span<SpanningRounds> sources);
uint64_t least_effort(std::span<SpanningRounds> sources);

}  // namespace equicode
