// Python turns a canonical set of points back into a function with this.
#include <algorithm>
#include <bit>
#include <stdexcept>

#include "bindings/convert.hpp"
#include "kinds/function/projection.hpp"

namespace equicode::bindings {
namespace {

void bind_function(nb::module_& module) {
  module.def("separating_forms", [](const std::vector<uint32_t>& points, size_t dimension) {
    const auto bits = [](size_t number) { return static_cast<size_t>(std::bit_width(number)); };
    if (!std::has_single_bit(points.size()) ||
        std::max(bits(points.size() - 1), bits(std::ranges::max(points))) > dimension)
      throw std::invalid_argument("the points are not a power of two in number, or do not fit the dimension");
    return interruptibly([&] { return separating_forms(points, dimension); });
  });
}

const Registration kFunctionBindings(bind_function);

}  // namespace
}  // namespace equicode::bindings
