#include "classify/subtrees.hpp"

#include <algorithm>
#include <deque>
#include <iterator>
#include <ranges>

#include "runtime/stop.hpp"

namespace equicode {

Subtrees Subtrees::with(std::vector<Root> pending) const {
  Subtrees other(tree_);
  other.pending_ = std::move(pending);
  return other;
}

std::vector<Subtrees::Root> Subtrees::children_of(const Root& root, Findings& findings) const {
  std::vector<Node> nodes = tree_->visit(root.node, findings);
  std::vector<Root> children(root.role == Role::kBare ? 0 : nodes.size());
  for (size_t i = 0; i < children.size(); i++) {
    Root& child = children[i];
    child.name.reserve(root.name.size() + 4);
    child.name = root.name;
    for (int shift = 24; shift >= 0; shift -= 8) child.name += static_cast<char>(i >> shift);
    child.node = std::move(nodes[i]);
    child.share = root.share / static_cast<double>(children.size());
  }
  checkpoint(4096);
  return children;
}

Findings Subtrees::walk(double seconds) {
  constexpr size_t kEnoughCodes = 4096;
  const Stop clock(seconds);
  Findings findings;
  while (!pending_.empty() && (findings.codes.empty() || pending_.back().role == Role::kChild)) {
    if (findings.codes.empty()) findings.place = pending_.back().name;
    const Root root = std::move(pending_.back());
    pending_.pop_back();
    std::vector<Root> children = children_of(root, findings);
    if (children.empty()) findings.share += root.share;
    std::ranges::move(std::views::reverse(children), std::back_inserter(pending_));
    if (findings.codes.size() >= kEnoughCodes || clock.expired()) break;
  }
  return findings;
}

Subtrees Subtrees::split() {
  const auto middle = pending_.begin() + static_cast<ptrdiff_t>(pending_.size() / 2);
  Subtrees later = with({std::make_move_iterator(pending_.begin()), std::make_move_iterator(middle)});
  pending_.erase(pending_.begin(), middle);
  return later;
}

// The top of the tree is opened breadth first. The opened nodes are dealt out too, without their children,
// because codes may be found at them.
void Subtrees::keep_part(size_t part, size_t parts) {
  constexpr size_t kSubtreesPerPart = 256;
  constexpr size_t kEnoughSubtrees = size_t{1} << 21;
  std::deque<Root> open(pending_.rbegin(), pending_.rend());
  std::vector<Root> roots;
  while (!open.empty() && open.size() + roots.size() < std::min(kSubtreesPerPart * parts, kEnoughSubtrees)) {
    Root& root = roots.emplace_back(std::move(open.front()));
    open.pop_front();
    if (!tree_->always_lists_children(root.node)) continue;
    Findings ignored;
    std::ranges::move(children_of(root, ignored), std::back_inserter(open));
    root.role = Role::kBare;
    root.share = 0;
  }
  std::ranges::move(open, std::back_inserter(roots));
  std::ranges::sort(roots, {}, &Root::name);
  pending_.clear();
  for (size_t i = part; i < roots.size(); i += parts) pending_.push_back(std::move(roots[i]));
  std::ranges::reverse(pending_);
  double total = 0;
  for (const Root& root : pending_) total += root.share;
  for (Root& root : pending_) {
    root.share = total > 0 ? root.share / total : 0;
    root.role = std::max(root.role, Role::kDealt);
  }
}

}  // namespace equicode
