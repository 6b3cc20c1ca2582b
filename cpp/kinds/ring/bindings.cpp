// Python gets the standard forms and the signs of Z4 codes from here.
#include <algorithm>

#include "bindings/convert.hpp"
#include "kinds/ring/z4.hpp"

namespace equicode::bindings {
namespace {

Z4Code make_z4(size_t n, const nb::bytes& entries) {
  const MatrixInput input = make_input(kZ4Input, entries.size() / std::max<size_t>(n, 1), n, entries);
  return interruptibly([&] { return Z4Code(input.view(), all_points(n)); });
}

void bind_ring(nb::module_& module) {
  module.attr("MAX_Z4_LENGTH") = kMaxZ4Length;
  module.def("z4_basis", [](size_t n, const nb::bytes& entries) {
    return to_bytes<uint8_t>(make_z4(n, entries).basis());
  });
  module.def("z4_negations", [](size_t n, const nb::bytes& entries) {
    Z4Code code = make_z4(n, entries);
    return to_bytes(interruptibly([&] { return code.minimize_signs(); }));
  });
}

const Registration kRingBindings(bind_ring);

}  // namespace
}  // namespace equicode::bindings
