#include "generate/subtrees.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>

#include "canon/canonical.hpp"
#include "generate/children.hpp"
#include "generate/extender.hpp"
#include "runtime/stop.hpp"

namespace equicode {

Subtrees::Subtrees(Tree tree) : tree_(std::make_shared<const Tree>(std::move(tree))) {
  const Problem& problem = tree_->problem;
  const size_t rank = tree_->rank;
  if (rank > problem.max_length() || tree_->wanted_lengths.size() != problem.max_length() + 1 || rank == 0) {
    throw std::invalid_argument("the rank and the lengths do not fit the problem");
  }
  for (size_t length = rank; length < problem.max_length(); length++) require_extender(problem, rank, length);
  pending_.push_back({.points = {}, .length = rank, .share = 1});
}

Harvest Subtrees::walk(double seconds) {
  constexpr size_t kEnoughCodes = 4096;
  const Stop clock(seconds);
  Harvest harvest;
  while (!pending_.empty() && harvest.codes.size() < kEnoughCodes && !clock.expired()) {
    const Root root = std::move(pending_.back());
    pending_.pop_back();
    visit(root, harvest);
    checkpoint(4096);
  }
  return harvest;
}

void Subtrees::visit(const Root& root, Harvest& harvest) {
  const Problem& problem = tree_->problem;
  const size_t rank = tree_->rank;
  const Matrix points =
      behind_identity(Matrix::from_entries(problem.field(), rank, root.points).transposed());
  const size_t remaining = problem.max_length() - root.length;
  // A child of the greatest length has been tested already.
  if (tree_->wanted_lengths[root.length] &&
      ((remaining == 0 && root.length > rank) || problem.is_solved_by(points)))
    record(points, harvest);

  const Matrix added = remaining > 0 ? children(problem, points) : Matrix(problem.field(), 0, rank);
  const bool only_counted = remaining == 1 && tree_->yield == Yield::kCounts;
  if (only_counted && added.rows() > 0) harvest.counts[{root.length + 1, {}}] += added.rows();
  if (only_counted || added.rows() == 0) {
    harvest.share += root.share;
    return;
  }
  for (size_t i = added.rows(); i-- > 0;) {
    Root child = {
        .points = {}, .length = root.length + 1, .share = root.share / static_cast<double>(added.rows())};
    child.points.reserve(root.points.size() + rank);
    child.points.assign(root.points.begin(), root.points.end());
    child.points.insert(child.points.end(), added[i], added[i] + rank);
    pending_.push_back(std::move(child));
  }
}

void Subtrees::record(const Matrix& points, Harvest& harvest) const {
  const Problem& problem = tree_->problem;
  Harvest::Kind kind = {points.columns(), {}};
  if (tree_->yield != Yield::kCounts) {
    // A code and its dual have groups of one order.
    kind.second = canonize({.generator = points, .colors = {}}, problem.equivalence()).group_order.factors();
  }
  harvest.counts[kind]++;
  if (tree_->yield == Yield::kCodes)
    harvest.codes.push_back({.kind = std::move(kind), .entries = problem.code_of(points).to_entries()});
}

Subtrees Subtrees::split() {
  Subtrees later(tree_);
  const auto middle = pending_.begin() + static_cast<ptrdiff_t>(pending_.size() / 2);
  later.pending_.assign(std::make_move_iterator(pending_.begin()), std::make_move_iterator(middle));
  pending_.erase(pending_.begin(), middle);
  return later;
}

}  // namespace equicode
