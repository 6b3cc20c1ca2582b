#include "code/inner.hpp"

#include <doctest/doctest.h>

#include "tests/support.hpp"

namespace equicode::testing {

// GF(4) = {0, 1, x, x^2} is numbered 0, 1, 2, 3.
TEST_CASE("inner minimisation reproduces Feulner's Example 1 and Table 1") {
  const Matrix start = matrix_of(4, {{1, 2, 3, 1, 2, 1}, {2, 0, 3, 1, 1, 1}, {2, 1, 0, 1, 0, 2}});
  const Matrix least = matrix_of(4, {{1, 0, 1, 0, 2, 2}, {0, 1, 1, 0, 1, 2}, {0, 0, 0, 1, 1, 1}});
  const std::vector<std::vector<uint32_t>> blocks = {{0}, {0, 1}, {0, 0}, {0, 0, 2}, {0, 0, 0}, {0, 0, 0}};
  const std::vector<unsigned> frobenius_steps = {1, 1, 1, 1, 2, 2};
  std::vector<Point> prefix;
  for (Point column = 0; column < 6; column++) {
    prefix.push_back(column);
    Matrix matrix = start;
    const InnerMinimum state = minimize_prefix(matrix, prefix.size(), Equivalence::kSemilinear);
    CHECK(matrix.select_columns(prefix) == least.select_columns(prefix));
    CHECK(state.rank == blocks[column].size());
    CHECK(std::ranges::equal(state.blocks, blocks[column]));
    CHECK(state.frobenius_step == frobenius_steps[column]);
  }
}

TEST_CASE("inner minimisation gives one matrix for a whole orbit") {
  Random random(1);
  for (const unsigned q : {3, 4, 8, 9, 16, 64, 81, 256}) {
    for (size_t trial = 0; trial < 100; trial++) {
      Matrix a = random_matrix(random, q, 1 + random.below(5), 1 + random.below(9), 1 + (trial % 3));
      Isometry map = random_isometry(random, a.field(), a.columns(), Equivalence::kSemilinear);
      std::ranges::sort(map.permutation);
      Matrix b = apply(map, a);
      minimize(a, Equivalence::kSemilinear);
      minimize(b, Equivalence::kSemilinear);
      REQUIRE(a == b);
    }
  }
}

}  // namespace equicode::testing
