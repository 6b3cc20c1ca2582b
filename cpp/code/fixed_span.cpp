#include "code/fixed_span.hpp"

#include <algorithm>

#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

Buffer<Point> fixed_points_first(const Partition& partition, size_t& fixed) {
  Buffer<Point> order(partition.size());
  size_t free_start = order.size();
  for (const Point point : partition.points())
    order[partition.is_fixed(point) ? fixed++ : --free_start] = point;
  return order;
}

}  // namespace

FixedSpan::FixedSpan(const Matrix& basis, const Partition& partition, Equivalence equivalence)
    : order_(fixed_points_first(partition, fixed_)),
      matrix_(basis.select_columns(order_)),
      inner_(minimize_prefix(matrix_, fixed_, equivalence)) {}

Matrix FixedSpan::shortened() const {
  Matrix rows(matrix_.field(), shortened_dimension(), order_.size() - fixed_);
  for (size_t i = 0; i < rows.rows(); i++)
    std::copy_n(matrix_[inner_.rank + i] + fixed_, rows.columns(), rows[i]);
  return rows;
}

uint64_t FixedSpan::hash_spanned_column(size_t column, std::span<Element> scratch) const {
  const Field& field = matrix_.field();
  const size_t rank = inner_.rank;
  const std::span<Element> entries = scratch.first(rank);
  const std::span<Element> block_scales = scratch.subspan(rank);
  std::ranges::fill(block_scales, 0);
  for (size_t i = rank; i-- > 0;) {
    entries[i] = matrix_[i][column];
    if (inner_.blocks.empty()) continue;
    Element& scale = block_scales[inner_.blocks[i]];
    if (scale == 0) scale = field.inv(entries[i]);
    entries[i] = field.mul(scale, entries[i]);
  }
  uint64_t hash = hash_bytes(entries.data(), rank);
  for (unsigned e = inner_.frobenius_step; e < field.degree(); e += inner_.frobenius_step) {
    for (Element& entry : entries) entry = field.frobenius(entry, inner_.frobenius_step);
    hash += hash_bytes(entries.data(), rank);
  }
  return hash;
}

void FixedSpan::hash_points(const Partition& partition, std::span<uint32_t> keys) const {
  const std::span<const Point> points = free_points();
  // The inner minimisation has scaled these, so proportional ones are equal.
  const Matrix residues = shortened().transposed();
  const Buffer<uint32_t> first = residues.first_equal_rows();
  Buffer<uint64_t> class_hashes(points.size());
  for (size_t i = 0; i < points.size(); i++) class_hashes[first[i]] += mix(partition.cell_of(points[i]));
  Buffer<Element> scratch(2 * inner_.rank);
  for (size_t i = 0; i < points.size(); i++) {
    const bool spanned = residues.leading_column(i) == residues.columns();
    const uint64_t hash = spanned ? hash_spanned_column(fixed_ + i, scratch) : class_hashes[first[i]];
    keys[points[i]] = static_cast<uint32_t>(mix(hash));
  }
  checkpoint_in_pass(4 * points.size() * matrix_.rows());
}

}  // namespace equicode
