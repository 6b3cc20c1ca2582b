// The light words of punctured codes, on sets of points that the words so far single out. They serve a code
// whose own light words grow too many to list before they span it.
#include <utility>

#include "code/invariants/table.hpp"
#include "code/reach.hpp"
#include "code/refiner.hpp"
#include "code/word_rounds.hpp"
#include "field/elimination.hpp"

namespace equicode {
namespace {

constexpr uint64_t kMaxPuncturedEffort = uint64_t{1} << 32;

bool is_nearly_discrete(const Site& site) {
  return points_to_separate(site.partition) <= site.refiner.ladder().few_points;
}

// Asks `is_done` after each round.
template <class Done>
void add_rounds(Site& site, std::span<const Point> points, WordRounds::Limits limits, Done is_done) {
  Matrix code = site.code.basis->select_columns(points);
  row_reduce(code);
  WordRounds rounds(code, limits);
  while (rounds.effort() <= kMaxPuncturedEffort) {
    if (!rounds.is_quicker_than(effort_limit(site.refiner.context()))) {
      site.refiner.go_on_to_version(2);
      return;
    }
    Matrix words = rounds.next();
    site.uses += words.columns();
    site.refiner.add_words(std::move(words), points);
    if (is_done()) return;
  }
}

// One part of a code can have so many light words that none reaches the other coordinates.
void add_words_of_the_rest(Site& site) {
  const size_t n = site.code.shape.n;
  const Incidence& lines = site.refiner.words();
  const WordRounds::Limits limits = {.first_capacity = word_capacity(kFirstWordEntries / 4, n),
                                     .further_capacity = word_capacity(kFurtherWordEntries, n),
                                     .entries_matter = site.code.entries_matter()};
  for (size_t before = n; !is_nearly_discrete(site) && lines.lines() * n <= kFirstWordEntries;) {
    const Buffer<Point> rest = lines.isolated_points();
    if (rest.size() == std::exchange(before, rest.size()) || rest.size() <= site.refiner.ladder().few_points)
      return;
    add_rounds(site, rest, limits, [&] {
      site.refiner.refine_root(site.partition);
      return is_nearly_discrete(site);
    });
  }
}

// Where the words so far generate a direct sum, the words that glue it are heavy, but light on each summand.
// The summands have no canonical order, so nothing may depend on what the ones before have told.
void add_words_of_parts(Site& site, const std::vector<std::vector<Point>>& parts) {
  const size_t capacity = word_capacity(kFurtherWordEntries / parts.size(), site.code.shape.n);
  const WordRounds::Limits limits = {
      .first_capacity = capacity, .further_capacity = capacity, .entries_matter = site.code.entries_matter()};
  for (const std::vector<Point>& points : parts) {
    if (points.size() > 1) add_rounds(site, points, limits, [] { return false; });
  }
  site.refiner.refine_root(site.partition);
}

bool add_punctured_words(Site& site) {
  if (site.refiner.words().lines() == 0) return false;
  add_words_of_the_rest(site);
  if (is_nearly_discrete(site)) return false;
  const std::vector<std::vector<Point>> components = site.refiner.words().components();
  if (components.size() > 1) add_words_of_parts(site, components);
  return false;
}

}  // namespace

std::unique_ptr<Invariant> punctured_words(const Subject& /*code*/) {
  return stateless<add_punctured_words>();
}

}  // namespace equicode
