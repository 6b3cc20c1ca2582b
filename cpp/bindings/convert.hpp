// What all binding files share: the packed Python forms of native values, and running without the GIL.
// Whatever comes from Python is validated here, so that no call can make the core misbehave.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "code/canonical.hpp"
#include "runtime/stop.hpp"
#include "sift/batch.hpp"

namespace equicode::bindings {

namespace nb = nanobind;

using Colors = std::optional<std::vector<int64_t>>;
using PackedMap = std::tuple<nb::bytes, nb::bytes, unsigned>;

void bind_runtime(nb::module_& module);
void bind_algebra(nb::module_& module);
void bind_lattice(nb::module_& module);
void bind_words(nb::module_& module);
void bind_canon(nb::module_& module);
void bind_sift(nb::module_& module);
void bind_matrix(nb::module_& module);
void bind_classify(nb::module_& module);

template <class Item>
nb::bytes to_bytes(std::span<const Item> items) {
  return nb::bytes(items.data(), items.size_bytes());
}

inline std::string to_string(const nb::bytes& bytes) {
  return {bytes.c_str(), bytes.size()};
}

nb::bytes to_bytes(const Matrix& matrix);
PackedMap pack(const Isometry& map);
Isometry unpack_map(const Field& field, const PackedMap& packed);
std::vector<Moves> unpack_moves(size_t n, const std::vector<nb::bytes>& packed);
// It refers to its arguments.
CodeView view_code(unsigned q, size_t n, const nb::bytes& entries, const Colors& colors = std::nullopt);

// Raises what Python's signal handlers raise, such as KeyboardInterrupt. Call it without the GIL.
void check_signals();

// Runs `work` without the GIL, until it ends, `stop` expires or a signal handler raises.
template <class Work>
auto interruptibly(const Stop& stop, Work work) {
  const nb::gil_scoped_release unlocked;
  const StopScope scope(stop, check_signals);
  return work();
}

template <class Work>
auto interruptibly(Work work) {
  return interruptibly(Stop(std::numeric_limits<double>::infinity()), work);
}

}  // namespace equicode::bindings
