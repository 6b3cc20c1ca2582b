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
#include "search/settings.hpp"

namespace equicode {

// The labelling that breaks ties between parents and names nodes. Stored jobs rest on it, so it belongs to
// the version of the search and does not follow the versions of keys.
inline constexpr Settings kSearchLabelling = {.form_version = 1};
// Where only a group is wanted, any labelling will do.
inline constexpr Settings kAnyLabelling = {.form_version = std::nullopt};

// How much is reported of each class. Counting alone needs no labelling of most.
enum class Yield : uint8_t { kCounts, kOrders, kCodes };

// A length and a dimension.
using Cell = std::pair<size_t, size_t>;

struct Findings {
  // With the factors of a group order, which are left out for Yield::kCounts.
  using Parameters = std::pair<Cell, std::vector<uint64_t>>;
  struct Found {
    Parameters parameters;
    std::vector<Element> entries;
  };
  static constexpr uint64_t kBalanceModulus = (uint64_t{1} << 61) - 1;

  std::map<Parameters, uint64_t> counts;
  std::vector<Found> codes;
  // A tree that checks itself by double counting reports differences, whose sum over the tree is zero.
  std::map<Cell, uint64_t> balances;
  std::string place;  // The name of the node of its first code. No other findings has a code among its codes.
  double share = 0;   // A guess at the part of the whole tree that was finished.
};

// Raise it with any change to the nodes of a tree, their order, or the parts; tests/cli/test_parts.py
// notices those. Unfinished jobs of another version start again, and its parts do not add up with these.
inline constexpr unsigned kSearchVersion = 1;

// All that is needed to walk the subtree below it. The root is empty.
using Node = std::string;

class Tree {
 public:
  Tree() = default;
  Tree(const Tree&) = delete;
  Tree& operator=(const Tree&) = delete;
  virtual ~Tree() = default;

  // Adds the codes found at this node to the findings, and returns its children. Any thread may call it.
  virtual std::vector<Node> visit(const Node& node, Findings& findings) const = 0;

  // Whether its children are listed whatever the yield, so that they may go to different parts.
  [[nodiscard]] virtual bool always_lists_children(const Node& /*node*/) const { return true; }
};

// Subtrees in the order of the walk. However they are split and timed, findings in order are the same codes.
class Subtrees {
 public:
  enum class Role : uint8_t {
    kChild,
    kDealt,  // What precedes it in the walk may be in another part.
    kBare,   // The same, and its children are not walked with it.
  };
  struct Root {
    // The numbers of the children on the way to it, in four bytes each. Names ascend in the order of the
    // walk.
    std::string name;
    Node node;
    double share = 1;
    Role role = Role::kChild;
  };

  // The whole tree.
  explicit Subtrees(std::shared_ptr<const Tree> tree) : tree_(std::move(tree)), pending_(1) {}

  [[nodiscard]] size_t size() const { return pending_.size(); }
  // The next is the last.
  [[nodiscard]] const std::vector<Root>& pending() const { return pending_; }
  // Other subtrees of the same tree.
  [[nodiscard]] Subtrees with(std::vector<Root> pending) const;

  // Works for about that long, or until a fair number of codes is found.
  Findings walk(double seconds);

  // Gives away the later half.
  Subtrees split();

  // Deals out many small subtrees in turn to `parts` parts, the same on every machine, and keeps one part.
  void keep_part(size_t part, size_t parts);

 private:
  std::vector<Root> children_of(const Root& root, Findings& findings) const;

  std::shared_ptr<const Tree> tree_;
  std::vector<Root> pending_;
};

}  // namespace equicode
