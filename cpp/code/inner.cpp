// The paper minimises one column after another. Which entries the scalars turn into 1 depends only on where
// the zeros are, so the same matrix results from three passes: eliminate, scale, conjugate.
#include "code/inner.hpp"

#include <algorithm>
#include <numeric>

#include "field/elimination.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// Joins the blocks that each column meets, scaling them so that its last entries in them are equal.
void scale_rows(Matrix& matrix, size_t prefix, InnerMinimum& state) {
  const Field& field = matrix.field();
  Buffer<uint32_t>& blocks = state.blocks;
  blocks.resize(state.rank);
  std::iota(blocks.begin(), blocks.end(), 0U);
  Buffer<Element> scales(state.rank, 1);
  size_t block_count = state.rank;
  for (size_t j = 0; j < prefix && block_count > 1; j++) {
    size_t last = state.rank;
    for (size_t i = state.rank; i-- > 0;) {
      if (matrix[i][j] == 0) continue;
      if (last == state.rank) last = i;
      const uint32_t absorbed = blocks[i];
      const uint32_t kept = blocks[last];
      if (absorbed == kept) continue;
      const Element factor =
          field.div(field.mul(scales[last], matrix[last][j]), field.mul(scales[i], matrix[i][j]));
      for (size_t row = 0; row < state.rank; row++) {
        if (blocks[row] == absorbed) scales[row] = field.mul(scales[row], factor);
        if (blocks[row] == std::max(absorbed, kept)) blocks[row] = std::min(absorbed, kept);
      }
      block_count--;
    }
    checkpoint_in_pass(state.rank);
  }
  for (size_t i = 0; i < state.rank; i++) matrix.scale_row(i, scales[i]);
}

void scale_columns(Matrix& matrix, InnerMinimum& state) {
  const Field& field = matrix.field();
  const size_t n = matrix.columns();
  const size_t stride = matrix.stride();
  state.scalars.assign(stride, 1);
  Element* __restrict scalars = state.scalars.data();
  for (size_t i = 0; i < matrix.rows(); i++) {
    const Element* row = matrix[i];
    for (size_t j = 0; j < stride; j++) scalars[j] = row[j] != 0 ? row[j] : scalars[j];
  }
  for (size_t j = 0; j < n; j++) scalars[j] = field.inv(scalars[j]);
  const Element* products = field.products(0);
  const size_t q = field.order();
  for (size_t i = 0; i < matrix.rows(); i++) {
    Element* row = matrix[i];
    for (size_t j = 0; j < n; j++) row[j] = products[(scalars[j] * q) + row[j]];
    checkpoint_in_pass(n);
  }
  state.scalars.resize(n);
}

// The exponents that are still allowed are `frobenius` plus the multiples of `frobenius_step`.
void choose_conjugate(Matrix& matrix, size_t prefix, InnerMinimum& state) {
  const Field& field = matrix.field();
  const unsigned degree = field.degree();
  state.frobenius_step = 1;
  for (size_t j = 0; j < prefix && state.frobenius_step < degree; j++) {
    for (size_t i = state.rank; i-- > 0;) {
      const Element entry = matrix[i][j];
      const unsigned step = state.frobenius_step;
      for (unsigned e = state.frobenius % step; e < degree; e += step) {
        if (field.frobenius(entry, e) < field.frobenius(entry, state.frobenius)) state.frobenius = e;
      }
      while (field.frobenius(entry, state.frobenius_step % degree) != entry) state.frobenius_step += step;
    }
    checkpoint_in_pass(state.rank * degree);
  }
  matrix.conjugate(state.frobenius);
  for (Element& scalar : state.scalars) scalar = field.frobenius(scalar, state.frobenius);
}

}  // namespace

InnerMinimum minimize_prefix(Matrix& matrix, size_t prefix, Equivalence equivalence) {
  InnerMinimum state;
  state.rank = eliminate(matrix, prefix).size();
  state.frobenius_step = matrix.field().degree();
  if (!has_scalars(matrix.field(), equivalence)) return state;
  scale_rows(matrix, prefix, state);
  scale_columns(matrix, state);
  if (equivalence == Equivalence::kSemilinear && matrix.field().degree() > 1)
    choose_conjugate(matrix, prefix, state);
  return state;
}

}  // namespace equicode
