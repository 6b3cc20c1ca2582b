// Python gets the binary matrices of linear codes from here.
#include "bindings/convert.hpp"
#include "field/elimination.hpp"
#include "kinds/matrix/code_matrices.hpp"

namespace equicode::bindings {
namespace {

nb::bytes unpacked_bits(const BitMatrix& bits) {
  if (bits.rows() * bits.columns() > kMaxEntries) throw TooLarge("the binary matrix has too many entries");
  std::vector<uint8_t> entries(bits.rows() * bits.columns());
  for (size_t i = 0; i < bits.rows(); i++)
    for_each_one(bits[i], [&](Point j) { entries[(i * bits.columns()) + j] = 1; });
  return to_bytes<uint8_t>(entries);
}

void bind_matrix(nb::module_& module) {
  module.def("word_matrix", [](unsigned q, size_t n, const nb::bytes& entries, Equivalence equivalence) {
    Matrix basis = view_code(q, n, entries).to_code().generator;
    const ColoredMatrix matrix = interruptibly([&] {
      row_reduce(basis);
      return word_matrix(basis, Buffer<uint32_t>(n), equivalence);
    });
    const std::vector<uint32_t> colors(matrix.colors().begin(), matrix.colors().end());
    return nb::make_tuple(matrix.columns(), unpacked_bits(matrix.planes()[0]), colors);
  });

  module.def("hyperplanes", [](unsigned q, size_t k) {
    const uint64_t count = projective_count(Field::of(q).order(), k);
    if (k == 0 || times(count, count) > kMaxEntries)
      throw TooLarge("the projective space has too many points");
    const Matrix points = projective_points(Field::of(q), k);
    return nb::make_tuple(to_bytes(points),
                          unpacked_bits(interruptibly([&] { return hyperplane_incidence(points); })));
  });
}

const Registration kMatrixBindings(bind_matrix);

}  // namespace
}  // namespace equicode::bindings
