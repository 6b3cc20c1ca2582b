#include "code/invariants/alone.hpp"

#include "code/invariants/table.hpp"
#include "code/refiner.hpp"
#include "words/light_words.hpp"

namespace equicode {
namespace {

bool anywhere(const Site& /*site*/) {
  return true;
}

// Some invariants start from words. They get few, so that something is left for them to tell.
bool keep_lightest_words(Site& site) {
  site.refiner.keep_words(minimum_weight_words(*site.code.basis).transposed());
  return false;
}

bool add_lightest_words(Site& site) {
  site.refiner.add_words(minimum_weight_words(*site.code.basis).transposed());
  return false;
}

template <bool (*Apply)(Site&)>
Rule preparation() {
  return {.name = "",
          .when = When::kLast,
          .make = [](const Subject&) { return stateless<Apply>(); },
          .pays = anywhere};
}

}  // namespace

const std::map<std::string, Ladder>& ladders_of_one_invariant() {
  static const auto kLadders = [] {
    std::map<std::string, Ladder> ladders;
    for (Rule rule : usual_ladder().rules) {
      Ladder& ladder = ladders[std::string(rule.name)];
      if (rule.make == derived_design || rule.make == ratios) ladder.add(preparation<keep_lightest_words>());
      if (rule.make == punctured_words) ladder.add(preparation<add_lightest_words>());
      rule.pays = anywhere;
      rule.since = 1;
      ladder.add(rule);
    }
    Ladder& later = ladders["version 2 from the start"] = usual_ladder();
    later.few_points = later.limit_of_version_1 = later.effort_worth_an_attempt = 0;
    later.least_nodes = 4;
    return ladders;
  }();
  return kLadders;
}

}  // namespace equicode
