#include "code/canonical.hpp"

#include <doctest/doctest.h>

#include <stdexcept>
#include <string>
#include <tuple>

#include "code/form.hpp"
#include "runtime/stop.hpp"
#include "tests/support.hpp"

namespace equicode::testing {
namespace {

void check_against_scrambled_copy(const Code& code, Equivalence equivalence, Random& random) {
  const size_t n = code.generator.columns();
  const Isometry map = random_isometry(random, code.generator.field(), n, equivalence);
  Code other = {.generator = apply(map, code.generator), .colors = code.colors};
  for (size_t j = 0; j < code.colors.size(); j++) other.colors[map.permutation[j]] = code.colors[j];
  const Canonical first = canonize(code, equivalence, Settings{.form_version = kNewestFormVersion});
  const Canonical second = canonize(other, equivalence, Settings{.form_version = kNewestFormVersion});
  REQUIRE(encode_form(first.form, equivalence, 1) == encode_form(second.form, equivalence, 1));
  REQUIRE_NOTHROW(check_witness(first.map, code, first.form, equivalence));
  REQUIRE_NOTHROW(automorphisms(other, equivalence, second.moves));
  const Code decoded = decode_form(encode_form(first.form, equivalence, 1));
  REQUIRE(decoded.generator == first.form.generator);
  REQUIRE(decoded.colors == first.form.colors);
}

}  // namespace

TEST_CASE("equivalent codes have one form") {
  with_each_simd_level([] {
    Random random(6);
    for (const unsigned q : {2, 3, 4, 8, 9, 25, 32, 251, 256}) {
      for (size_t trial = 0; trial < 90; trial++) {
        const size_t n = 1 + random.below(q < 5 ? 26 : 11);
        Code code = {.generator = random_matrix(random, q, random.below(n + 2), n, 1 + random.below(3)),
                     .colors = {}};
        for (size_t j = 0; j < n && trial % 4 == 0; j++)
          code.colors.push_back(-static_cast<int64_t>(random.below(3)));
        check_against_scrambled_copy(code, static_cast<Equivalence>(trial % 3), random);
      }
    }
  });
}

TEST_CASE("equivalent long codes have one form") {
  Random random(7);
  for (const auto& [q, k, n] : std::vector<std::tuple<unsigned, size_t, size_t>>{
           {2, 3, 66000}, {2, 24, 70}, {2, 12, 300}, {4, 7, 2000}, {31, 3, 300}, {61, 6, 12}, {3, 60, 66}}) {
    check_against_scrambled_copy({.generator = random_matrix(random, q, k, n), .colors = {}},
                                 Equivalence::kSemilinear, random);
  }
}

TEST_CASE("a wrong witness is caught") {
  const Code code = {.generator = matrix_of(3, {{1, 1, 0}}), .colors = {0, 1, 0}};
  Isometry map = Isometry::identity(3);
  map.scalars[2] = 2;
  CHECK_NOTHROW(check_witness(map, code, code, Equivalence::kLinear));
  CHECK_THROWS_AS(check_witness(map, code, code, Equivalence::kPermutation), std::logic_error);
  map.scalars[1] = 2;
  CHECK_THROWS_AS(check_witness(map, code, code, Equivalence::kLinear), std::logic_error);
  map = Isometry::identity(3);
  std::swap(map.permutation[0], map.permutation[1]);
  CHECK_THROWS_AS(check_witness(map, code, code, Equivalence::kLinear), std::logic_error);
}

TEST_CASE("a truncated form is refused") {
  const Code code = {.generator = matrix_of(5, {{1, 0, 4}, {0, 1, 2}}), .colors = {1, 1, 3}};
  const std::string form = encode_form(code, Equivalence::kLinear, 1);
  for (size_t size = 0; size < form.size(); size++)
    CHECK_THROWS_AS(decode_form(form.substr(0, size)), std::invalid_argument);
}

TEST_CASE("a code out of reach stops when told") {
  Random random(8);
  const Code code = {.generator = random_matrix(random, 127, 40, 80), .colors = {}};
  const Stop stop(0.2);
  const StopScope scope(stop);
  CHECK_THROWS_AS(canonize(code, Equivalence::kLinear, Settings{.form_version = kNewestFormVersion}),
                  Stopped);
}

}  // namespace equicode::testing
