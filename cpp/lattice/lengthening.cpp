#include "lattice/lengthening.hpp"

#include <memory>
#include <optional>
#include <utility>

#include "lattice/digit_walk.hpp"
#include "lattice/lattice_solver.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr uint64_t kSlice = 1 << 18;
// Reducing a basis and solving a linear programme each take about as long as this many slices.
constexpr size_t kHeadStart = 64;

// A solver, and what it has found.
class Attempt {
 public:
  Attempt(std::unique_ptr<Solver> solver, const Parent& parent, const LengtheningStep& step, Part unit,
          Equivalence equivalence)
      : solver_(std::move(solver)), offspring_(parent, step, unit, equivalence) {}

  [[nodiscard]] bool is_possible() const { return solver_ != nullptr; }

  bool finishes_in(size_t slices) {
    for (size_t i = 0; i < slices && solver_; i++) {
      if (solver_->advance(kSlice, [&](std::span<const Part> parts) { offspring_.take(parts); })) return true;
    }
    return false;
  }

  [[nodiscard]] bool has_solutions() const { return offspring_.has_solutions(); }
  Children finish() && { return std::move(offspring_).finish(); }

 private:
  std::unique_ptr<Solver> solver_;
  Offspring offspring_;
};

bool is_refuted(const Parent& parent, const LengtheningStep& step, const Solvers& solvers) {
  if (!solvers.refute) return false;
  std::vector<size_t> distribution;
  for (size_t weight = 0; weight <= parent.length(); weight++)
    distribution.push_back(parent.words_of_weight(weight));
  return solvers.refute(distribution, parent.multiplicities(), step.added, step.max_multiplicity);
}

}  // namespace

// Neither solver's cost can be told in advance, so they take turns, and the first to finish has the answer.
Children lengthen(const Parent& parent, const LengtheningStep& step, Equivalence equivalence,
                  const Solvers& solvers) {
  const std::optional<ScaledSystem> scaled = make_system(parent, step);
  if (!scaled) return {};
  const SplitSystem& system = scaled->system;
  Attempt digits(solvers.choice == SolverChoice::kLattice ? nullptr : make_digit_walk(system), parent, step,
                 scaled->unit, equivalence);
  if (digits.finishes_in(kHeadStart)) return std::move(digits).finish();
  if (system.is_bounded && !digits.has_solutions() && is_refuted(parent, step, solvers)) return {};

  const bool wants_lattice =
      solvers.choice == SolverChoice::kLattice ||
      (solvers.choice == SolverChoice::kAuto && (system.is_bounded || !digits.is_possible()));
  Attempt lattice(wants_lattice ? make_lattice_solver(system, solvers.reduce) : nullptr, parent, step,
                  scaled->unit, equivalence);
  if (!digits.is_possible() && !lattice.is_possible())
    throw TooLarge("the columns of a code can be split in too many ways");
  while (true) {
    if (lattice.finishes_in(1)) return std::move(lattice).finish();
    if (digits.finishes_in(1)) return std::move(digits).finish();
  }
}

}  // namespace equicode
