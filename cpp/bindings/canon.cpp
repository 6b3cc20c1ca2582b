#include "bindings/convert.hpp"
#include "code/form.hpp"

namespace equicode::bindings {

void bind_canon(nb::module_& module) {
  module.attr("FORM_VERSION") = unsigned{kNewestFormVersion};

  nb::enum_<Equivalence>(module, "Equivalence")
      .value("semilinear", Equivalence::kSemilinear)
      .value("linear", Equivalence::kLinear)
      .value("permutation", Equivalence::kPermutation);

  module.def("form_parameters", [](const nb::bytes& form) {
    const auto [q, n, k] = form_parameters({form.c_str(), form.size()});
    return std::tuple(q, n, k);
  });
  module.def("decode_form", [](const nb::bytes& bytes) {
    const Code form = decode_form({bytes.c_str(), bytes.size()});
    const Matrix& matrix = form.generator;
    return nb::make_tuple(matrix.field().order(), matrix.columns(), to_bytes(matrix), form.colors);
  });

  module.def("orbits",
             [](size_t n, const std::vector<nb::bytes>& moves) { return orbits(n, unpack_moves(n, moves)); });

  module.def(
      "automorphisms",
      [](unsigned q, size_t n, const nb::bytes& entries, const Colors& colors, Equivalence equivalence,
         const std::vector<nb::bytes>& packed_moves) {
        const CodeView code = view_code(q, n, entries, colors);
        const std::vector<Moves> moves = unpack_moves(n, packed_moves);
        std::vector<PackedMap> packed;
        for (const Isometry& map :
             interruptibly([&] { return automorphisms(code.to_code(), equivalence, moves); })) {
          packed.push_back(pack(map));
        }
        return packed;
      },
      nb::arg("q"), nb::arg("n"), nb::arg("entries"), nb::arg("colors").none(), nb::arg("equivalence"),
      nb::arg("moves"));
}

}  // namespace equicode::bindings
