#include "classify/lengthening/lattice_solver.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "runtime/counting.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxLatticeRank = 512;
// Each sum in the box costs time at every node. Further sums are left to the exact check of the solutions.
constexpr size_t kMaxSumsInBox = 768;

class LatticeSolver : public Solver {
 public:
  LatticeSolver(const SplitSystem& system, const Reducer& reduce)
      : system_(system),
        q_(system.field().order()),
        parts_(system.totals.size() * q_),
        sums_(system.is_bounded ? std::min(system.picks.columns(), kMaxSumsInBox) : 0) {
    for (size_t point = 0; point < system.totals.size(); point++) add_point(point);
    std::optional<Coset> coset = solve(on_free_parts());
    if (!coset) return;
    for (std::vector<int64_t>& vector : coset->basis) vector = coordinates(vector, 0);
    coset->offset = coordinates(coset->offset, 1);
    box_.resize(parts_.size() + sums_,
                {.lower = system.least_sum, .upper = system.greatest_sum, .emphasis = emphasis_of_sums()});
    search_.emplace(std::move(*coset), box_, reduce);
  }

  bool advance(uint64_t steps, const SolutionSink& sink) override {
    return !search_ || search_->advance(steps, [&](std::span<const int64_t> point) {
      std::copy_n(point.begin(), parts_.size(), parts_.begin());
      if (obeys_what_is_not_convex()) sink(parts_);
    });
  }

 private:
  // Part 0 of a point is what the other parts leave of its total, so only those are unknowns. For an anchor,
  // part 0 is the greatest.
  void add_point(size_t point) {
    const int64_t total = system_.totals[point];
    const int64_t greatest = std::min<int64_t>(total, system_.greatest_part);
    const int64_t least = std::max<int64_t>(0, total - (static_cast<int64_t>(q_ - 1) * greatest));
    box_.resize(box_.size() + q_, {.lower = least, .upper = greatest});
    for (size_t a = 0; a < q_; a++) {
      Interval& side = box_[(point * q_) + a];
      if (system_.anchors[point] && a == 0)
        side.lower = static_cast<int64_t>(ceil_div(system_.totals[point], q_));
      if (system_.anchors[point] && a > 0) side.upper = std::min(side.upper, total / 2);
      if (a > 0 && std::cmp_greater_equal(side.upper, system_.least_part))
        free_parts_.push_back((point * q_) + a);
    }
  }

  [[nodiscard]] Congruences on_free_parts() const {
    const Congruences& given = system_.congruences;
    const size_t points = system_.totals.size();
    Congruences result(given.prime(), given.exponent(), free_parts_.size());
    for (size_t row = 0; row < given.size(); row++) {
      const std::span<const Residue> in = given[row];
      const std::span<Residue> out = result.add_row();
      for (size_t j = 0; j < free_parts_.size(); j++)
        out[j] = result.reduce(in[(free_parts_[j] % q_ * points) + (free_parts_[j] / q_)] -
                               in[free_parts_[j] / q_]);
      int64_t constant = in.back();
      for (size_t point = 0; point < points; point++) constant += int64_t{in[point]} * system_.totals[point];
      out.back() = result.reduce(constant);
    }
    return result;
  }

  // Returns all parts and sums that follow from the unknowns. `totals` is 1 for a solution and 0 for a
  // difference of two solutions.
  [[nodiscard]] std::vector<int64_t> coordinates(const std::vector<int64_t>& free, int64_t totals) const {
    std::vector<int64_t> result(parts_.size() + sums_);
    for (size_t point = 0; point < system_.totals.size(); point++)
      result[point * q_] = totals * system_.totals[point];
    for (size_t j = 0; j < free.size(); j++) {
      result[free_parts_[j]] = free[j];
      result[free_parts_[j] / q_ * q_] -= free[j];
    }
    for (size_t point = 0; point < system_.totals.size(); point++) {
      for (size_t u = 0; u < sums_; u++)
        result[parts_.size() + u] += result[(point * q_) + system_.picks[point][u]];
    }
    return result;
  }

  // The variance of the sums is that of the parts (Parseval), so the two boxes bound the same quadratic form,
  // and the sphere should follow the tighter.
  [[nodiscard]] double emphasis_of_sums() const {
    const auto q = static_cast<double>(q_);
    double mean = 0;
    double by_parts = 0;
    for (const Part total : system_.totals) {
      mean += total / q;
      by_parts += total * (std::min(total, system_.greatest_part) - (total / q)) / q;
    }
    const double by_sums = std::max((system_.greatest_sum - mean) * (mean - system_.least_sum), 1e-3);
    const double ratio = std::clamp(by_parts / by_sums, 0.1, 4.0);
    return ratio * ratio * static_cast<double>(parts_.size()) /
           static_cast<double>(std::max<size_t>(sums_, 1));
  }

  [[nodiscard]] bool obeys_what_is_not_convex() const {
    if (std::ranges::any_of(parts_, [&](Part part) { return part != 0 && part < system_.least_part; }))
      return false;
    for (size_t point = 0; point < system_.totals.size(); point++) {
      if (system_.anchors[point] &&
          greatest_shift(system_.field(), std::span(parts_).subspan(point * q_, q_)) != 0)
        return false;
    }
    return true;
  }

  const SplitSystem& system_;
  size_t q_;
  std::vector<Part> parts_;
  size_t sums_;
  std::vector<Interval> box_;
  std::vector<size_t> free_parts_;
  std::optional<BoxSearch> search_;
};

}  // namespace

std::unique_ptr<Solver> make_lattice_solver(const SplitSystem& system, const Reducer& reduce) {
  if (system.totals.size() * (system.field().order() - 1) > kMaxLatticeRank) return nullptr;
  return std::make_unique<LatticeSolver>(system, reduce);
}

}  // namespace equicode
