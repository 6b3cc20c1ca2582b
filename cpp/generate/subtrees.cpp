#include "generate/subtrees.hpp"

#include <iterator>

#include "runtime/stop.hpp"

namespace equicode {

Harvest Subtrees::walk(double seconds) {
  constexpr size_t kEnoughCodes = 4096;
  const Stop clock(seconds);
  Harvest harvest;
  while (!pending_.empty() && harvest.codes.size() < kEnoughCodes && !clock.expired()) {
    const Root root = std::move(pending_.back());
    pending_.pop_back();
    std::vector<Node> children = tree_->visit(root.node, harvest);
    if (children.empty()) harvest.share += root.share;
    for (size_t i = children.size(); i-- > 0;)
      pending_.push_back(
          {.node = std::move(children[i]), .share = root.share / static_cast<double>(children.size())});
    checkpoint(4096);
  }
  return harvest;
}

Subtrees Subtrees::split() {
  const auto middle = pending_.begin() + static_cast<ptrdiff_t>(pending_.size() / 2);
  Subtrees later(tree_, {std::make_move_iterator(pending_.begin()), std::make_move_iterator(middle)});
  pending_.erase(pending_.begin(), middle);
  return later;
}

}  // namespace equicode
