// Turns zero and repeated columns, of a code and of its dual, into colours.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "code/isometry.hpp"
#include "code/point_set.hpp"
#include "search/symmetry.hpp"

namespace equicode {

// Each remaining point stands for a bundle: a list of coordinates that starts with its name. Bundles of
// points with one colour correspond coordinate by coordinate.
class Folding {
 public:
  // Folds `points`, whose names index `colors`, until nothing repeats. They may be left as the dual.
  Folding(PointSet& points, Buffer<uint32_t> colors, Equivalence equivalence);

  [[nodiscard]] std::span<const uint32_t> colors() const { return colors_; }

  // From a labelling of the remaining points, by their names, to one of all coordinates.
  [[nodiscard]] Labelling unfold(Labelling folded) const;

 private:
  static constexpr Point kNone = UINT32_MAX;

  struct Bundle {
    Point last;
    uint32_t size;
    Point next;  // After this coordinate, in whichever bundle holds it now.
  };

  // Consecutive bundles that can be permuted in every way.
  struct Run {
    Point first;
    uint32_t bundle_size;
    uint32_t count;
    uint32_t round;
  };

  struct Member {
    uint32_t target;  // The column that it repeats, or kNone if it is zero.
    uint32_t color;
    Point name;

    auto operator<=>(const Member&) const = default;
  };

  bool fold(PointSet& points);
  [[nodiscard]] Buffer<uint32_t> find_targets(const PointSet& points) const;
  Point concatenate(std::span<const Member> members);
  void append(Point first, Point second);
  void recolor(Buffer<std::span<const Member>>& classes);
  void add_run_generators(Labelling& labelling) const;

  Equivalence equivalence_;
  Buffer<uint32_t> colors_;
  uint32_t next_color_;
  Buffer<Bundle, 768> bundles_;  // Empty until something folds.
  Point removed_ = kNone;        // The bundle of all that were zero.
  Buffer<Run> runs_;
  uint32_t round_ = 0;
};

}  // namespace equicode
