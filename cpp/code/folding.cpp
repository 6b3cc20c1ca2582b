#include "code/folding.hpp"

#include <algorithm>
#include <utility>

#include "code/inner.hpp"

namespace equicode {
namespace {

// Finds for each column of A the first column of (I | A) that it repeats, which may be the column itself. A
// zero column gets Twins::kDiscarded.
Buffer<uint32_t> find_targets(const PointSet& points, Equivalence equivalence) {
  const Matrix* vectors = &points.vectors;
  Matrix normalized(vectors->field(), 0, 0);
  if (has_scalars(vectors->field(), equivalence)) {
    normalized = *vectors;
    normalized.normalize_rows();
    vectors = &normalized;
  }
  Buffer<uint32_t> targets = vectors->first_equal_rows();
  for (size_t i = 0; i < targets.size(); i++) {
    targets[i] += static_cast<uint32_t>(points.dimension());
    const size_t weight = vectors->row_weight(i);
    if (weight > 1) continue;
    const size_t lead = vectors->leading_column(i);
    if (weight == 0) {
      targets[i] = Twins::kDiscarded;
    } else if ((*vectors)[i][lead] == 1) {
      targets[i] = static_cast<uint32_t>(lead);
    }
  }
  return targets;
}

// Merges the repeated columns and drops the zero ones. Returns whether there were any.
bool fold_once(PointSet& points, Equivalence equivalence, Twins& twins) {
  const size_t k = points.dimension();
  const Buffer<uint32_t> targets = find_targets(points, equivalence);
  Buffer<Twins::Member, 768> members;
  Buffer<bool> is_repeated;
  for (size_t i = 0; i < targets.size(); i++) {
    const uint32_t target = targets[i];
    if (target == k + i) continue;
    members.push_back(twins.member(target, points.vector_names[i]));
    is_repeated.resize(points.size());
    if (target != Twins::kDiscarded && !std::exchange(is_repeated[target], true))
      members.push_back(twins.member(target, points.name(target)));
  }
  if (members.empty()) return false;
  for (const Twins::Member& survivor : twins.merge(members)) {
    const uint32_t target = survivor.twin_class;
    (target < k ? points.unit_names[target] : points.vector_names[target - k]) = survivor.point;
  }

  size_t kept = 0;
  for (size_t i = 0; i < targets.size(); i++) {
    if (targets[i] != k + i) continue;
    points.vectors.assign_row(kept, points.vectors[i]);
    points.vector_names[kept++] = points.vector_names[i];
  }
  points.vectors.resize_rows(kept);
  points.vector_names.resize(kept);
  return true;
}

}  // namespace

// Folding a code can create repeated columns in its dual, but none in the code itself.
Twins fold_columns(PointSet& points, Buffer<uint32_t> colors, Equivalence equivalence) {
  const uint32_t unused_color = std::ranges::max(colors) + 1;
  Twins twins(std::move(colors), unused_color);
  fold_once(points, equivalence, twins);
  do {
    points.dualize();
  } while (fold_once(points, equivalence, twins));
  return twins;
}

}  // namespace equicode
