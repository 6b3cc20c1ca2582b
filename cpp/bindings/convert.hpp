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
#include <utility>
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
void bind_inputs(nb::module_& module);
void bind_classify(nb::module_& module);

// A kind binds functions of its own by defining one of these in the bindings.cpp of its folder.
class Registration {
 public:
  using Bind = void (*)(nb::module_&);

  explicit Registration(Bind bind) noexcept : bind_(bind), next_(std::exchange(first_, this)) {}
  static void bind_all(nb::module_& module) {
    for (const Registration* each = first_; each != nullptr; each = each->next_) each->bind_(module);
  }

 private:
  static inline const Registration* first_ = nullptr;
  Bind bind_;
  const Registration* next_;
};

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
MatrixInput make_input(const InputKind& kind, size_t rows, size_t columns, const nb::bytes& entries,
                       std::vector<uint32_t> colors = {}, std::string tag = {});
// The view refers to the arguments, which must outlive it.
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
