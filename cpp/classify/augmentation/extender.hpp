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
  // Each row is one candidate.
  [[nodiscard]] const Matrix& points() const { return points_; }
  [[nodiscard]] const Verdict& verdict(size_t i) const { return verdicts_[i]; }

  // Returns the row that the caller must fill. Throws TooLarge if the candidates are too many to hold.
  Element* add(Verdict verdict);

 private:
  Matrix points_;
  Buffer<Verdict, 1024> verdicts_;
};

// With kApply, the candidates that the cheap parent test rejects are not listed. With kSkip, all are.
enum class ParentTest : uint8_t { kApply, kSkip };

class Extender {
 public:
  // The problem and the points must outlive the extender.
  Extender(const Problem& problem, const Matrix& points);
  Extender(const Extender&) = delete;
  Extender& operator=(const Extender&) = delete;
  virtual ~Extender() = default;

  // Lists the points that keep those constraints which survive the removal of a point. It lists at least one
  // from each orbit of the group of the present points.
  virtual void list(ParentTest test, Candidates& candidates) = 0;

  // Finds the invariants that all points have once `point` is added. The last is that of the new point.
  virtual void find_invariants(const Element* point, std::span<uint32_t> invariants) = 0;

  // Rewrites each row so that two are equal only if their points are in one orbit.
  virtual void normalize(Matrix& rows) const { rows.normalize_rows(); }
  // Tells whether a whole orbit can be traced by mapping listed points to listed points, after normalising.
  [[nodiscard]] virtual bool lists_whole_orbits() const { return true; }
  // Tells whether `list` already drops the points with which the point code cannot end with allowed weights.
  [[nodiscard]] virtual bool meets_weight_needs() const { return true; }

 protected:
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Matrix& points() const { return points_; }
  [[nodiscard]] size_t rank() const { return points_.rows(); }
  [[nodiscard]] size_t length() const { return points_.columns(); }

  // The rivals of a new point are the points that can be removed already. Any other point becomes removable
  // only as a twin of the new point in the dual, and then an automorphism exchanges the two.
  [[nodiscard]] std::span<const Point> rivals() const { return rivals_; }

  // Judges a candidate that no rival beats, given the invariants of all points. `is_repeat(j)` tells whether
  // the candidate equals point j.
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

// Estimates the nanoseconds needed to extend a list of that rank and length. Returns kCountless if it cannot
// be done.
uint64_t extension_cost(const Problem& problem, size_t rank, size_t length);

// Throws TooLarge if no extender can hold a list of that rank and length.
void require_extender(const Problem& problem, size_t rank, size_t length);

// The choice depends on the problem and the sizes alone, as it decides which point is special.
std::unique_ptr<Extender> make_extender(const Problem& problem, const Matrix& points);

}  // namespace equicode
