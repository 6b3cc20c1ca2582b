// Each way to find words is forced here, whichever the cost model would choose.
#include <doctest/doctest.h>

#include <numeric>
#include <utility>

#include "tests/support.hpp"
#include "words/brouwer_zimmermann.hpp"
#include "words/coset_transforms.hpp"
#include "words/dependent_sets.hpp"
#include "words/distribution.hpp"
#include "words/divisor.hpp"
#include "words/enumeration.hpp"
#include "words/information_sets.hpp"
#include "words/minors.hpp"
#include "words/pencils.hpp"
#include "words/transform.hpp"
#include "words/walsh.hpp"

namespace equicode::testing {
namespace {

class WordRecorder : public WordSink {
 public:
  WordRecorder(const Matrix& basis, size_t radius)
      : WordSink(static_cast<uint32_t>(radius)), packing_(basis.field(), basis.columns()) {}

  void take(const uint64_t* packed, uint32_t weight) override {
    Matrix row(packing_.field(), 1, packing_.length());
    packing_.unpack(packed, row[0]);
    row.normalize_rows();
    words_.push_back(row.to_entries());
    REQUIRE(weight_of(words_.back()) == weight);
  }

  std::vector<Word> sorted() {
    std::ranges::sort(words_);
    return words_;
  }

 private:
  Packing packing_;
  std::vector<Word> words_;
};

template <class Test>
void with_small_codes(size_t max_length, Test test) {
  const std::vector<std::pair<unsigned, size_t>> largest = {{2, 10}, {3, 6}, {4, 5},  {5, 4},
                                                            {8, 4},  {9, 3}, {27, 3}, {131, 2}};
  with_each_simd_level([&] {
    Random random(max_length);
    for (const auto& [q, max_dimension] : largest) {
      for (size_t trial = 0; trial < 3 * max_dimension; trial++) {
        Matrix basis =
            random_matrix(random, q, 1 + (trial / 3), 1 + random.below(max_length), 1 + (trial % 3));
        if (!row_reduce(basis).empty()) test(basis, list_words(basis), random);
      }
    }
  });
}

bool has_support_within(const Word& candidate, const Word& word) {
  return std::ranges::equal(candidate, word, [](Element a, Element b) { return a == 0 || b != 0; });
}

}  // namespace

TEST_CASE("scanning and both transforms weigh every word") {
  with_small_codes(200, [](const Matrix& basis, const std::vector<Word>& words, Random& random) {
    std::vector<uint32_t> expected(words.size());
    std::ranges::transform(words, expected.begin(), weight_of);

    std::vector<uint32_t> weights(words.size());
    transform_weights(basis, weights.data());
    REQUIRE(weights == expected);

    const WordScanner scanner(basis);
    weights.assign(words.size() + kLaneAlignment, 0);
    size_t done = 0;
    for (uint64_t block = 0; block < scanner.blocks(); block++)
      done += WordScanner::Cursor(scanner, block).weigh(&weights[done]);
    weights.resize(done);
    REQUIRE(weights == expected);
    REQUIRE(std::ranges::equal(AllWeights(basis).values(), expected));

    if (WalshWeights::suits(basis.field(), basis.columns(), basis.rows())) {
      const WalshWeights walsh(basis);
      for (size_t i = 0; i < words.size(); i++) REQUIRE(walsh.weight(i) == expected[i]);
    }
    const std::vector<uint32_t> number = {random.below(words.size())};
    REQUIRE(numbered_words(basis, number).to_entries() == words[number[0]]);
  });
}

TEST_CASE("the transform counts more columns than fit 16 bits") {
  Random random(5);
  Matrix basis = random_matrix(random, 2, 3, 200000, 40);
  std::fill_n(basis[2], basis.columns(), 1);
  std::vector<uint32_t> weights(7);
  transform_weights(basis, weights.data());
  CHECK(std::ranges::equal(weights, list_words(basis), {}, {}, weight_of));
}

TEST_CASE("Brouwer-Zimmermann finds each word within the radius once") {
  for (const size_t max_length : {14, 30, 150}) {
    with_small_codes(max_length, [](const Matrix& basis, std::vector<Word> words, Random& random) {
      const size_t radius = weight_of(words[random.below(words.size())]) - random.below(2);
      std::erase_if(words, [&](const Word& word) { return weight_of(word) > radius; });
      std::ranges::sort(words);
      WordRecorder recorder(basis, radius);
      brouwer_zimmermann(basis, WordKind::kAll, recorder);
      REQUIRE(recorder.sorted() == words);
    });
  }
}

TEST_CASE("the disjoint information sets are as many as every subcode allows") {
  // By Edmonds's theorem, each set takes at least as many columns of a subcode's support as it has
  // dimensions.
  with_small_codes(12, [](const Matrix& basis, const std::vector<Word>& /*words*/, Random& /*random*/) {
    const size_t n = basis.columns();
    size_t expected = n;
    for (size_t subset = 0; subset < size_t{1} << n && basis.field().order() <= 3; subset++) {
      Buffer<Point> kept;
      for (Point j = 0; j < n; j++) {
        if ((subset >> j & 1) != 0) kept.push_back(j);
      }
      Matrix columns = basis.select_columns(kept);
      const size_t lost = basis.rows() - row_reduce(columns).size();
      if (lost > 0) expected = std::min(expected, (n - kept.size()) / lost);
    }
    if (basis.field().order() <= 3) REQUIRE(disjoint_information_sets(basis, n) == expected);
  });
}

TEST_CASE("transforms of cosets find each word within the radius once") {
  Random random(6);
  Matrix basis = random_matrix(random, 2, 14, 100, 50);
  row_reduce(basis);
  std::vector<Word> words = list_words(basis);
  std::erase_if(words, [&](const Word& word) { return weight_of(word) > 40; });
  std::ranges::sort(words);
  WordRecorder recorder(basis, 40);
  scan_by_coset_transforms(basis, recorder);
  CHECK(words.size() > 100);
  CHECK(recorder.sorted() == words);
}

TEST_CASE("dependent sets are the supports of light dual words") {
  with_small_codes(14, [](const Matrix& checks, const std::vector<Word>& words, Random& random) {
    const size_t half = 2 + random.below(2);
    const auto is_too_light = [&](const Word& word) { return weight_of(word) <= half; };
    const Matrix points = dual(checks).transposed();
    if (points.columns() == 0 || (checks.field().order() > 2 && std::ranges::any_of(words, is_too_light)))
      return;
    for (const SetList& list : dependent_sets(points, half, 1 << 20)) {
      std::vector<Word> expected;
      for (Word word : words) {
        for (Element& entry : word) entry = entry != 0 ? 1 : 0;
        if (weight_of(word) == list.size) expected.push_back(word);
      }
      std::vector<Word> found(list.members.size() / list.size, Word(checks.columns()));
      for (size_t i = 0; i < list.members.size(); i++) found[i / list.size][list.members[i]] = 1;
      std::ranges::sort(found);
      std::ranges::sort(expected);
      REQUIRE(found == expected);
    }
  });
}

TEST_CASE("pencils and minors give each minimal word once") {
  with_small_codes(11, [](const Matrix& basis, const std::vector<Word>& words, Random& random) {
    if (basis.rows() < 2 || words.size() > 400) return;
    std::vector<Word> minimal;
    for (const Word& word : words) {
      if (std::ranges::count_if(words, [&](const Word& other) { return has_support_within(other, word); }) ==
          1)
        minimal.push_back(word);
    }
    std::ranges::sort(minimal);
    WordRecorder recorder(basis, basis.columns());
    minimal_words(basis, recorder);
    REQUIRE(recorder.sorted() == minimal);

    const size_t radius = 1 + random.below(basis.columns());
    std::erase_if(minimal, [&](const Word& word) { return weight_of(word) > radius; });
    WordRecorder by_levels(basis, radius);
    brouwer_zimmermann(basis, WordKind::kMinimal, by_levels);
    REQUIRE(by_levels.sorted() == minimal);

    Matrix rows = basis;
    const Buffer<Point> pivots = row_reduce(rows);
    WordRecorder by_minors(basis, radius);
    for (size_t level = 2; level <= basis.rows(); level++) scan_minors(basis, pivots, level, by_minors);
    const auto is_a_row = [&](const Word& word) {
      return std::ranges::count_if(pivots, [&](Point pivot) { return word[pivot] != 0; }) == 1;
    };
    std::erase_if(minimal, is_a_row);
    REQUIRE(by_minors.sorted() == minimal);
  });
}

TEST_CASE("the divisor is that of all weights") {
  with_small_codes(9, [](const Matrix& basis, const std::vector<Word>& words, Random& random) {
    const size_t copies = 1 + random.below(12);
    std::vector<Point> columns(copies * basis.columns());
    for (size_t j = 0; j < columns.size(); j++) columns[j] = static_cast<Point>(j % basis.columns());
    size_t expected = 0;
    for (const Word& word : words) expected = std::gcd(expected, copies * weight_of(word));
    REQUIRE(divisor(basis.select_columns(columns)) == expected);
    REQUIRE(expected % evident_divisor(basis.select_columns(columns)) == 0);
  });
}

}  // namespace equicode::testing
