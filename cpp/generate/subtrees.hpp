// The tree of canonical augmentation, walked depth first in pieces that threads can share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "field/matrix.hpp"
#include "generate/problem.hpp"

namespace equicode {

// How much is reported of each class. Counting alone needs no labelling of most.
enum class Yield : uint8_t { kCounts, kOrders, kCodes };

// All lists of points of one rank.
struct Tree {
  Problem problem;
  size_t rank;
  std::vector<bool> wanted_lengths;
  Yield yield;
};

struct Harvest {
  // A length and the factors of a group order, which are left out for Yield::kCounts.
  using Kind = std::pair<size_t, std::vector<uint64_t>>;
  struct Found {
    Kind kind;
    std::vector<Element> entries;
  };

  std::map<Kind, uint64_t> counts;
  std::vector<Found> codes;
  double share = 0;  // A guess at the part of the whole tree that was finished.
};

// Subtrees in the order of the walk. However they are split and timed, harvests in order are the same codes.
class Subtrees {
 public:
  // The whole tree. Throws TooLarge at once if some level of it cannot be held in memory.
  explicit Subtrees(Tree tree);

  [[nodiscard]] size_t size() const { return pending_.size(); }

  // Works for about that long, or until a fair number of codes is found.
  Harvest walk(double seconds);

  // Gives away the later half.
  Subtrees split();

 private:
  struct Root {
    std::vector<Element> points;  // A row of rank entries for each, after those of the identity.
    size_t length;
    double share;
  };

  explicit Subtrees(std::shared_ptr<const Tree> tree) : tree_(std::move(tree)) {}
  void visit(const Root& root, Harvest& harvest);
  void record(const Matrix& points, Harvest& harvest) const;

  std::shared_ptr<const Tree> tree_;
  std::vector<Root> pending_;  // The next is the last.
};

}  // namespace equicode
