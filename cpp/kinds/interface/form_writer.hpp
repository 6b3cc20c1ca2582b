// The pieces of which the canonical forms of the other kinds are made. Keys are digests of these bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "field/bit_matrix.hpp"
#include "runtime/leb128.hpp"

namespace equicode {

class FormWriter {
 public:
  // The writer appends to `bytes`.
  explicit FormWriter(std::string& bytes) : bytes_(bytes) {}

  void put_number(size_t value) { append_leb128(bytes_, value); }

  // Writes the number of points, and then each run of one colour as that colour and its length.
  void put_colors(std::span<const uint32_t> colors, std::span<const Point> order) {
    put_number(order.size());
    for (size_t first = 0, end = 1; first < order.size(); first = end++) {
      while (end < order.size() && colors[order[end]] == colors[order[first]]) end++;
      put_number(colors[order[first]]);
      put_number(end - first);
    }
  }

  // Writes the number of rows, and then each row in whole bytes, lowest bit first.
  void put_bits(const BitMatrix& bits) {
    put_number(bits.rows());
    for (size_t i = 0; i < bits.rows(); i++)
      bytes_.append(reinterpret_cast<const char*>(bits[i].data()), ceil_div(bits.columns(), 8));
  }

  void put_bits(const Matrix& binary) { put_bits(BitMatrix::from_bytes(binary.view())); }

 private:
  std::string& bytes_;
};

}  // namespace equicode
