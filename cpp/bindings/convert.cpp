#include "bindings/convert.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace equicode::bindings {
namespace {

template <class Items>
Items from_bytes(const nb::bytes& bytes) {
  using Item = Items::value_type;
  Items items(bytes.size() / sizeof(Item));
  if (!items.empty()) std::memcpy(items.data(), bytes.data(), items.size() * sizeof(Item));
  return items;
}

}  // namespace

nb::bytes to_bytes(const Matrix& matrix) {
  return to_bytes<Element>(matrix.to_entries());
}

PackedMap pack(const Isometry& map) {
  return {to_bytes<Point>(map.permutation), to_bytes<Element>(map.scalars), map.frobenius};
}

Isometry unpack_map(const Field& field, const PackedMap& packed) {
  Isometry map = {.permutation = from_bytes<Buffer<Point>>(std::get<0>(packed)),
                  .scalars = from_bytes<Buffer<Element>>(std::get<1>(packed)),
                  .frobenius = std::get<2>(packed)};
  const size_t n = map.scalars.size();
  const bool valid = map.permutation.size() == n && map.frobenius < field.degree() &&
                     std::ranges::all_of(
                         map.permutation, [&](Point image) { return image < n; }) &&
                     std::ranges::all_of(map.scalars, [&](Element scalar) { return scalar < field.order(); });
  if (!valid) throw std::invalid_argument("not a map over this field");
  return map;
}

std::vector<Moves> unpack_moves(size_t n, const std::vector<nb::bytes>& packed) {
  std::vector<Moves> generators;
  for (const nb::bytes& bytes : packed) {
    for (const auto [from, to] : generators.emplace_back(from_bytes<Moves>(bytes))) {
      if (from >= n || to >= n)
        throw std::invalid_argument("a permutation moves a point that does not exist");
    }
  }
  return generators;
}

CodeView view_code(unsigned q, size_t n, const nb::bytes& entries, const Colors& colors) {
  const CodeView code = {.field = &Field::of(q),
                         .length = n,
                         .entries = {static_cast<const Element*>(entries.data()), entries.size()},
                         .colors = colors ? std::span<const int64_t>(*colors) : std::span<const int64_t>(),
                         .name = {}};
  code.validate();
  return code;
}

void check_signals() {
  const nb::gil_scoped_acquire locked;
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

}  // namespace equicode::bindings
