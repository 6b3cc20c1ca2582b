#include <doctest/doctest.h>

#include "field/packed.hpp"
#include "tests/support.hpp"

namespace equicode::testing {

TEST_CASE("row operations and packed subtraction follow the tables of every field") {
  with_each_simd_level([] {
    Random random(2);
    for (unsigned q = 2; q <= Field::kMaxOrder; q++) {
      if (!Field::exists(q)) continue;
      const Field& field = Field::of(q);
      const size_t n = 1 + random.below(600);
      const Matrix rows = random_matrix(random, q, 2, n);
      const auto factor = static_cast<Element>(1 + random.below(q - 1));
      Matrix expected(field, 3, n);
      for (size_t j = 0; j < n; j++) {
        expected[0][j] = field.add(rows[0][j], field.mul(factor, rows[1][j]));
        expected[1][j] = field.mul(factor, rows[1][j]);
        expected[2][j] = field.sub(rows[0][j], rows[1][j]);
      }
      Matrix actual = rows;
      actual.resize_rows(3);
      actual.add_to_row(0, factor, rows[1]);
      actual.scale_row(1, factor);
      const Packing packing(field, n);
      WordList words = pack_multiples(packing, rows, Word{1});
      packing.subtract(words[0], {.data = words[0]}, words[1]);
      packing.unpack(words[0], actual[2]);
      REQUIRE(actual == expected);
      REQUIRE(packing.weight(words[0]) == expected.row_weight(2));
    }
  });
}

TEST_CASE("transposing and selecting columns move the right entries") {
  with_each_simd_level([] {
    Random random(3);
    for (const size_t rows : {0, 1, 15, 17, 70}) {
      for (const size_t columns : {1, 16, 32, 33, 64, 65}) {
        const Matrix matrix = random_matrix(random, 256, rows, columns);
        const Isometry map = random_isometry(random, matrix.field(), columns, Equivalence::kPermutation);
        CHECK(apply(map, matrix).select_columns(map.permutation) == matrix);
        Matrix expected(matrix.field(), columns, rows);
        for (size_t i = 0; i < rows * columns; i++)
          expected[i % columns][i / columns] = matrix[i / columns][i % columns];
        CHECK(matrix.transposed() == expected);
      }
    }
  });
}

TEST_CASE("elimination keeps the code, and the dual is its orthogonal complement") {
  with_each_simd_level([] {
    Random random(4);
    for (const unsigned q : {2, 3, 4, 9, 25, 251}) {
      for (const size_t n : {1, 7, 33, 64, 65, 100}) {
        const Matrix generator = random_matrix(random, q, random.below(n + 3), n, 1 + random.below(8));
        Matrix basis = generator;
        const Buffer<Point> pivots = row_reduce(basis);
        CHECK(product(generator.select_columns(pivots), basis) == generator);
        const Matrix checks = dual(generator);
        CHECK(checks.rows() + basis.rows() == n);
        CHECK(product(generator, checks.transposed()) ==
              Matrix(basis.field(), generator.rows(), checks.rows()));
      }
    }
  });
}

}  // namespace equicode::testing
