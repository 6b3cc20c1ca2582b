#include "search/tree_walk.hpp"

#include <algorithm>
#include <utility>

#include "runtime/stop.hpp"
#include "search/stabilizer.hpp"

namespace equicode {

TreeWalk::TreeWalk(Structure& structure, const Partition& root, std::vector<Permutation> known)
    : structure_(structure), automorphisms_(std::move(known)) {
  nodes_.reserve(4);
  nodes_.emplace_back().partition = root;
  open_node();
}

TreeWalk::TreeWalk(Structure& structure, const Partition& root, std::span<const Point> children_of_root)
    : structure_(structure), nodes_(1) {
  nodes_[0].partition = root;
  nodes_[0].children.assign(children_of_root);
}

void TreeWalk::step() {
  while (!path_.empty()) {
    if (!choose_child()) {
      path_.pop_back();
      continue;
    }
    visit_child();
    if (!trace_.has_guessed()) return;
  }
}

void TreeWalk::open_node() {
  Node& node = nodes_[path_.size()];
  node.children.assign(node.partition.cell(structure_.target_cell(node.partition)));
  enter(node);
}

void TreeWalk::enter(Node& node) {
  // Most nodes are left after one child, so the others are sorted only when they are needed.
  std::iter_swap(node.children.begin(), std::ranges::min_element(node.children));
  node.trace_size = trace_.size();
  node.next_child = node.children_visited = node.automorphisms_used = node.product_rounds = 0;
  node.end_child = node.children.size();
  node.has_orbits = false;
  node.visits_before = visits_;
  path_.push_back(node.children[0]);
}

// Sets the end of the path to the next child that is the least of its orbit.
bool TreeWalk::choose_child() {
  Node& node = nodes_[path_.size() - 1];
  if (node.next_child > 0) {
    trace_.rewind(node.trace_size);
    if (trace_.is_worse() || node.next_child == node.end_child) return false;
    with_orbits(path_.size() - 1);
    if (is_due_for_products(node)) add_products(node);
    const auto is_repeat = [&](Point child) { return node.orbits.find(child) != child; };
    while (node.next_child < node.end_child && is_repeat(node.children[node.next_child])) node.next_child++;
  }
  if (node.next_child == node.end_child) return false;
  path_.back() = node.children[node.next_child++];
  node.children_visited++;
  return true;
}

// Returns the open node at that depth, with its children sorted and its orbits up to date.
TreeWalk::Node& TreeWalk::with_orbits(size_t depth) {
  Node& node = nodes_[depth];
  if (!std::exchange(node.has_orbits, true)) {
    std::ranges::sort(node.children);
    node.orbits.reset(node.partition.size());
  }
  const std::span<const Point> fixed(path_.data(), depth);
  for (; node.automorphisms_used < automorphisms_.size(); node.automorphisms_used++) {
    const Permutation& automorphism = automorphisms_[node.automorphisms_used];
    checkpoint_in_pass(fixed.size() + node.children.size());
    if (first_moved(automorphism, fixed) < fixed.size()) continue;
    for (const Point child : node.children) node.orbits.join(child, automorphism[child]);
  }
  return node;
}

// Off the best path, hardly any automorphism as it was found fixes the path to a node, but products of them
// do. They are tried once the subtree has cost far more than they will, and again each time that its cost
// quadruples.
bool TreeWalk::is_due_for_products(const Node& node) const {
  const uint64_t cost = 32 + automorphisms_.size() + (4 * path_.size());
  return path_.size() > 1 && !automorphisms_.empty() &&
         (visits_ - node.visits_before) >> node.product_rounds >= cost;
}

void TreeWalk::add_products(Node& node) {
  node.product_rounds += 2;
  for (Permutation& product :
       stabilizing_products(automorphisms_, std::span(path_).first(path_.size() - 1), visits_)) {
    bool joins_orbits = false;
    for (const Point child : node.children) joins_orbits |= node.orbits.join(child, product[child]);
    if (!joins_orbits) continue;
    automorphisms_.push_back(std::move(product));
    discoveries_++;
  }
}

const Partition& TreeWalk::refine_child() {
  visits_++;
  const size_t depth = path_.size();
  if (nodes_.size() == depth) nodes_.emplace_back();
  Partition& partition = nodes_[depth].partition = nodes_[depth - 1].partition;
  partition.individualize(path_.back());
  structure_.refine(partition, trace_);
  trace_.record(partition.size() - partition.cell_count(), true);
  checkpoint(64 * partition.size());
  return partition;
}

void TreeWalk::visit_child() {
  if (!trace_.has_guessed()) depth_of_first_guess_ = path_.size();
  const Partition& partition = refine_child();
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
bool TreeWalk::finds_automorphism_early(const Partition& partition) {
  constexpr size_t kLeastDepthToSave = 4;
  if (trace_.standing() != Trace::Standing::kEqual || path_.size() + kLeastDepthToSave > best_.path.size() ||
      std::ranges::lexicographical_compare(path_, best_.path))
    return false;
  const size_t n = partition.size();
  Buffer<Point> order(n);
  for (size_t i = 0; i < n; i++) {
    if (partition.is_fixed(partition.points()[i])) {
      order[i] = partition.points()[i];
      continue;
    }
    // A point that is an image already closes the cycle that leads to it.
    Point image = best_.order[i];
    while (partition.is_fixed(image)) image = best_.order[partition.cell_of(image)];
    if (partition.cell_of(image) != partition.cell_of(partition.points()[i])) return false;
    order[i] = image;
  }
  for (size_t level = 0; level < path_.size(); level++) {
    if (best_.order[partition.cell_of(path_[level])] != best_.path[level]) return false;
  }
  if (structure_.certificate(order) != best_certificate()) return false;
  add_automorphism(order);
  return true;
}

void TreeWalk::retract_guesses() {
  path_.resize(depth_of_first_guess_);
  trace_.rewind(nodes_[path_.size() - 1].trace_size);
  trace_.settle_guesses(false);
  visit_child();
}

void TreeWalk::visit_leaf(std::span<const Point> order) {
  Certificate certificate;
  if (trace_.standing() == Trace::Standing::kEqual) {
    certificate = structure_.certificate(order);
    if (certificate == best_certificate()) {
      add_automorphism(order);
      return;
    }
    if (trace_.has_guessed()) {
      retract_guesses();
      return;
    }
    if (std::ranges::lexicographical_compare(best_.certificate, certificate)) return;
  }
  best_.certificate = std::move(certificate);
  best_.order.assign(order);
  best_.path = path_;
  trace_.keep_as_best();
  discoveries_++;
}

const Certificate& TreeWalk::best_certificate() {
  if (best_.certificate.empty()) best_.certificate = structure_.certificate(best_.order);
  return best_.certificate;
}

void TreeWalk::add_automorphism(std::span<const Point> order) {
  const Permutation& automorphism = automorphisms_.emplace_back(permutation_between(best_.order, order));
  trace_.settle_guesses(true);
  discoveries_++;
  if (std::ranges::lexicographical_compare(path_, best_.path)) {
    // The best leaf came from a later part of the tree, which another walk had.
    best_.order.assign(order);
    best_.path = path_;
  } else {
    // Where the two paths part, this one took a child that is equivalent to a lesser one.
    path_.resize(first_moved(automorphism, best_.path) + 1);
  }
}

void TreeWalk::learn_best(const Leaf& leaf, std::span<const uint64_t> trace) {
  best_ = leaf;
  trace_.set_best(trace);
}

void TreeWalk::learn_automorphisms(std::span<const Permutation> automorphisms) {
  if (automorphisms.empty()) return;
  automorphisms_.insert(automorphisms_.end(), automorphisms.begin(), automorphisms.end());
  for (size_t depth = 0; depth < path_.size(); depth++) {
    Node& node = with_orbits(depth);
    node.product_rounds = 0;
    if (node.orbits.find(path_[depth]) != path_[depth]) path_.resize(depth + 1);
  }
}

std::optional<Branches> TreeWalk::give_away(uint64_t least_visits, bool is_urgent) {
  // The other walk must first refine each node on the way.
  constexpr uint64_t kVisitsPerLevel = 4;
  for (size_t depth = path_.size(); depth-- > 0;) {
    Node& node = nodes_[depth];
    if (node.children_visited < (is_urgent ? 1U : 2U)) continue;
    const auto is_worth_giving = [&](size_t children) {
      const uint64_t visits = children * (visits_ - node.visits_before) / node.children_visited;
      return visits >= std::max(least_visits, kVisitsPerLevel * (depth + 1));
    };
    if (!is_worth_giving(ceil_div(node.end_child - node.next_child, 2))) continue;
    with_orbits(depth);
    Buffer<size_t> remaining;
    for (size_t i = node.next_child; i < node.end_child; i++) {
      if (node.orbits.find(node.children[i]) == node.children[i]) remaining.push_back(i);
    }
    if (!is_worth_giving(ceil_div(remaining.size(), 2))) continue;
    const size_t middle = remaining[remaining.size() / 2];
    return Branches{.path = Buffer<Point>(std::span(path_).first(depth)),
                    .first = middle,
                    .end = std::exchange(node.end_child, middle)};
  }
  return std::nullopt;
}

void TreeWalk::take_over(const Branches& branches) {
  trace_.rewind(0);
  trace_.settle_guesses(false);
  enter(nodes_[0]);
  for (const Point point : branches.path) {
    Node& node = nodes_[path_.size() - 1];
    node.next_child = node.end_child;
    path_.back() = point;
    refine_child();
    if (trace_.is_worse()) return;
    open_node();
  }
  trace_.settle_guesses(true);
  Node& node = nodes_[path_.size() - 1];
  node.next_child = branches.first;
  node.end_child = branches.end;
  for (size_t depth = 0; depth < branches.path.size(); depth++) {
    if (with_orbits(depth).orbits.find(path_[depth]) != path_[depth]) path_.resize(0);
    if (path_.empty()) return;
  }
}

void TreeWalk::retrace_path() {
  Partition partition = nodes_[0].partition;
  Trace trace;
  for (size_t depth = 0; depth + 1 < path_.size(); depth++) {
    partition.individualize(path_[depth]);
    structure_.refine(partition, trace);
    structure_.target_cell(partition);
  }
}

Labelling TreeWalk::finish() && {
  Labelling result;
  result.order = std::move(best_.order);
  describe_group(automorphisms_, best_.path, result);
  return result;
}

}  // namespace equicode
