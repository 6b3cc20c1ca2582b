// Classes of vertices that can stand in for each other. Each becomes one vertex, whose colour tells the
// colours of its members.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

#include "search/symmetry.hpp"

namespace equicode {

class Twins {
 public:
  // `first` names the least member of each vertex's class.
  Twins(std::span<const uint32_t> first, std::span<const uint32_t> colors);

  static bool exist(std::span<const uint32_t> first);

  // The least member of each class, ascending.
  [[nodiscard]] const Buffer<Point>& representatives() const { return representatives_; }
  // Ranks, which keep the order of the classes' least colours.
  [[nodiscard]] const Buffer<uint32_t>& class_colors() const { return class_colors_; }

  // From a labelling of the classes to one of the vertices.
  [[nodiscard]] Labelling unfold(const Labelling& folded) const;

 private:
  [[nodiscard]] std::span<const Point> members(size_t number) const {
    return std::span(members_).subspan(starts_[number], starts_[number + 1] - starts_[number]);
  }
  void rank_classes();

  Buffer<uint32_t> colors_;
  Buffer<Point> members_;  // Class after class, each by colour.
  Buffer<uint32_t> starts_;
  Buffer<Point> representatives_;
  Buffer<uint32_t> class_colors_;
};

// What a labelling does to blocks that its group permutes: they come in the order of their first vertices.
// `block_of` is `blocks` or more for a vertex in none. The group order is kept as it is.
Labelling on_blocks(const Labelling& labelling, size_t blocks, const std::function<Point(Point)>& block_of);

}  // namespace equicode
