#include "classify/augmentation/augmentation_tree.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "classify/augmentation/children.hpp"
#include "classify/augmentation/extender.hpp"
#include "code/canonical.hpp"

namespace equicode {

AugmentationTree::AugmentationTree(Problem problem, size_t rank, std::vector<bool> wanted_lengths,
                                   Yield yield)
    : problem_(std::move(problem)), rank_(rank), wanted_lengths_(std::move(wanted_lengths)), yield_(yield) {
  if (rank > problem_.max_length() || wanted_lengths_.size() != problem_.max_length() + 1 || rank == 0) {
    throw std::invalid_argument("the rank and the lengths do not fit the problem");
  }
  for (size_t length = rank; length < problem_.max_length(); length++)
    require_extender(problem_, rank, length);
}

std::vector<Node> AugmentationTree::visit(const Node& node, Findings& findings) const {
  const size_t length = rank_ + (node.size() / rank_);
  const auto is_element = [&](char entry) { return static_cast<Element>(entry) < problem_.field().order(); };
  if (node.size() % rank_ != 0 || length > problem_.max_length() || !std::ranges::all_of(node, is_element))
    throw std::invalid_argument("a node does not belong to this tree");
  Matrix points(problem_.field(), rank_, length);
  for (size_t i = 0; i < rank_; i++) {
    points[i][i] = 1;
    for (size_t j = rank_; j < length; j++)
      points[i][j] = static_cast<Element>(node[((j - rank_) * rank_) + i]);
  }
  const size_t remaining = problem_.max_length() - length;
  // A child of the greatest length has been tested already.
  if (wanted_lengths_[length] && ((remaining == 0 && length > rank_) || problem_.is_solved_by(points)))
    record(points, findings);
  if (remaining == 0) return {};

  const Matrix added = children(problem_, points);
  if (remaining == 1 && yield_ == Yield::kCounts) {
    if (added.rows() > 0) findings.counts[{cell_of(length + 1), {}}] += added.rows();
    return {};
  }
  std::vector<Node> nodes(added.rows(), Node(node.size() + rank_, 0));
  for (size_t i = 0; i < nodes.size(); i++)
    std::copy_n(added[i], rank_, std::ranges::copy(node, nodes[i].begin()).out);
  return nodes;
}

void AugmentationTree::record(const Matrix& points, Findings& findings) const {
  Findings::Parameters parameters = {cell_of(points.columns()), {}};
  if (yield_ != Yield::kCounts) {
    // A code and its dual have groups of one order.
    parameters.second = canonize({.generator = points, .colors = {}}, problem_.equivalence(), kAnyLabelling)
                            .group_order.factors();
  }
  findings.counts[parameters]++;
  if (yield_ == Yield::kCodes)
    findings.codes.push_back(
        {.parameters = std::move(parameters), .entries = problem_.code_of(points).to_entries()});
}

}  // namespace equicode
