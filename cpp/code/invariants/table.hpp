// The invariants of codes. Each function is defined in the file that explains its invariant.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "code/invariant.hpp"

namespace equicode {

using MakeInvariant = std::unique_ptr<Invariant>(const Subject& code);

MakeInvariant light_words, dual_words;                         // light_words.cpp
MakeInvariant hull_words, projections;                         // hull.cpp
MakeInvariant dependent_sets_at_root, dependent_sets_at_node;  // dependent_sets.cpp
MakeInvariant punctured_words;                                 // punctured_words.cpp
MakeInvariant derived_design;                                  // derived_design.cpp
MakeInvariant ratios;                                          // ratios.cpp
MakeInvariant span_of_fixed_points;                            // span_of_fixed_points.cpp
MakeInvariant cross_ratios_at_root, cross_ratios_at_node;      // cross_ratios.cpp
MakeInvariant graph_of_sums;                                   // sum_graph.cpp
MakeInvariant by_evaluation_points, by_schur_products;         // smaller_code.cpp
MakeInvariant words_that_span;                                 // spanning_words.cpp
MakeInvariant words_of_derived_codes;                          // derived_codes.cpp
MakeInvariant words_of_shortened_codes;                        // shortened_codes.cpp

const Ladder& usual_ladder();

inline const Ladder& ladder_of(const Context& context) {
  return context.settings().ladder != nullptr ? *context.settings().ladder : usual_ladder();
}

// For an invariant that holds nothing between its applications.
template <bool (*Apply)(Site&)>
std::unique_ptr<Invariant> stateless() {
  struct Stateless : Invariant {
    bool apply(Site& site) override { return Apply(site); }
  };
  return std::make_unique<Stateless>();
}

}  // namespace equicode
