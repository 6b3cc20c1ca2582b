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

// This says how much is reported of each class. Most codes need no labelling if they are only counted.
enum class Yield : uint8_t { kCounts, kOrders, kCodes };

// A length and a dimension.
using Cell = std::pair<size_t, size_t>;

struct Findings {
  // The cell of a code and the factors of its group order. There are no factors under Yield::kCounts.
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
  // The name of the node at which the first code was found. In the order of the whole walk, no other code
  // comes between these codes.
  std::string place;
  double share = 0;  // A guess at the part of the whole tree that was finished.
};

// Raise it with any change to the nodes of a tree, their order, or the parts; tests/cli/test_parts.py
// notices those. Unfinished jobs of another version start again, and its parts do not add up with these.
inline constexpr unsigned kSearchVersion = 1;

// A node holds all that is needed to walk the subtree below it. The root is the empty string.
using Node = std::string;

class Tree {
 public:
  Tree() = default;
  Tree(const Tree&) = delete;
  Tree& operator=(const Tree&) = delete;
  virtual ~Tree() = default;

  // Adds the codes found at this node to the findings, and returns its children. Any thread may call it.
  virtual std::vector<Node> visit(const Node& node, Findings& findings) const = 0;

  // Tells whether `visit` returns the children of this node whatever the yield is. Only then can they go to
  // different parts.
  [[nodiscard]] virtual bool always_lists_children(const Node& /*node*/) const { return true; }
};

// A list of subtrees that are still to be walked, in order. However the list is split and the walks are
// timed, their findings put together in order are the same codes.
class Subtrees {
 public:
  enum class Role : uint8_t {
    kChild,
    kDealt,  // It was dealt to this part, so what precedes it in the walk may be in another part.
    kBare,   // It was dealt too, but without its children, which were dealt on their own.
  };
  struct Root {
    // The name lists which child was taken at each step from the root, in four bytes each. Names ascend in
    // the order of the walk.
    std::string name;
    Node node;
    double share = 1;
    Role role = Role::kChild;
  };

  // The list starts as the whole tree.
  explicit Subtrees(std::shared_ptr<const Tree> tree) : tree_(std::move(tree)), pending_(1) {}

  [[nodiscard]] size_t size() const { return pending_.size(); }
  // The last entry is the one that is walked next.
  [[nodiscard]] const std::vector<Root>& pending() const { return pending_; }
  // Returns a list of other subtrees of the same tree.
  [[nodiscard]] Subtrees with(std::vector<Root> pending) const;

  // Works for about that long, or until a fair number of codes is found.
  Findings walk(double seconds);

  // Removes the later half of the subtrees, and returns it.
  Subtrees split();

  // Deals out many small subtrees in turn to `parts` parts, the same on every machine, and keeps one part.
  void keep_part(size_t part, size_t parts);

 private:
  std::vector<Root> children_of(const Root& root, Findings& findings) const;

  std::shared_ptr<const Tree> tree_;
  std::vector<Root> pending_;
};

}  // namespace equicode
