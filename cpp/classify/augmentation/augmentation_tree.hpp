// The tree of canonical augmentation for all lists of points of one rank. A node holds the points after those
// of the identity, one after another.
#pragma once

#include <cstddef>
#include <vector>

#include "classify/problem.hpp"
#include "classify/subtrees.hpp"

namespace equicode {

class AugmentationTree : public Tree {
 public:
  // Throws TooLarge at once if some level cannot be held in memory.
  AugmentationTree(Problem problem, size_t rank, std::vector<bool> wanted_lengths, Yield yield);

  std::vector<Node> visit(const Node& node, Findings& findings) const override;
  [[nodiscard]] bool always_lists_children(const Node& node) const override {
    return rank_ + (node.size() / rank_) + 1 < problem_.max_length();
  }

 private:
  [[nodiscard]] Cell cell_of(size_t length) const {
    return {length, problem_.method() == Method::kColumns ? rank_ : length - rank_};
  }
  void record(const Matrix& points, Findings& findings) const;

  Problem problem_;
  size_t rank_;
  std::vector<bool> wanted_lengths_;
  Yield yield_;
};

}  // namespace equicode
