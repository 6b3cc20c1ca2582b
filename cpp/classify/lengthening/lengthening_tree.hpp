// The tree of canonical lengthening. A node is the canonical form of a multiset of points.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "classify/lengthening/lengthening.hpp"
#include "classify/problem.hpp"
#include "classify/subtrees.hpp"

namespace equicode {

class LengtheningTree : public Tree {
 public:
  // `cells` are the wanted lengths and dimensions, from 1 on.
  LengtheningTree(const Problem& problem, const std::vector<Cell>& cells, Yield yield, Solvers solvers);

  std::vector<Node> visit(const Node& node, Findings& findings) const override;

 private:
  [[nodiscard]] std::optional<size_t> most_further_rows(Cell cell, size_t least_multiplicity) const;
  [[nodiscard]] std::optional<LengtheningStep> step_to(Cell cell, size_t added) const;
  void add_repetition_codes(Findings& findings, std::vector<Node>& nodes) const;
  void add_child(const Node& form, const GroupOrder& stabiliser, Cell cell, size_t added, Findings& findings,
                 std::vector<Node>& nodes) const;
  void record(const Code& multiset, GroupOrder order, Cell cell, Findings& findings) const;

  Problem problem_;
  Yield yield_;
  Solvers solvers_;
  std::vector<std::vector<size_t>> lengths_;  // The wanted lengths of each dimension, ascending.
};

// The constraints on a code that is `further_rows` lengthenings short of meeting those of the problem.
LengtheningStep step_within(const Problem& problem, size_t added, size_t further_rows, bool is_canonical);

}  // namespace equicode
