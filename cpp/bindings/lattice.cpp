#include <nanobind/stl/function.h>
#include <nanobind/stl/pair.h>

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <utility>

#include "bindings/convert.hpp"
#include "classify/lengthening/lengthening_tree.hpp"
#include "code/form.hpp"
#include "field/elimination.hpp"

namespace equicode::bindings {
namespace {

// Python's reducer proves that the lattice is the same. Its shape is checked here.
Reducer checked(Reducer reduce) {
  return [reduce = std::move(reduce)](const IntegerRows& basis) {
    IntegerRows reduced = reduce(basis);
    const auto fits = [&](const std::vector<int64_t>& row) { return row.size() == basis[0].size(); };
    if (reduced.size() != basis.size() || !std::ranges::all_of(reduced, fits))
      throw std::invalid_argument("the reduced basis has another shape");
    return reduced;
  };
}

IntegerRows box_points(IntegerRows basis, std::vector<int64_t> offset,
                       const std::vector<std::pair<int64_t, int64_t>>& bounds, const Solvers& solvers) {
  const auto is_small = [](int64_t entry) { return -(1 << 24) < entry && entry < (1 << 24); };
  const auto fits = [&](const std::vector<int64_t>& row) {
    return row.size() == bounds.size() && std::ranges::all_of(row, is_small);
  };
  std::vector<Interval> box;
  for (const auto& [lower, upper] : bounds) {
    if (is_small(lower) && is_small(upper)) box.push_back({.lower = lower, .upper = upper});
  }
  if (box.size() != bounds.size() || !fits(offset) || !std::ranges::all_of(basis, fits))
    throw std::invalid_argument("the vectors do not fit the box");
  return interruptibly([&] {
    IntegerRows points;
    BoxSearch({.basis = std::move(basis), .offset = std::move(offset)}, std::move(box), solvers.reduce)
        .advance(kCountless,
                 [&](std::span<const int64_t> point) { points.emplace_back(point.begin(), point.end()); });
    return points;
  });
}

// The new point comes last.
std::vector<Matrix> lengthenings(const Problem& problem, Matrix code, const LengtheningStep& step,
                                 const Solvers& solvers) {
  row_reduce(code);
  const size_t length = code.columns() + step.added;
  const Matrix columns = code.transposed();
  for (size_t j = 0; j < columns.rows(); j++) {
    if (columns.row_weight(j) == 0)
      throw std::invalid_argument("a code with a zero column cannot be lengthened");
  }
  if (length > problem.max_length()) throw std::invalid_argument("the code is too long for the problem");
  std::vector<Matrix> found;
  for (const auto& [form, child] :
       lengthen(Parent(to_multiset(code)), step, problem.equivalence(), solvers).classes) {
    Code multiset = decode_form(form);
    multiset.colors.back() %= Children::kNewPoint;
    found.push_back(from_multiset(multiset, length));
  }
  return found;
}

}  // namespace

void bind_lattice(nb::module_& module) {
  nb::enum_<SolverChoice>(module, "SolverChoice")
      .value("auto", SolverChoice::kAuto)
      .value("lll", SolverChoice::kLattice)
      .value("digits", SolverChoice::kDigits);

  nb::class_<Solvers>(module, "Solvers")
      .def("__init__", [](Solvers* self, SolverChoice choice, Reducer reduce) {
        new (self) Solvers{.choice = choice, .reduce = checked(std::move(reduce))};
      });

  module.attr("BALANCE_MODULUS") = Findings::kBalanceModulus;
  module.def("box_points", box_points);
  module.def("lengthening_tree",
             [](const Problem& problem, const std::vector<Cell>& cells, Yield yield, const Solvers& solvers) {
               return Subtrees(std::make_shared<const LengtheningTree>(problem, cells, yield, solvers));
             });
  module.def("lengthenings", [](const Problem& problem, size_t n, const nb::bytes& entries, uint16_t added,
                                size_t further_rows, const Solvers& solvers) {
    const CodeView code = view_code(problem.field().order(), n, entries);
    const LengtheningStep step = step_within(problem, added, further_rows, false);
    nb::list codes;
    for (const Matrix& found :
         interruptibly([&] { return lengthenings(problem, code.to_code().generator, step, solvers); }))
      codes.append(to_bytes(found));
    return codes;
  });
}

}  // namespace equicode::bindings
