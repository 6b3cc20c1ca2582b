// The methods for codes that are too large to weigh, each checked on a code that is not.
#include <doctest/doctest.h>

#include <algorithm>
#include <tuple>
#include <vector>

#include "tests/support.hpp"
#include "words/clusters.hpp"
#include "words/combinations.hpp"
#include "words/light_words.hpp"
#include "words/outside_words.hpp"
#include "words/windows.hpp"

namespace equicode::testing {
namespace {

using SortedWords = std::vector<std::vector<Element>>;

SortedWords sorted_words(Matrix rows) {
  rows.normalize_rows();
  SortedWords words;
  words.reserve(rows.rows());
  for (size_t i = 0; i < rows.rows(); i++) words.emplace_back(rows[i], rows[i] + rows.columns());
  std::ranges::sort(words);
  return words;
}

template <class Scan>
SortedWords scanned_words(const Matrix& basis, size_t wanted, size_t radius, Scan scan) {
  Collector collector(Packing(basis.field(), basis.columns()),
                      {.wanted = wanted, .max_weight = radius, .capacity = SIZE_MAX});
  scan(collector);
  return sorted_words(std::move(collector).finish().columns.transposed());
}

TEST_CASE("windows find each light combination once") {
  Random random(1);
  using Case = std::tuple<unsigned, size_t, size_t, size_t, size_t>;
  for (const Case& sizes : {Case{2, 60, 36, 6, 9}, Case{3, 36, 22, 5, 8}, Case{4, 30, 18, 5, 8},
                            Case{7, 22, 14, 5, 7}, Case{9, 20, 12, 5, 8}}) {
    const unsigned q = std::get<0>(sizes);
    const size_t level = std::get<3>(sizes);
    const size_t radius = std::get<4>(sizes);
    Matrix basis = random_matrix(random, q, std::get<2>(sizes), std::get<1>(sizes));
    const Buffer<Point> pivots = row_reduce(basis);
    const SortedWords expected = scanned_words(
        basis, SIZE_MAX, radius, [&](WordSink& sink) { Combinations(basis, pivots).scan(level, sink); });
    bool has_run = false;
    const SortedWords found = scanned_words(basis, SIZE_MAX, radius, [&](WordSink& sink) {
      has_run = scan_by_windows(basis, pivots, level, radius, sink);
    });
    CAPTURE(q);
    CHECK(has_run);
    CHECK(!expected.empty());
    CHECK(found == expected);
  }
}

TEST_CASE("clusters find the lightest words of codes with light and heavy checks") {
  Random random(2);
  for (size_t round = 0; round < 20; round++) {
    Matrix checks(Field::of(2), 26, 40);
    for (size_t i = 0; i < checks.rows(); i++) {
      for (size_t j = 0; j < (i < 23 ? 7U : 60U); j++) checks[i][random.below(40)] ^= 1;
    }
    Matrix basis = dual(checks);
    row_reduce(basis);
    const SortedWords expected = sorted_words(minimum_weight_words(basis));
    CHECK(scanned_words(basis, 1, 12, [&](WordSink& sink) { Clusters(checks).scan(sink); }) == expected);
  }
}

// Repeated columns make the drawn ones dependent, which the bound must survive.
TEST_CASE("decoding misses a list no more often than its bound allows") {
  Random random(3);
  constexpr size_t kTrials = 100;
  for (const unsigned q : {2U, 3U, 4U}) {
    const size_t n = q == 2 ? 44 : 26;
    Buffer<Point> columns = all_points(n);
    columns[0] = columns[1] = 2;
    Matrix basis = random_matrix(random, q, n / 2, n).select_columns(columns);
    row_reduce(basis);
    const Matrix lightest = minimum_weight_words(basis);
    const SortedWords expected = sorted_words(lightest);
    const auto is_right = [&](double chance) {
      const LightWords found = decode_lightest_words(basis, Matrix(basis.field(), 0, n),
                                                     lightest.row_weight(0), lightest.rows(), chance);
      return sorted_words(found.columns.transposed()) == expected;
    };
    size_t misses = 0;
    for (size_t trial = 0; trial < kTrials; trial++) misses += is_right(0.25) ? 0 : 1;
    // A method that kept its bound would pass 55 less than once in a billion runs.
    CHECK(misses <= 55);
    CHECK(is_right(1e-12));
  }
}

}  // namespace
}  // namespace equicode::testing
