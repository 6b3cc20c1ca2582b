// The canonical leaf is the one with the least trace, and among those the least certificate. A leaf that ties
// with the best gives an automorphism. The best leaf is always the first of its orbit to be met, so at each
// of its ancestors every equivalent child is visited later and yields an automorphism: the orbits along the
// best path are complete, and their sizes multiply to the order of the group.
#include "search/search.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "runtime/disjoint_sets.hpp"
#include "runtime/stop.hpp"
#include "search/random_leaves.hpp"
#include "search/stabilizer.hpp"

namespace equicode {
namespace {

constexpr uint64_t kFirstHunt = 512;

class Search {
 public:
  Search(Structure& structure, const Partition& root, std::vector<Permutation> known)
      : structure_(structure), automorphisms_(std::move(known)) {
    nodes_.reserve(4);
    nodes_.emplace_back().partition = root;
  }

  Labelling run() && {
    open_node();
    while (!path_.empty()) {
      if (choose_child()) {
        visit_child();
        if (visits_ >= next_hunt_ && !trace_.has_guessed()) hunt();
      } else {
        path_.pop_back();
      }
    }
    return finish();
  }

 private:
  struct Node {
    Partition partition;
    size_t trace_size = 0;
    Buffer<Point> children;  // Visited in ascending order.
    size_t next_child = 0;
    DisjointSets orbits;  // Of the known automorphisms that fix the path to here.
    size_t automorphisms_used = 0;
    uint64_t visits_before = 0;  // When it was opened.
    size_t product_rounds = 0;
  };

  void open_node() {
    Node& node = nodes_[path_.size()];
    node.children.assign(node.partition.cell(structure_.target_cell(node.partition)));
    // Most nodes are left after one child, so the others are sorted only when they are needed.
    std::iter_swap(node.children.begin(), std::ranges::min_element(node.children));
    node.trace_size = trace_.size();
    node.next_child = 0;
    node.automorphisms_used = 0;
    node.visits_before = visits_;
    node.product_rounds = 0;
    path_.push_back(0);
  }

  // Sets the end of the path to the next child that is the least of its orbit.
  bool choose_child() {
    Node& node = nodes_[path_.size() - 1];
    if (node.next_child > 0) {
      // The first child of a better node has led to a new best leaf by now.
      trace_.rewind(node.trace_size);
      if (node.next_child == 1) {
        std::ranges::sort(node.children);
        node.orbits.reset(node.partition.size());
      }
      update_orbits(node);
      if (is_due_for_products(node)) add_products(node);
      const auto is_repeat = [&](Point child) { return node.orbits.find(child) != child; };
      while (node.next_child < node.children.size() && is_repeat(node.children[node.next_child]))
        node.next_child++;
    }
    if (node.next_child == node.children.size()) return false;
    path_.back() = node.children[node.next_child++];
    return true;
  }

  void update_orbits(Node& node) {
    const std::span<const Point> fixed(path_.data(), path_.size() - 1);
    for (; node.automorphisms_used < automorphisms_.size(); node.automorphisms_used++) {
      const Permutation& automorphism = automorphisms_[node.automorphisms_used];
      checkpoint_in_pass(fixed.size() + node.children.size());
      if (first_moved(automorphism, fixed) < fixed.size()) continue;
      for (const Point child : node.children) node.orbits.join(child, automorphism[child]);
    }
  }

  // Off the best path, hardly any automorphism as it was found fixes the way to a node, but products of them
  // do. They are tried once its subtree has cost far more than they will, and again each time that
  // quadruples.
  [[nodiscard]] bool is_due_for_products(const Node& node) const {
    const uint64_t cost = 32 + automorphisms_.size() + (4 * path_.size());
    return path_.size() > 1 && !automorphisms_.empty() && node.next_child < node.children.size() &&
           (visits_ - node.visits_before) >> node.product_rounds >= cost;
  }

  void add_products(Node& node) {
    node.product_rounds += 2;
    for (Permutation& product :
         stabilizing_products(automorphisms_, std::span(path_).first(path_.size() - 1), visits_)) {
      bool joins_orbits = false;
      for (const Point child : node.children) joins_orbits |= node.orbits.join(child, product[child]);
      if (joins_orbits) automorphisms_.push_back(std::move(product));
    }
  }

  // A long search spends a share of its visits on random leaves. Afterwards the structure is led down the
  // path again, as it may keep something for each open node.
  void hunt() {
    constexpr uint64_t kShare = 8;
    next_hunt_ = 2 * visits_;
    if (!random_leaves_.wants_more()) return;
    while (random_leaves_.wants_more() && kShare * random_leaves_.visits() < visits_) {
      std::optional<Permutation> found =
          random_leaves_.walk(structure_, nodes_[0].partition, nodes_[0].children);
      if (!found) continue;
      automorphisms_.push_back(*std::move(found));
      for (Node& node : nodes_) node.product_rounds = 0;
    }
    Partition partition = nodes_[0].partition;
    Trace trace;
    for (size_t depth = 0; depth + 1 < path_.size(); depth++) {
      partition.individualize(path_[depth]);
      structure_.refine(partition, trace);
      structure_.target_cell(partition);
    }
  }

  void visit_child() {
    visits_++;
    const size_t depth = path_.size();
    if (nodes_.size() == depth) nodes_.emplace_back();
    if (!trace_.has_guessed()) depth_of_first_guess_ = depth;
    Partition& partition = nodes_[depth].partition = nodes_[depth - 1].partition;
    partition.individualize(path_.back());
    structure_.refine(partition, trace_);
    trace_.record(partition.size() - partition.cell_count(), true);
    checkpoint(64 * partition.size());
    if (partition.is_discrete()) trace_.close();
    if (trace_.has_guessed() && trace_.standing() != Trace::Standing::kEqual) {
      retract_guesses();
    } else if (!trace_.is_worse() && !finds_automorphism_early(partition)) {
      partition.is_discrete() ? visit_leaf(partition.points()) : open_node();
    }
  }

  // Where many parts can be exchanged one by one, paths are long and each automorphism moves little. So a
  // node that ties with the best path first tries the permutation that matches their fixed points and moves
  // as little else as it can. That makes such searches linear instead of quadratic in the depth.
  bool finds_automorphism_early(const Partition& partition) {
    constexpr size_t kLeastDepthToSave = 4;
    if (trace_.standing() != Trace::Standing::kEqual || path_.size() + kLeastDepthToSave > best_path_.size())
      return false;
    const size_t n = partition.size();
    Buffer<Point> order(n);
    for (size_t i = 0; i < n; i++) {
      if (partition.is_fixed(partition.points()[i])) {
        order[i] = partition.points()[i];
        continue;
      }
      // A point that is an image already closes the cycle that leads to it.
      Point image = best_order_[i];
      while (partition.is_fixed(image)) image = best_order_[partition.cell_of(image)];
      if (partition.cell_of(image) != partition.cell_of(partition.points()[i])) return false;
      order[i] = image;
    }
    for (size_t level = 0; level < path_.size(); level++) {
      if (best_order_[partition.cell_of(path_[level])] != best_path_[level]) return false;
    }
    if (best_certificate_.empty()) best_certificate_ = structure_.certificate(best_order_);
    if (structure_.certificate(order) != best_certificate_) return false;
    add_automorphism(order);
    return true;
  }

  void retract_guesses() {
    path_.resize(depth_of_first_guess_);
    trace_.rewind(nodes_[path_.size() - 1].trace_size);
    trace_.settle_guesses(false);
    visit_child();
  }

  void visit_leaf(std::span<const Point> order) {
    Certificate certificate;
    if (trace_.standing() == Trace::Standing::kEqual) {
      if (best_certificate_.empty()) best_certificate_ = structure_.certificate(best_order_);
      certificate = structure_.certificate(order);
      if (certificate == best_certificate_) {
        add_automorphism(order);
        return;
      }
      if (trace_.has_guessed()) {
        retract_guesses();
        return;
      }
      if (std::ranges::lexicographical_compare(best_certificate_, certificate)) return;
    }
    best_certificate_ = std::move(certificate);
    best_order_.assign(order);
    best_path_ = path_;
    trace_.keep_as_best();
  }

  void add_automorphism(std::span<const Point> order) {
    Permutation& automorphism = automorphisms_.emplace_back(order.size());
    for (size_t i = 0; i < order.size(); i++) automorphism[best_order_[i]] = order[i];
    trace_.settle_guesses(true);
    // It maps a finished subtree onto the one that this path took where the two part.
    path_.resize(first_moved(automorphism, best_path_) + 1);
  }

  static size_t first_moved(const Permutation& permutation, std::span<const Point> points) {
    size_t i = 0;
    while (i < points.size() && permutation[points[i]] == points[i]) i++;
    return i;
  }

  // Climbs the stabiliser chain of the best path, keeping the automorphisms that enlarge an orbit.
  Labelling finish() {
    const size_t n = best_order_.size();
    Labelling result;
    DisjointSets orbits(n);
    Buffer<size_t> levels;
    for (const Permutation& automorphism : automorphisms_)
      levels.push_back(first_moved(automorphism, best_path_));
    for (size_t level = best_path_.size(); level-- > 0;) {
      checkpoint_in_pass(n + levels.size());
      for (size_t i = 0; i < levels.size(); i++) {
        if (levels[i] != level) continue;
        Moves moves = moves_of(automorphisms_[i]);
        bool needed = false;
        for (const auto [from, to] : moves) needed |= orbits.join(from, to);
        if (needed) result.generators.push_back(std::move(moves));
      }
      size_t orbit_size = 0;
      const Point base = orbits.find(best_path_[level]);
      for (Point point = base; point < n; point++) orbit_size += orbits.find(point) == base ? 1 : 0;
      result.group_order.multiply(orbit_size);
    }
    result.order = std::move(best_order_);
    return result;
  }

  static Moves moves_of(const Permutation& permutation) {
    Moves moves;
    moves.reserve(permutation.size());
    for (Point point = 0; point < permutation.size(); point++) {
      if (permutation[point] != point) moves.push_back({.from = point, .to = permutation[point]});
    }
    return moves;
  }

  Structure& structure_;
  std::vector<Node> nodes_;  // The current node at each depth; deeper ones only lend their memory.
  Buffer<Point> path_;       // The child taken at each open node.
  Trace trace_;
  size_t depth_of_first_guess_ = 0;
  uint64_t visits_ = 0;
  uint64_t next_hunt_ = kFirstHunt;
  RandomLeaves random_leaves_;
  Buffer<Point> best_path_;
  Buffer<Point> best_order_;
  Certificate best_certificate_;  // Empty until a tie needs it.
  std::vector<Permutation> automorphisms_;
};

}  // namespace

// Small cells make few children, but the very smallest settle little. So this is the largest of the small
// cells, or failing that the smallest; the first of them.
size_t Structure::target_cell(const Partition& partition) {
  constexpr size_t kSmallCell = 8;
  const auto badness = [](size_t size) { return size <= kSmallCell ? kSmallCell - size : size; };
  size_t target = 0;
  size_t least = SIZE_MAX;
  for (size_t start = 0; start < partition.size(); start += partition.cell_size(start)) {
    const size_t size = partition.cell_size(start);
    if (size > 1 && badness(size) < least) {
      target = start;
      least = badness(size);
    }
  }
  return target;
}

Labelling search(Structure& structure, const Partition& root, std::vector<Buffer<Point>> known) {
  if (!root.is_discrete()) return Search(structure, root, std::move(known)).run();
  Labelling result;
  result.order.assign(root.points());
  return result;
}

}  // namespace equicode
