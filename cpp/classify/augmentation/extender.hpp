// Finds the points that may be added to a list, and applies the cheap part of the parent test.
//
// The parent of a list is what remains without its special point. That is one which can be removed without
// losing rank and has the greatest invariant; a canonical labelling decides among several.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "classify/problem.hpp"
#include "field/matrix.hpp"

namespace equicode {

class Candidates {
 public:
  struct Verdict {
    uint64_t hash = 0;  // An invariant of the extended list.
    bool tied = false;  // Whether a point that is no twin of the new one has its invariant.
  };

  Candidates(const Field& field, size_t rank) : points_(field, 0, rank) {}

  [[nodiscard]] size_t size() const { return verdicts_.size(); }
  // A row each.
  [[nodiscard]] const Matrix& points() const { return points_; }
  [[nodiscard]] const Verdict& verdict(size_t i) const { return verdicts_[i]; }

  // Returns the row to fill. Throws TooLarge for very many.
  Element* add(Verdict verdict);

 private:
  Matrix points_;
  Buffer<Verdict, 1024> verdicts_;
};

// Which candidates are listed: those that the cheap test cannot reject, or all.
enum class ParentTest : uint8_t { kApply, kSkip };

class Extender {
 public:
  // Both must outlive this.
  Extender(const Problem& problem, const Matrix& points);
  Extender(const Extender&) = delete;
  Extender& operator=(const Extender&) = delete;
  virtual ~Extender() = default;

  // At least one point of each orbit of the list's group that keeps the constraints which removal keeps.
  virtual void list(ParentTest test, Candidates& candidates) = 0;

  // The invariants of all points once `point` is added; its own is the last.
  virtual void find_invariants(const Element* point, std::span<uint32_t> invariants) = 0;

  // Rewrites each row so that two are equal only if their points are in one orbit.
  virtual void normalize(Matrix& rows) const { rows.normalize_rows(); }
  // Whether the images of the listed points, normalised, are enough to trace whole orbits.
  [[nodiscard]] virtual bool lists_whole_orbits() const { return true; }
  // Whether `list` has looked ahead at the weights of the point code.
  [[nodiscard]] virtual bool meets_weight_needs() const { return true; }

 protected:
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Matrix& points() const { return points_; }
  [[nodiscard]] size_t rank() const { return points_.rows(); }
  [[nodiscard]] size_t length() const { return points_.columns(); }

  // The points that can be removed already. Any other is made removable only as a twin of the new point in
  // the dual, and an automorphism exchanges twins, so it is no rival.
  [[nodiscard]] std::span<const Point> rivals() const { return rivals_; }

  // From the invariants of a point that no rival beats. `is_repeat(j)` says whether it equals point j.
  template <class IsRepeat>
  [[nodiscard]] Candidates::Verdict judge(std::span<const uint32_t> invariants, IsRepeat is_repeat) const {
    Candidates::Verdict verdict;
    for (const uint32_t invariant : invariants)
      verdict.hash += uint64_t{invariant} * (invariant ^ (invariant >> 7) ^ 0x9E3779B9);
    for (const Point j : rivals_) verdict.tied |= invariants[j] == invariants.back() && !is_repeat(j);
    return verdict;
  }

 private:
  const Problem& problem_;
  const Matrix& points_;
  Buffer<Point> rivals_;
};

// Rough nanoseconds to extend a list of that rank and length, or kCountless if it cannot be done.
uint64_t extension_cost(const Problem& problem, size_t rank, size_t length);

// Throws TooLarge if no extender can hold a list of that rank and length.
void require_extender(const Problem& problem, size_t rank, size_t length);

// The choice depends on the problem and the sizes alone, as it decides which point is special.
std::unique_ptr<Extender> make_extender(const Problem& problem, const Matrix& points);

}  // namespace equicode
