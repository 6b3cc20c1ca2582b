#include "code/rungs.hpp"

#include <array>
#include <atomic>

namespace equicode {
namespace {

std::atomic<std::optional<Rung>> the_forced_rung;

}  // namespace

std::string_view name_of(Rung rung) {
  constexpr std::array<std::string_view, kRungCount> kNames = {"light words",
                                                               "dual words",
                                                               "hull words",
                                                               "projector",
                                                               "dependent sets",
                                                               "punctured words",
                                                               "words through fixed points",
                                                               "ratios",
                                                               "dependent sets through fixed points",
                                                               "span of fixed points",
                                                               "cross-ratios",
                                                               "graph of sums",
                                                               "evaluation points",
                                                               "Schur products"};
  return kNames.at(static_cast<size_t>(rung));
}

void force_rung(std::optional<Rung> rung) {
  the_forced_rung = rung;
}

std::optional<Rung> forced_rung() {
  return the_forced_rung.load(std::memory_order_relaxed);
}

}  // namespace equicode
