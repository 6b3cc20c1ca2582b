// The invariants on the ladder.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace equicode {

enum class Rung : uint8_t {
  kWords,
  kDualWords,
  kHullWords,
  kProjector,
  kDependentSets,
  kPuncturedWords,
  kWordsThroughFixed,
  kRatios,
  kSetsThroughFixed,
  kFixedSpan,
  kCrossRatios,
  kSumGraph,
  kEvaluationPoints,
  kSchurProducts,
};
inline constexpr size_t kRungCount = 14;

std::string_view name_of(Rung rung);

// For tests. From now on, in the whole process, only this rung refines, and does so even where it would not
// pay. The forms are then canonical, but not those of this version.
void force_rung(std::optional<Rung> rung);
std::optional<Rung> forced_rung();

// Whether a rung is used, given whether it pays.
inline bool is_used(Rung rung, bool pays) {
  const std::optional<Rung> forced = forced_rung();
  return forced ? *forced == rung : pays;
}

}  // namespace equicode
