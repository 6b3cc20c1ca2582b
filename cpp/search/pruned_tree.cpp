#include "search/pruned_tree.hpp"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "runtime/disjoint_sets.hpp"
#include "runtime/stop.hpp"
#include "search/stabilizer_chain.hpp"

namespace equicode {
namespace {

// Goes through the tree a depth at a time. A structure keeps something for each open node, so it is led down
// the path of each node again, from where that parts from the last one.
class PrunedTree {
 public:
  PrunedTree(Structure& structure, const Partition& root) : structure_(structure), partitions_{root} {}

  bool is_within(StabilizerChain group, uint64_t limit) {
    if (partitions_[0].is_discrete()) return true;
    std::vector<Node> nodes(1);
    const std::span<const Point> cell = partitions_[0].cell(structure_.target_cell(partitions_[0]));
    nodes[0].children.assign(cell.begin(), cell.end());
    nodes[0].group = std::make_shared<const StabilizerChain>(std::move(group));
    for (uint64_t count = 0; !nodes[0].children.empty(); nodes = best_children(nodes)) {
      for (Node& node : nodes) {
        keep_one_child_of_each_orbit(node);
        count += node.children.size();
        if (count > limit) return false;
      }
    }
    return true;
  }

 private:
  struct Node {
    std::vector<Point> path;
    std::vector<Point> children;  // A leaf has none.
    // The stabiliser of the parent's path, until the children are reduced to orbits. Then it is that of this
    // one.
    std::shared_ptr<const StabilizerChain> group;
  };

  void keep_one_child_of_each_orbit(Node& node) const {
    if (!node.path.empty() && node.group->moves(node.path.back()))
      node.group = std::make_shared<const StabilizerChain>(node.group->stabilizer(node.path.back()));
    DisjointSets orbits(partitions_[0].size());
    for (const Permutation& generator : node.group->generators()) {
      for (const Point child : node.children) orbits.join(child, generator[child]);
    }
    // If a word was missed under an error bound, an orbit can leave the cell. It still keeps one child.
    Buffer<bool> is_kept(partitions_[0].size());
    std::erase_if(node.children,
                  [&](Point child) { return std::exchange(is_kept[orbits.find(child)], true); });
  }

  Partition refined_child(Point point, Trace& trace) {
    Partition child = partitions_.back();
    child.individualize(point);
    structure_.refine(child, trace);
    checkpoint(64 * child.size());
    return child;
  }

  void go_to(const std::vector<Point>& path) {
    const auto shared = static_cast<size_t>(std::ranges::mismatch(path, path_).in1 - path.begin());
    partitions_.resize(shared + 1);
    for (const Point point : std::span(path).subspan(shared)) {
      Trace trace;
      partitions_.push_back(refined_child(point, trace));
      structure_.target_cell(partitions_.back());
    }
    path_ = path;
  }

  std::vector<Node> best_children(const std::vector<Node>& nodes) {
    std::vector<Node> best;
    Trace trace;
    trace.settle_guesses(false);
    for (const Node& node : nodes) {
      go_to(node.path);
      for (const Point point : node.children) {
        if (!best.empty()) trace.rewind(0);
        const Partition partition = refined_child(point, trace);
        trace.record(partition.cell_count(), true);
        trace.close();
        if (trace.is_worse()) continue;
        if (trace.standing() == Trace::Standing::kBetter) {
          trace.keep_as_best();
          best.clear();
        }
        Node& child = best.emplace_back(Node{.path = node.path, .children = {}, .group = node.group});
        child.path.push_back(point);
        if (partition.is_discrete()) continue;
        const std::span<const Point> cell = partition.cell(structure_.target_cell(partition));
        child.children.assign(cell.begin(), cell.end());
      }
    }
    return best;
  }

  Structure& structure_;
  std::vector<Point> path_;
  std::vector<Partition> partitions_;  // Of the root and of each node on the path.
};

}  // namespace

bool pruned_tree_is_within(Structure& structure, const Partition& root, const Labelling& group,
                           uint64_t limit) {
  return PrunedTree(structure, root).is_within(StabilizerChain(root.size(), group), limit);
}

}  // namespace equicode
