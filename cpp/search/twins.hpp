// Twins are points that can be exchanged freely, such as equal columns. A search would find those exchanges
// one at a time, so each class of twins is first folded into one point, whose colour tells the colours of its
// members.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <utility>

#include "search/symmetry.hpp"

namespace equicode {

// Folding can create new twins, so it may take several rounds. Each point that remains stands for a bundle: a
// list of original points that starts with itself. Bundles of the same colour correspond entry by entry.
class Twins {
 public:
  // The members of this class leave the structure altogether, and come last in the unfolded order.
  static constexpr uint32_t kDiscarded = UINT32_MAX;

  struct Member {
    uint32_t twin_class;  // Any number that the caller chooses to name the class.
    uint32_t color;
    Point point;

    auto operator<=>(const Member&) const = default;
  };

  // Folded classes get colours from `first_new_color` on, in the lexicographic order of their members'
  // colours.
  Twins(Buffer<uint32_t> colors, uint32_t first_new_color)
      : colors_(std::move(colors)), next_color_(first_new_color) {}

  [[nodiscard]] std::span<const uint32_t> colors() const { return colors_; }
  [[nodiscard]] Member member(uint32_t twin_class, Point point) const {
    return {.twin_class = twin_class, .color = colors_[point], .point = point};
  }

  // Folds one round of classes, and returns the member that remains of each, by ascending class.
  Buffer<Member> merge(std::span<Member> members);

  // Turns a labelling of the remaining points into one of all points.
  [[nodiscard]] Labelling unfold(Labelling folded) const;

 private:
  static constexpr Point kNone = UINT32_MAX;

  struct Bundle {
    Point last;
    uint32_t size;
    Point next;  // The point after this one, in whichever bundle holds it now.
  };

  // A run is a sequence of consecutive bundles that can be permuted in every way.
  struct Run {
    Point first;
    uint32_t bundle_size;
    uint32_t count;
    uint32_t round;
  };

  Point concatenate(std::span<const Member> members);
  void append(Point first, Point second);
  void recolor(Buffer<std::span<const Member>>& classes);
  void add_run_generators(Labelling& labelling) const;

  Buffer<uint32_t> colors_;
  uint32_t next_color_;
  Buffer<Bundle, 768> bundles_;  // It stays empty until something is folded.
  Point discarded_ = kNone;      // The bundle of all discarded points.
  Buffer<Run> runs_;
  uint32_t round_ = 0;
};

// Labels the structure on the `kept` points, which have these new colours, by their places in that list.
using FoldedLabeller = std::function<Labelling(std::span<const Point> kept, const Buffer<uint32_t>& colors)>;

// Folds once, labels the rest and unfolds. `first[point]` is the least twin of that point. The new colours
// are ranks, which keep the order of the least colours of the classes.
Labelling label_folded_twins(std::span<const uint32_t> first, std::span<const uint32_t> colors,
                             const FoldedLabeller& label);

}  // namespace equicode
