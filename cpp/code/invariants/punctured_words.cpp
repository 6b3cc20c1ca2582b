#include "code/invariants/punctured_words.hpp"

#include <utility>
#include <vector>

#include "code/invariants/word_rounds.hpp"
#include "field/elimination.hpp"

namespace equicode {
namespace {

constexpr uint64_t kMaxPuncturedEffort = uint64_t{1} << 32;

// Calls `is_done` after each round.
template <class Done>
void add_rounds(const Matrix& basis, std::span<const Point> points, WordRounds::Limits limits,
                Refiner& refiner, Done is_done) {
  Matrix code = basis.select_columns(points);
  row_reduce(code);
  WordRounds rounds(code, limits);
  while (rounds.effort() <= kMaxPuncturedEffort) {
    refiner.add_words(rounds.next(), Rung::kPuncturedWords, points);
    if (is_done()) return;
  }
}

// One part of a code can have so many light words that none reaches the other coordinates.
void add_words_of_the_rest(const Matrix& basis, Refiner& refiner, Partition& root) {
  const size_t n = basis.columns();
  const WordRounds::Limits limits = {.first_capacity = word_capacity(kFirstWordEntries / 4, n),
                                     .further_capacity = word_capacity(kFurtherWordEntries, n),
                                     .entries_matter = refiner.entries_matter()};
  for (size_t before = n; !is_nearly_discrete(root) && refiner.words().lines() * n <= kFirstWordEntries;) {
    const Buffer<Point> rest = refiner.words().isolated_points();
    if (rest.size() == std::exchange(before, rest.size()) || rest.size() <= 4) return;
    add_rounds(basis, rest, limits, refiner, [&] {
      refiner.refine_root(root);
      return is_nearly_discrete(root);
    });
  }
}

// Where the words so far generate a direct sum, the words that glue it are heavy, but light on each summand.
// The summands have no canonical order, so nothing may depend on what the ones before have told.
void add_words_of_parts(const Matrix& basis, const std::vector<std::vector<Point>>& parts, Refiner& refiner,
                        Partition& root) {
  const size_t capacity = word_capacity(kFurtherWordEntries / parts.size(), basis.columns());
  const WordRounds::Limits limits = {
      .first_capacity = capacity, .further_capacity = capacity, .entries_matter = refiner.entries_matter()};
  for (const std::vector<Point>& points : parts) {
    if (points.size() > 1) add_rounds(basis, points, limits, refiner, [] { return false; });
  }
  refiner.refine_root(root);
}

// A forced rung has no words to start from, so it takes the code without each coordinate.
std::vector<std::vector<Point>> all_but_one(size_t n) {
  std::vector<std::vector<Point>> parts(n);
  for (Point left_out = 0; left_out < n; left_out++) {
    for (Point point = 0; point < n; point++) {
      if (point != left_out) parts[left_out].push_back(point);
    }
  }
  return parts;
}

}  // namespace

void add_punctured_words(const Matrix& basis, Refiner& refiner, Partition& root) {
  if (forced_rung()) add_words_of_parts(basis, all_but_one(basis.columns()), refiner, root);
  if (refiner.words().lines() == 0) return;
  add_words_of_the_rest(basis, refiner, root);
  if (is_nearly_discrete(root)) return;
  const std::vector<std::vector<Point>> components = refiner.words().components();
  if (components.size() > 1) add_words_of_parts(basis, components, refiner, root);
}

}  // namespace equicode
