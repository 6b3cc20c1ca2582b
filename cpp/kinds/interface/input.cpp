#include "kinds/interface/input.hpp"

#include <algorithm>
#include <stdexcept>

namespace equicode {

void MatrixInput::validate() const {
  constexpr size_t kLimit = size_t{1} << 30;
  const auto is_small = [](size_t number) { return number < kLimit; };
  const size_t size = rows * columns;
  const bool has_whole_layers = size == 0 ? entries.empty() : !entries.empty() && entries.size() % size == 0;
  if (!is_small(rows) || !is_small(columns) || !std::ranges::all_of(colors, is_small) || !has_whole_layers ||
      !kind->accepts(*this))
    throw std::invalid_argument("the entries and colours do not fit the shape and its limits");
}

bool MatrixInput::has_one_layer_below(unsigned bound) const {
  uint8_t greatest = 0;
  for (const uint8_t entry : entries) greatest = std::max(greatest, entry);
  return entries.size() == rows * columns && greatest < bound;
}

}  // namespace equicode
