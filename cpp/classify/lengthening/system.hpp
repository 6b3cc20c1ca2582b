// The system of Lemma 7 in I. Bouyukliev, S. Bouyuklieva and S. Kurz, "Computer classification of linear
// codes". A new row splits the columns at each point of a code into q parts, by their new entries. Each new
// word vanishes on one part of each point, so its weight is given by a sum of parts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "classify/lengthening/congruences.hpp"
#include "field/matrix.hpp"

namespace equicode {

// A number of columns.
using Part = uint16_t;

// Part a of point i is parts[i * q + a].
using SolutionSink = std::function<void(std::span<const Part> parts)>;

struct SplitSystem {
  // Sum u takes part picks[i][u] of each point i.
  const Matrix& picks;
  std::vector<Part> totals;
  // Adding a word to the new row shifts the split of each anchor independently, by a -> a + t. So a solver
  // lists only one shift of each of these splits.
  std::vector<bool> anchors;
  // The range of a part that is not zero.
  Part least_part;
  Part greatest_part;
  // The sums lie in this range. `is_bounded` is false if the congruences all but imply that.
  int least_sum;
  int greatest_sum;
  bool is_bounded;
  // Unknown a * points + i is part a of point i. They may be fewer than the weights require: a solver lists a
  // superset of the solutions.
  Congruences congruences;

  [[nodiscard]] const Field& field() const { return picks.field(); }
};

// Lists solutions a slice at a time, so that two solvers can take turns.
class Solver {
 public:
  Solver() = default;
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  virtual ~Solver() = default;

  // Goes on for about that many nanoseconds, not counting the sink's, and returns whether it has finished.
  virtual bool advance(uint64_t steps, const SolutionSink& sink) = 0;
};

// out[u] = sums[u] + split[picks[u]]. They may be the same array.
void add_split(std::span<const Element> picks, std::span<const Part> split, const int16_t* sums,
               int16_t* out);

// Returns the first t for which a -> split[a + t] is lexicographically greatest.
Element greatest_shift(const Field& field, std::span<const Part> split);

bool is_fixed_by_shift(const Field& field, std::span<const Part> split, Element shift);

}  // namespace equicode
