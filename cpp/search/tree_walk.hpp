// One thread's depth-first walk through the search tree.
//
// The best leaf has the least trace, then the least certificate, and then the least path. A leaf that ties
// with it in the first two gives an automorphism. Besides paths with a worse trace, the walk skips only a
// child that a known automorphism maps to a lesser child of the same node. So it ends with the same best leaf
// whichever automorphisms it knows, and in whatever order it or other walks visit the subtrees.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "runtime/disjoint_sets.hpp"
#include "search/search.hpp"

namespace equicode {

struct Leaf {
  Buffer<Point> path;
  Buffer<Point> order;
  Certificate certificate;  // It is empty until a tie needs it.
};

// Some children of one node, which one walk hands to another.
struct Branches {
  Buffer<Point> path;
  // The children are those at these places of the node's target cell, in ascending order.
  size_t first;
  size_t end;
};

class TreeWalk {
 public:
  // The walk starts with the whole tree. `root` must not be discrete.
  TreeWalk(Structure& structure, const Partition& root, std::vector<Permutation> known);
  // This walk starts with nothing to do. `structure` is a copy that has seen the root already.
  TreeWalk(Structure& structure, const Partition& root, std::span<const Point> children_of_root);

  [[nodiscard]] bool is_done() const { return path_.empty(); }
  [[nodiscard]] uint64_t visits() const { return visits_; }
  [[nodiscard]] std::span<const Point> children_of_root() const { return nodes_[0].children; }
  [[nodiscard]] const Leaf& best() const { return best_; }
  [[nodiscard]] std::span<const uint64_t> best_trace() const { return trace_.best(); }
  [[nodiscard]] const std::vector<Permutation>& automorphisms() const { return automorphisms_; }
  // This number grows whenever the walk finds a better leaf or an automorphism.
  [[nodiscard]] uint64_t discoveries() const { return discoveries_; }

  // Visits the next node, or a few if some refinement was guessed.
  void step();

  // These take in what was found elsewhere, and leave any subtree that it makes useless.
  void learn_best(const Leaf& leaf, std::span<const uint64_t> trace);
  void learn_automorphisms(std::span<const Permutation> automorphisms);

  // Gives away half of the children that remain at the deepest node where those should take at least
  // `least_visits`. A node that is still at its first child often has only equivalent ones, so it is passed
  // over unless `is_urgent`.
  std::optional<Branches> give_away(uint64_t least_visits, bool is_urgent);
  // The walk must be done.
  void take_over(const Branches& branches);

  // A structure may keep something for each open node. After it has been used for other paths, this leads it
  // down the present one again.
  void retrace_path();

  // After a whole walk by itself, the automorphisms are a strong generating set for the best path: the best
  // leaf is the first of its orbit, so at each of its ancestors every equivalent child comes later and yields
  // one.
  Labelling finish() &&;

 private:
  struct Node {
    Partition partition;
    size_t trace_size = 0;
    Buffer<Point> children;  // The least comes first. The others are sorted once there are orbits.
    size_t next_child = 0;
    size_t end_child = 0;  // The children from here on belong to other walks.
    size_t children_visited = 0;
    bool has_orbits = false;
    DisjointSets orbits;  // The orbits of the known automorphisms that fix the path to here.
    size_t automorphisms_used = 0;
    uint64_t visits_before = 0;  // The visits of the walk when the node was opened.
    size_t product_rounds = 0;
  };

  void open_node();
  void enter(Node& node);
  bool choose_child();
  Node& with_orbits(size_t depth);
  [[nodiscard]] bool is_due_for_products(const Node& node) const;
  void add_products(Node& node);
  const Partition& refine_child();
  void visit_child();
  bool finds_automorphism_early(const Partition& partition);
  void retract_guesses();
  void visit_leaf(std::span<const Point> order);
  const Certificate& best_certificate();
  void add_automorphism(std::span<const Point> order);

  Structure& structure_;
  std::vector<Node> nodes_;  // The current node at each depth. Deeper entries only lend their memory.
  Buffer<Point> path_;       // The child taken at each open node.
  Trace trace_;
  size_t depth_of_first_guess_ = 0;
  uint64_t visits_ = 0;
  uint64_t discoveries_ = 0;
  Leaf best_;
  std::vector<Permutation> automorphisms_;
};

}  // namespace equicode
