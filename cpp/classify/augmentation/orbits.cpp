#include "classify/augmentation/orbits.hpp"

#include <algorithm>

#include "classify/subtrees.hpp"
#include "code/canonical.hpp"
#include "code/labelling.hpp"
#include "field/row_index.hpp"
#include "runtime/disjoint_sets.hpp"

namespace equicode {
namespace {

// The automorphism takes the unit vector i, conjugated and scaled, to the point at its image.
Matrix images_under(const Isometry& automorphism, const Matrix& columns, Matrix candidates) {
  const Field& field = columns.field();
  Matrix unit_images(field, columns.columns(), columns.columns());
  for (size_t i = 0; i < unit_images.rows(); i++) {
    unit_images.add_to_row(i, field.inv(automorphism.scalars[i]), columns[automorphism.permutation[i]]);
  }
  candidates.conjugate(automorphism.frobenius);
  return product(candidates, unit_images);
}

}  // namespace

Buffer<uint32_t> first_in_orbit(const Extender& extender, const Matrix& points,
                                std::span<const uint32_t> colors, Equivalence equivalence,
                                const Matrix& candidates) {
  const size_t count = candidates.rows();
  Matrix known = candidates;
  extender.normalize(known);
  RowIndex index(known);
  DisjointSets orbits(count);
  for (uint32_t i = 0; i < count; i++) orbits.join(i, index.insert(i));

  const Matrix columns = points.transposed();
  const Labelling labelling = label_systematic(points, colors, equivalence, kAnyLabelling);
  for (const Isometry& automorphism : lift_moves(points, equivalence, labelling.generators)) {
    Matrix images = images_under(automorphism, columns, candidates);
    extender.normalize(images);
    for (uint32_t i = 0; i < count; i++) {
      const uint32_t image = index.find(images[i]);
      if (image != HashIndex::kAbsent) orbits.join(i, image);
    }
  }
  Buffer<uint32_t> first(count);
  for (uint32_t i = 0; i < count; i++) first[i] = orbits.find(i);
  return first;
}

}  // namespace equicode
