#include <nanobind/stl/pair.h>

#include <stdexcept>

#include "bindings/convert.hpp"
#include "field/elimination.hpp"
#include "words/distance_bounds.hpp"
#include "words/distribution.hpp"
#include "words/divisor.hpp"
#include "words/light_words.hpp"

namespace equicode::bindings {
namespace {

template <class Work>
auto on_basis(unsigned q, size_t n, const nb::bytes& entries, Work work) {
  const CodeView code = view_code(q, n, entries);
  return interruptibly([&] {
    Matrix basis = code.to_code().generator;
    row_reduce(basis);
    return work(basis);
  });
}

// Binds a function of a code that is not zero, of the weight of one of its words, and of one more argument.
template <class Result, class Argument>
void bind_with_upper_bound(nb::module_& module, const char* name,
                           Result (*function)(const Matrix&, uint32_t, Argument)) {
  module.def(name, [function](unsigned q, size_t n, const nb::bytes& entries, uint32_t upper, Argument last) {
    return on_basis(q, n, entries, [&](const Matrix& basis) {
      if (basis.rows() == 0 || upper == 0 || upper > n)
        throw std::invalid_argument("no word has this weight");
      return function(basis, upper, last);
    });
  });
}

void bind_distance_bounds(nb::module_& module) {
  module.def("estimate_distance", [](unsigned q, size_t n, const nb::bytes& entries, uint64_t steps) {
    return on_basis(q, n, entries, [&](const Matrix& basis) {
      if (basis.rows() == 0) throw std::invalid_argument("the zero code has no distance");
      return estimate_distance(basis, steps);
    });
  });
  bind_with_upper_bound(module, "bound_distance", bound_distance);
  bind_with_upper_bound(module, "decode_distance", decode_distance);
  bind_with_upper_bound(module, "decode_distance_cost", decode_distance_cost);
}

}  // namespace

void bind_words(nb::module_& module) {
  bind_distance_bounds(module);
  module.def("weight_distribution_cost",
             [](unsigned q, size_t n, size_t k) { return all_weights_cost(Field::of(q), n, k); });
  module.def("weight_distribution", [](unsigned q, size_t n, const nb::bytes& entries, size_t threads) {
    return on_basis(q, n, entries, [&](const Matrix& basis) { return weight_distribution(basis, threads); });
  });
  module.def("minimum_distance",
             [](unsigned q, size_t n, const nb::bytes& entries, uint32_t threshold, double seconds) {
               return on_basis(q, n, entries, [&](const Matrix& basis) {
                 std::optional<uint32_t> distance;
                 finishes_within(seconds, [&] { distance = minimum_distance(basis, threshold); });
                 return distance;
               });
             });
  module.def("minimum_weight_words", [](unsigned q, size_t n, const nb::bytes& entries) {
    return to_bytes(on_basis(q, n, entries, minimum_weight_words));
  });
  module.def("minimal_codewords", [](unsigned q, size_t n, const nb::bytes& entries) {
    return to_bytes(on_basis(q, n, entries, minimal_codewords));
  });
  module.def("divisor",
             [](unsigned q, size_t n, const nb::bytes& entries) { return on_basis(q, n, entries, divisor); });
}

}  // namespace equicode::bindings
