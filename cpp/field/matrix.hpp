// Dense matrices over GF(q), one byte an entry.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "field/dispatch.hpp"
#include "field/field.hpp"
#include "runtime/buffer.hpp"
#include "runtime/counting.hpp"

namespace equicode {

// The number of a coordinate, or of a column.
using Point = uint32_t;

// Returns the points from 0 to size - 1.
Buffer<Point> all_points(size_t size);

// Rows are padded with zeros up to `stride()`, and every operation must keep them so.
class Matrix {
 public:
  Matrix(const Field& field, size_t rows, size_t columns)
      : field_(&field),
        rows_(rows),
        columns_(columns),
        stride_(round_up(columns, kRowAlignment)),
        entries_(rows * stride_) {}

  // `entries` holds whole rows without padding.
  static Matrix from_entries(const Field& field, size_t columns, std::span<const Element> entries);
  [[nodiscard]] std::vector<Element> to_entries() const;

  [[nodiscard]] const Field& field() const { return *field_; }
  [[nodiscard]] size_t rows() const { return rows_; }
  [[nodiscard]] size_t columns() const { return columns_; }
  [[nodiscard]] size_t stride() const { return stride_; }
  [[nodiscard]] std::span<const Element> padded_entries() const { return entries_; }

  Element* operator[](size_t row) { return entries_.data() + (row * stride_); }
  const Element* operator[](size_t row) const { return entries_.data() + (row * stride_); }
  [[nodiscard]] RowsView<Element> view() {
    return {.data = entries_.data(), .count = rows_, .size = columns_, .stride = stride_};
  }
  [[nodiscard]] RowsView<const Element> view() const {
    return {.data = entries_.data(), .count = rows_, .size = columns_, .stride = stride_};
  }
  bool operator==(const Matrix&) const = default;

  // Drops the last rows or appends rows of zeros.
  void resize_rows(size_t rows) {
    rows_ = rows;
    entries_.resize(rows * stride_);
  }
  void swap_rows(size_t a, size_t b);
  // `source` is a padded row of the same length, in any matrix.
  void assign_row(size_t row, const Element* source);
  void add_to_row(size_t row, Element factor, const Element* source) {
    kernels().add_multiple(field_->tables(), (*this)[row], source, factor, columns_);
  }
  void scale_row(size_t row, Element factor) {
    if (factor != 1) kernels().scale(field_->tables(), (*this)[row], (*this)[row], factor, columns_);
  }
  // Raises every entry to the power p^exponent.
  void conjugate(unsigned exponent);
  // Scales each row so that its first nonzero entry is 1.
  void normalize_rows();

  // The column of the first nonzero entry of `row`, or `columns()`.
  [[nodiscard]] size_t leading_column(size_t row) const;
  [[nodiscard]] size_t row_weight(size_t row) const;
  // A bit for each nonzero entry among the first 64 of `row`.
  [[nodiscard]] uint64_t support_bits(size_t row) const;

  [[nodiscard]] Matrix transposed() const;
  // Column j of the result is column chosen[j] of this matrix.
  [[nodiscard]] Matrix select_columns(std::span<const Point> chosen) const;
  // For each row, the number of the first row that equals it.
  [[nodiscard]] Buffer<uint32_t> first_equal_rows() const;

 private:
  const Field* field_;
  size_t rows_;
  size_t columns_;
  size_t stride_;
  Buffer<Element, 1024> entries_;
};

template <class Byte>
RowsView<Byte> band_of(RowsView<Byte> rows, size_t first, size_t count) {
  return {
      .data = rows.data + (first * rows.stride), .count = count, .size = rows.size, .stride = rows.stride};
}

// Describes the code for a message, as in "[n,k] code over GF(q)".
std::string describe(const Matrix& basis);

// Whether no column is zero, and no two are proportional.
bool has_distinct_points(const Matrix& generator);

// Returns one column of each class of at least `size` proportional nonzero columns.
Buffer<Point> crowded_columns(const Matrix& generator, size_t size);

// Returns the matrix (I | right).
Matrix behind_identity(const Matrix& right);

Matrix product(const Matrix& left, const Matrix& right);

}  // namespace equicode
