#include "search/incidence.hpp"

#include <doctest/doctest.h>

#include <vector>

#include "tests/support.hpp"

namespace equicode::testing {

// The first round reads the entries as they were given, and later ones may read them packed.
TEST_CASE("every round against many lines gives the keys of the first") {
  with_each_simd_level([] {
    constexpr size_t kPoints = 301;
    Random random(9);
    Buffer<uint32_t> colors(kPoints);
    for (uint32_t& color : colors) color = random.below(40);
    const Partition partition(colors);
    Incidence incidence(kPoints);
    const std::vector<std::vector<int16_t>> values_in_turn = {{}, {}, {0, 77, -5}};
    for (const std::vector<int16_t>& values : values_in_turn) {
      incidence.add_lines(random_matrix(random, 3, kPoints, 1990), values);
      std::vector<uint32_t> first(kPoints);
      std::vector<uint32_t> later(kPoints);
      incidence.hash_points(partition, first);
      REQUIRE(first != later);
      for (size_t round = 0; round < 6; round++) {
        incidence.hash_points(partition, later);
        REQUIRE(later == first);
      }
    }
  });
}

}  // namespace equicode::testing
