#include <doctest/doctest.h>

#include <limits>
#include <numeric>
#include <string>

#include "code/form.hpp"
#include "runtime/parallel.hpp"
#include "sift/canonization.hpp"
#include "sift/class_table.hpp"
#include "sift/qextension.hpp"
#include "tests/support.hpp"

namespace equicode::testing {

TEST_CASE("colliding hashes do not merge items") {
  HashIndex index;
  for (uint32_t i = 0; i < 1000; i++)
    REQUIRE(index.insert(7, i, [&](uint32_t other) { return other % 500 == i % 500; }) == i % 500);
  CHECK(index.find(7, [](uint32_t other) { return other == 500; }) == HashIndex::kAbsent);
}

TEST_CASE("forms survive the growth of the table") {
  ClassTable table;
  for (uint32_t i = 0; i < 60000; i++)
    REQUIRE(table.add("a form numbered " + std::to_string(i % 30000)) == i % 30000);
}

TEST_CASE("threads that share a batch find the forms that one thread finds") {
  Random random(9);
  CodeBatch batch;
  for (size_t i = 0; i < 2000; i++) {
    const Word entries = random_matrix(random, 3, 3, 7).to_entries();
    batch.append({.field = &Field::of(3), .length = 7, .entries = entries, .colors = {}, .name = {}});
  }
  Canonization work(batch, Equivalence::kLinear, Detail::kWitnesses, Route::kDirect,
                    {.form_version = kNewestFormVersion});
  run_on_threads(3, [&] { work.run(std::numeric_limits<double>::infinity()); });
  for (size_t i = 0; i < batch.size(); i++) {
    REQUIRE(work.form(i) == encode_form(canonize(batch[i].to_code(), Equivalence::kLinear,
                                                 Settings{.form_version = kNewestFormVersion})
                                            .form,
                                        Equivalence::kLinear, 1));
  }
}

TEST_CASE("the Q-Extension scanner takes whole tidy matrices only, whatever is damaged") {
  Numberings numberings;
  for (const unsigned q : {3, 11}) std::iota(numberings[q].begin(), numberings[q].end(), 0);
  const std::string text = "\n? 2 3 3 a\n102\n011\n\n? 1 2 11\n10,3,\n?0 4 3\n? 1 1 3\n1\n";
  CodeBatch whole;
  CHECK(scan_qextension(text, numberings, whole).lines == 8);
  REQUIRE(whole.size() == 3);
  CHECK(whole[0].name == "a");
  CHECK(std::ranges::equal(whole[1].entries, Word{10, 3}));
  for (size_t i = 0; i < text.size(); i++) {
    for (const char wrong : {'9', '\n', '?', '\0', ','}) {
      std::string damaged = text;
      damaged[i] = wrong;
      for (const std::string& input : {damaged, text.substr(0, i)}) {
        CodeBatch batch;
        CHECK(scan_qextension(input, numberings, batch).offset <= input.size());
        for (size_t j = 0; j < batch.size(); j++) CHECK_NOTHROW(batch[j].validate());
      }
    }
  }
}

}  // namespace equicode::testing
