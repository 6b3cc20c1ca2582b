// Finds light words by information set decoding, after Stern and Dumer. It may miss some, with a chance that
// the caller bounds. docs/hard-codes.md derives the bound.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/matrix.hpp"
#include "words/sink.hpp"

namespace equicode {

// Plans and advice assume this error bound where none is given. The time grows only with its logarithm.
inline constexpr double kUsualErrorBound = 1e-30;

// A round draws `left + right` columns uniformly at random. It finds every word that has at most `on_left`
// nonzero entries on the first `left` of them and at most `on_right` on the others, whatever their rank is.
struct DecodingPlan {
  size_t left = 0;
  size_t right = 0;
  size_t on_left = 0;
  size_t on_right = 0;
  double round_cost = 0;  // Rough nanoseconds.

  // After so many rounds, a given word of at most that weight has been missed with at most that chance.
  [[nodiscard]] double rounds(size_t n, size_t weight, double chance) const;
};

// The plan that reaches this radius soonest. The first takes the code to be like a random one, and the second
// looks at the ranks of some random sets of its columns.
DecodingPlan plan_decoding(const Field& field, size_t n, size_t k, size_t radius);
DecodingPlan plan_decoding(const Matrix& basis, size_t radius);

// Gives `sink` each word within its final radius with a chance of at least 1 - `chance`. Unlike the exact
// methods, it gives a word many times, and in any scale.
void decode(const Matrix& basis, const DecodingPlan& plan, double chance, WordSink& sink);

}  // namespace equicode
