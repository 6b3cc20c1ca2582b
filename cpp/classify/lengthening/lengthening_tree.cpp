// Every run checks itself by counting in two ways the multisets with a marked point of least multiplicity.
// With S the stabiliser of a multiset in the semilinear or linear group, for each length and dimension k + 1,
//   sum over the children of (points of least multiplicity) / |S|
//     = sum over the parents of (solutions) / ((q - 1) q^k |S|).
#include "classify/lengthening/lengthening_tree.hpp"

#include <algorithm>
#include <stdexcept>

#include "code/form.hpp"
#include "runtime/counting.hpp"

namespace equicode {
namespace {

uint64_t multiply_modulo(uint64_t a, uint64_t b) {
  return static_cast<uint64_t>(static_cast<__uint128_t>(a) * b % Findings::kBalanceModulus);
}

// The modulus is a prime that divides no group order.
uint64_t fraction_modulo(uint64_t numerator, const GroupOrder& denominator) {
  uint64_t base = 1;
  for (const uint64_t factor : denominator.factors()) base = multiply_modulo(base, factor);
  for (uint64_t exponent = Findings::kBalanceModulus - 2; exponent > 0;
       exponent /= 2, base = multiply_modulo(base, base)) {
    if (exponent % 2 != 0) numerator = multiply_modulo(numerator, base);
  }
  return numerator;
}

}  // namespace

// Shortening lowers the dual distance by at most one. A dual distance of 3 allows no repeated point, and each
// shortening after that joins at most q points.
LengtheningStep step_within(const Problem& problem, size_t added, size_t further_rows, bool is_canonical) {
  const size_t dual_distance = problem.constraints().dual_distance;
  ListingLimits limits = problem.limits(further_rows);
  const uint64_t copies = dual_distance < 3 ? kCountless
                                            : power(problem.field().order(),
                                                    further_rows - std::min(further_rows, dual_distance - 3));
  limits.max_multiplicity = std::min<uint64_t>({limits.max_multiplicity, copies, problem.max_length()});
  return {.weights = problem.constraints().weights,
          .added = added,
          .dual_distance = dual_distance - std::min(further_rows, dual_distance),
          .limits = limits,
          .is_canonical = is_canonical};
}

LengtheningTree::LengtheningTree(const Problem& problem, const std::vector<Cell>& cells, Yield yield,
                                 Solvers solvers)
    : problem_(problem), yield_(yield), solvers_(std::move(solvers)) {
  for (const auto& [n, k] : cells) {
    if (k == 0 || k > n || n > problem.max_length())
      throw std::invalid_argument("a cell does not fit the problem");
    lengths_.resize(std::max(lengths_.size(), k + 1));
    lengths_[k].push_back(n);
  }
  for (std::vector<size_t>& lengths : lengths_) std::ranges::sort(lengths);
}

// Later steps add at least one column each, and no more than the least multiplicity so far.
std::optional<size_t> LengtheningTree::most_further_rows(Cell cell, size_t least_multiplicity) const {
  const auto [n, k] = cell;
  const bool pads = problem_.constraints().dual_distance <= 1;
  for (size_t dimension = lengths_.size(); dimension-- > k;) {
    const size_t rows = dimension - k;
    const auto length = std::ranges::lower_bound(lengths_[dimension], n + rows);
    if (length != lengths_[dimension].end() && (pads || *length <= n + (rows * least_multiplicity)))
      return rows;
  }
  return std::nullopt;
}

std::optional<LengtheningStep> LengtheningTree::step_to(Cell cell, size_t added) const {
  const std::optional<size_t> rows = most_further_rows(cell, added);
  if (!rows) return std::nullopt;
  const LengtheningStep step = step_within(problem_, added, *rows, true);
  return added <= step.limits.max_multiplicity ? std::optional(step) : std::nullopt;
}

std::vector<Node> LengtheningTree::visit(const Node& node, Findings& findings) const {
  std::vector<Node> nodes;
  if (node.empty()) {
    add_repetition_codes(findings, nodes);
    return nodes;
  }
  const Code multiset = decode_form(node);
  const auto is_multiplicity = [&](int64_t color) {
    return color > 0 && std::cmp_less_equal(color, problem_.max_length());
  };
  if (&multiset.generator.field() != &problem_.field() || multiset.colors.empty() ||
      !std::ranges::all_of(multiset.colors, is_multiplicity))
    throw std::invalid_argument("a node does not belong to this tree");
  const Parent parent(multiset);
  std::optional<GroupOrder> denominator;
  for (size_t added = 1; added <= std::ranges::min(parent.multiplicities()); added++) {
    const Cell cell = {parent.length() + added, parent.points().rows() + 1};
    const std::optional<LengtheningStep> step = step_to(cell, added);
    if (!step) continue;
    const Children children = lengthen(parent, *step, problem_.equivalence(), solvers_);
    if (children.solutions == 0) continue;
    if (!denominator) {
      denominator = canonize(multiset, problem_.equivalence(), kAnyLabelling).group_order;
      denominator->multiply((parent.field().order() - 1) * parent.words().columns());
    }
    uint64_t balance = Findings::kBalanceModulus - fraction_modulo(children.solutions, *denominator);
    for (const auto& [form, child] : children.classes) {
      balance =
          (balance + fraction_modulo(child.rarest_points, child.stabiliser)) % Findings::kBalanceModulus;
      add_child(form, child.stabiliser, cell, added, findings, nodes);
    }
    findings.balances[cell] = (findings.balances[cell] + balance) % Findings::kBalanceModulus;
  }
  return nodes;
}

void LengtheningTree::add_repetition_codes(Findings& findings, std::vector<Node>& nodes) const {
  for (size_t weight = 1; weight <= problem_.max_length(); weight++) {
    if (!problem_.allows_weight(weight) || !step_to({weight, 1}, weight)) continue;
    Code point = {.generator = Matrix(problem_.field(), 1, 1), .colors = {static_cast<int64_t>(weight)}};
    point.generator[0][0] = 1;
    const Canonical canonical = canonize(std::move(point), problem_.equivalence(), kSearchLabelling);
    add_child(encode_form(canonical.form, problem_.equivalence(), 1), canonical.group_order, {weight, 1},
              weight, findings, nodes);
  }
}

void LengtheningTree::add_child(const Node& form, const GroupOrder& stabiliser, Cell cell, size_t added,
                                Findings& findings, std::vector<Node>& nodes) const {
  const auto [n, k] = cell;
  if (most_further_rows(cell, added) > size_t{0}) nodes.push_back(form);
  const auto first = std::ranges::lower_bound(lengths_[k], n);
  const auto end = problem_.constraints().dual_distance <= 1 ? lengths_[k].end()
                                                             : std::ranges::upper_bound(lengths_[k], n);
  if (first == end) return;
  const Code multiset = decode_form(form);
  if (!meets(multiset, step_within(problem_, added, 0, true))) return;
  for (auto length = first; length != end; ++length) {
    GroupOrder order = stabiliser;
    for (size_t zeros = 1; zeros <= *length - n; zeros++)
      order.multiply(zeros * (problem_.field().order() - 1));
    record(multiset, std::move(order), {*length, k}, findings);
  }
}

void LengtheningTree::record(const Code& multiset, GroupOrder order, Cell cell, Findings& findings) const {
  for (const auto& constraint : problem_.constraints().others) {
    if (constraint->needs_test(Growth::kRowAndColumns, cell.first) &&
        !constraint->is_within_reach(from_multiset(multiset, cell.first), Growth::kRowAndColumns, 0))
      return;
  }
  Findings::Parameters parameters = {cell, {}};
  if (yield_ != Yield::kCounts) {
    for (const int64_t multiplicity : multiset.colors)
      order.multiply_by_factorial(static_cast<size_t>(multiplicity));
    parameters.second = order.factors();
  }
  findings.counts[parameters]++;
  if (yield_ == Yield::kCodes)
    findings.codes.push_back(
        {.parameters = std::move(parameters), .entries = from_multiset(multiset, cell.first).to_entries()});
}

}  // namespace equicode
