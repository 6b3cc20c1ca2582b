// A tree of codes, walked depth first in pieces that threads can share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "field/matrix.hpp"

namespace equicode {

// How much is reported of each class. Counting alone needs no labelling of most.
enum class Yield : uint8_t { kCounts, kOrders, kCodes };

// A length and a dimension.
using Cell = std::pair<size_t, size_t>;

struct Harvest {
  // With the factors of a group order, which are left out for Yield::kCounts.
  using Kind = std::pair<Cell, std::vector<uint64_t>>;
  struct Found {
    Kind kind;
    std::vector<Element> entries;
  };
  static constexpr uint64_t kBalanceModulus = (uint64_t{1} << 61) - 1;

  std::map<Kind, uint64_t> counts;
  std::vector<Found> codes;
  // A tree that checks itself by double counting reports differences, whose sum over the tree is zero.
  std::map<Cell, uint64_t> balances;
  double share = 0;  // A guess at the part of the whole tree that was finished.
};

// All that is needed to walk the subtree below it. The root is empty.
using Node = std::string;

class Tree {
 public:
  Tree() = default;
  Tree(const Tree&) = delete;
  Tree& operator=(const Tree&) = delete;
  virtual ~Tree() = default;

  // Adds the codes found at this node to the harvest, and returns its children. Any thread may call it.
  virtual std::vector<Node> visit(const Node& node, Harvest& harvest) const = 0;
};

// Subtrees in the order of the walk. However they are split and timed, harvests in order are the same codes.
class Subtrees {
 public:
  // The whole tree.
  explicit Subtrees(std::shared_ptr<const Tree> tree)
      : Subtrees(std::move(tree), {{.node = {}, .share = 1}}) {}

  [[nodiscard]] size_t size() const { return pending_.size(); }

  // Works for about that long, or until a fair number of codes is found.
  Harvest walk(double seconds);

  // Gives away the later half.
  Subtrees split();

 private:
  struct Root {
    Node node;
    double share;
  };

  Subtrees(std::shared_ptr<const Tree> tree, std::vector<Root> pending)
      : tree_(std::move(tree)), pending_(std::move(pending)) {}

  std::shared_ptr<const Tree> tree_;
  std::vector<Root> pending_;  // The next is the last.
};

}  // namespace equicode
