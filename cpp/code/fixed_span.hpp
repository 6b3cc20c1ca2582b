// What the fixed coordinates of a code tell about the others.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "code/inner.hpp"
#include "field/matrix.hpp"
#include "search/partition.hpp"

namespace equicode {

// The generator matrix with the fixed columns first, in the order of their cells, and minimised.
class FixedSpan {
 public:
  FixedSpan(const Matrix& basis, const Partition& partition, Equivalence equivalence);

  [[nodiscard]] bool is_empty() const { return fixed_ == 0; }
  [[nodiscard]] unsigned frobenius_step() const { return inner_.frobenius_step; }

  // The points that are not fixed.
  [[nodiscard]] std::span<const Point> free_points() const { return std::span(order_).subspan(fixed_); }
  // The dimension of the code shortened at the fixed points, and its generator matrix on the free points.
  [[nodiscard]] size_t shortened_dimension() const { return matrix_.rows() - inner_.rank; }
  [[nodiscard]] Matrix shortened() const;

  // Sets the key of each free point. A column in the span of the fixed ones is hashed by its entries, as far
  // as their stabiliser keeps those (Feulner's Lemmas 5.3 and 5.4). Any other is hashed by the cells of the
  // columns that equal it modulo that span.
  void hash_points(const Partition& partition, std::span<uint32_t> keys) const;

 private:
  [[nodiscard]] uint64_t hash_spanned_column(size_t column, std::span<Element> scratch) const;

  size_t fixed_ = 0;
  Buffer<Point> order_;
  Matrix matrix_;
  InnerMinimum inner_;
};

}  // namespace equicode
