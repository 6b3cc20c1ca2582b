#include <stdexcept>

#include "bindings/convert.hpp"
#include "code/isometry.hpp"
#include "field/elimination.hpp"

namespace equicode::bindings {
namespace {

Isometry unpack_map_of_length(const Field& field, size_t n, const PackedMap& packed) {
  Isometry map = unpack_map(field, packed);
  if (map.permutation.size() != n) throw std::invalid_argument("the map has another length");
  return map;
}

void bind_fields(nb::module_& module) {
  module.def("is_field_order", Field::exists);
  module.def("field_tables", [](unsigned q) {
    const Field& field = Field::of(q);
    const size_t size = size_t{q} * q;
    return nb::make_tuple(field.characteristic(), field.modulus(), field.primitive(),
                          nb::bytes(field.sums(0), size), nb::bytes(field.products(0), size));
  });
}

void bind_elimination(nb::module_& module) {
  module.def("row_reduce", [](unsigned q, size_t n, const nb::bytes& entries) {
    Matrix matrix = view_code(q, n, entries).to_code().generator;
    interruptibly([&] { row_reduce(matrix); });
    return to_bytes(matrix);
  });
  module.def("dual", [](unsigned q, size_t n, const nb::bytes& entries) {
    const CodeView code = view_code(q, n, entries);
    return to_bytes(interruptibly([&] { return dual(code.to_code().generator); }));
  });
  module.def("matrix_product",
             [](unsigned q, size_t inner, const nb::bytes& left, size_t n, const nb::bytes& right) {
               const Matrix first = view_code(q, inner, left).to_code().generator;
               const Matrix second = view_code(q, n, right).to_code().generator;
               if (second.rows() != inner || first.rows() * n > kMaxEntries)
                 throw std::invalid_argument("the matrices have no product within the size limits");
               return to_bytes(interruptibly([&] { return product(first, second); }));
             });
  module.def("hull_dimension", [](unsigned q, size_t n, const nb::bytes& entries, unsigned frobenius) {
    const CodeView code = view_code(q, n, entries);
    return interruptibly(
        [&] { return hull_dimension(code.to_code().generator, frobenius % code.field->degree()); });
  });
}

void bind_maps(nb::module_& module) {
  module.def("apply_map", [](unsigned q, size_t n, const nb::bytes& entries, const PackedMap& packed) {
    const CodeView code = view_code(q, n, entries);
    const Isometry map = unpack_map_of_length(*code.field, n, packed);
    return to_bytes(interruptibly([&] { return apply(map, code.to_code().generator); }));
  });
  module.def("compose_maps", [](unsigned q, const PackedMap& second, const PackedMap& first) {
    const Field& field = Field::of(q);
    const Isometry map = unpack_map(field, first);
    return pack(compose(field, unpack_map_of_length(field, map.permutation.size(), second), map));
  });
  module.def("invert_map", [](unsigned q, const PackedMap& map) {
    const Field& field = Field::of(q);
    return pack(inverse(field, unpack_map(field, map)));
  });
}

}  // namespace

void bind_algebra(nb::module_& module) {
  bind_fields(module);
  bind_elimination(module);
  bind_maps(module);
}

}  // namespace equicode::bindings
