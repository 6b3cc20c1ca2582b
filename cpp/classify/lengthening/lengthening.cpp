#include "classify/lengthening/lengthening.hpp"

#include <memory>
#include <optional>
#include <utility>

#include "classify/lengthening/digit_walk.hpp"
#include "classify/lengthening/lattice_solver.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// A solver, what it has found, and how long that took.
class Attempt {
 public:
  Attempt(std::unique_ptr<Solver> solver, const Parent& parent, const LengtheningStep& step, Part unit,
          Equivalence equivalence)
      : solver_(std::move(solver)), offspring_(parent, step, unit, equivalence) {}

  [[nodiscard]] bool is_possible() const { return solver_ != nullptr; }

  // Runs until it has had that many seconds in all, and returns whether it has finished.
  bool finishes_by(double seconds) {
    constexpr uint64_t kSlice = 1 << 16;
    const Stop turn(seconds - seconds_);
    while (solver_ && !turn.expired()) {
      if (solver_->advance(kSlice, [&](std::span<const Part> parts) { offspring_.take(parts); })) return true;
    }
    seconds_ += turn.elapsed();
    return false;
  }

  Children finish() && { return std::move(offspring_).finish(); }

 private:
  std::unique_ptr<Solver> solver_;
  Offspring offspring_;
  double seconds_ = 0;
};

double seconds_to_reduce(const SplitSystem& system) {
  const auto rank = static_cast<double>(system.totals.size() * (system.field().order() - 1));
  return 1e-3 + (1e-7 * rank * rank * rank);
}

}  // namespace

// Where only divisibility is asked for, the digits are far quicker. With bounds on the weights either solver
// can be a hundred times slower than the other, so they take turns. The solver that won last time gets longer
// turns.
Children lengthen(const Parent& parent, const LengtheningStep& step, Equivalence equivalence,
                  const Solvers& solvers) {
  constexpr double kFavour = 3;
  constexpr double kTurn = 1e-3;
  thread_local double digits_per_lattice = kFavour;
  const std::optional<ScaledSystem> scaled = make_system(parent, step);
  if (!scaled) return {};
  const SplitSystem& system = scaled->system;
  Attempt digits(solvers.choice == SolverChoice::kLattice ? nullptr : make_digit_walk(system), parent, step,
                 scaled->unit, equivalence);
  const double head_start = seconds_to_reduce(system);
  if (digits.finishes_by(head_start * digits_per_lattice)) return std::move(digits).finish();

  const bool wants_lattice =
      solvers.choice == SolverChoice::kLattice ||
      (solvers.choice == SolverChoice::kAuto && (system.is_bounded || !digits.is_possible()));
  Attempt lattice(wants_lattice ? make_lattice_solver(system, solvers.reduce) : nullptr, parent, step,
                  scaled->unit, equivalence);
  if (!digits.is_possible() && !lattice.is_possible())
    throw TooLarge("the columns of a code can be split in too many ways");
  for (size_t turns = 1;; turns++) {
    const double seconds = kTurn * static_cast<double>(turns);
    if (lattice.finishes_by(seconds)) {
      digits_per_lattice = 1 / kFavour;
      return std::move(lattice).finish();
    }
    if (digits.finishes_by((head_start + seconds) * digits_per_lattice)) {
      digits_per_lattice = kFavour;
      return std::move(digits).finish();
    }
  }
}

}  // namespace equicode
