#include "code/form.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>
#include <utility>

#include "runtime/bytes.hpp"
#include "runtime/counting.hpp"
#include "runtime/leb128.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr uint8_t kLinearCodeKind = 0;

// Needs eight bytes of room past the end.
class BitWriter {
 public:
  explicit BitWriter(char* start) : next_(start) {}

  [[nodiscard]] const char* end() const { return next_ + (pending_bits_ > 0 ? 1 : 0); }

  // At most 56 bits.
  void put(uint64_t value, size_t bits) {
    pending_ |= value << pending_bits_;
    store64(next_, pending_);
    pending_bits_ += bits;
    next_ += pending_bits_ / 8;
    pending_ >>= pending_bits_ / 8 * 8;
    pending_bits_ %= 8;
  }

 private:
  char* next_;
  uint64_t pending_ = 0;  // The bits of the unfinished byte at `next_`.
  size_t pending_bits_ = 0;
};

class BitReader {
 public:
  explicit BitReader(std::string_view bytes) : bytes_(bytes) {}

  [[nodiscard]] size_t bits_left() const { return (8 * bytes_.size()) - position_; }

  // At most 8 bits.
  uint64_t get(size_t bits) {
    require(bits <= bits_left());
    uint64_t window = static_cast<uint8_t>(bytes_[position_ / 8]);
    if ((position_ % 8) + bits > 8)
      window |= uint64_t{static_cast<uint8_t>(bytes_[(position_ / 8) + 1])} << 8;
    window >>= position_ % 8;
    position_ += bits;
    return window & ((1U << bits) - 1);
  }

  // Numbers start at the start of a byte.
  size_t get_number() {
    std::string_view rest = bytes_.substr(position_ / 8);
    const std::optional<uint32_t> number = take_leb128(rest);
    require(number.has_value());
    position_ = 8 * (bytes_.size() - rest.size());
    return number.value_or(0);
  }

  static void require(bool condition) {
    if (!condition) throw std::invalid_argument("not a canonical form of this version of equicode");
  }

 private:
  std::string_view bytes_;
  size_t position_ = 0;
};

// The low `bits` bits of eight bytes, side by side.
uint64_t squeeze(uint64_t bytes, size_t bits) {
  bytes = (bytes & 0x00FF00FF00FF00FF) | ((bytes & 0xFF00FF00FF00FF00) >> (8 - bits));
  bytes = (bytes & 0x0000FFFF0000FFFF) | ((bytes & 0xFFFF0000FFFF0000) >> (16 - (2 * bits)));
  return (bytes & 0xFFFFFFFF) | (bytes >> 32 << (4 * bits));
}

void put_row(BitWriter& out, const Element* row, size_t n, size_t bits) {
  if (bits == 1) {
    for (size_t j = 0; j < n; j += kRowAlignment) {
      uint64_t packed = 0;
      for (size_t i = 0; i < kRowAlignment; i += 8) packed |= gather_bits(load64(row + j + i)) << i;
      out.put(packed, std::min(kRowAlignment, n - j));
    }
  } else if (bits < 8) {
    for (size_t j = 0; j < n; j += 8)
      out.put(squeeze(load64(row + j), bits), std::min<size_t>(8, n - j) * bits);
  } else {
    for (size_t j = 0; j < n; j++) out.put(row[j], 8);
  }
  checkpoint_in_pass(n);
}

size_t entry_bits(const Field& field) {
  return static_cast<size_t>(std::bit_width(field.order() - 1));
}

std::array<size_t, 3> read_parameters(BitReader& in) {
  const uint64_t version = in.get(8);
  BitReader::require(version >= 1 && version <= kNewestFormVersion && in.get(8) == kLinearCodeKind);
  in.get(8);
  return {in.get(8) + 1, in.get_number(), in.get_number()};
}

}  // namespace

std::string encode_form(const Code& form, Equivalence equivalence, uint8_t version) {
  const Matrix& matrix = form.generator;
  const size_t n = matrix.columns();
  const size_t bits = entry_bits(matrix.field());
  std::vector<int64_t> distinct = form.colors;
  distinct.erase(std::ranges::unique(distinct).begin(), distinct.end());
  const size_t matrix_bytes = ceil_div(matrix.rows() * n * bits, 8) + 8;
  std::string bytes;
  bytes.reserve(16 + (12 * distinct.size()) + matrix_bytes);
  for (const unsigned byte : {unsigned{version}, unsigned{kLinearCodeKind},
                              static_cast<unsigned>(equivalence), matrix.field().order() - 1})
    bytes.push_back(static_cast<char>(byte));
  for (const size_t number : {n, matrix.rows(), distinct.size()}) append_leb128(bytes, number);
  for (const int64_t& color : distinct) {
    bytes.append(reinterpret_cast<const char*>(&color), sizeof color);
    append_leb128(bytes, std::ranges::equal_range(form.colors, color).size());
  }
  bytes.resize(bytes.size() + matrix_bytes);
  BitWriter out(&bytes[bytes.size() - matrix_bytes]);
  for (size_t i = 0; i < matrix.rows(); i++) put_row(out, matrix[i], n, bits);
  bytes.resize(static_cast<size_t>(out.end() - bytes.data()));
  return bytes;
}

std::array<size_t, 3> form_parameters(std::string_view bytes) {
  BitReader in(bytes);
  return read_parameters(in);
}

Code decode_form(std::string_view bytes) {
  BitReader in(bytes);
  const auto [q, n, k] = read_parameters(in);
  const Field& field = Field::of(static_cast<unsigned>(q));
  std::vector<int64_t> colors;
  for (size_t distinct = in.get_number(); distinct > 0; distinct--) {
    uint64_t color = 0;
    for (size_t shift = 0; shift < 64; shift += 8) color |= in.get(8) << shift;
    const size_t count = in.get_number();
    BitReader::require(colors.size() + count <= n);
    colors.insert(colors.end(), count, static_cast<int64_t>(color));
  }
  const size_t bits = entry_bits(field);
  BitReader::require(k <= n && k * n * bits <= in.bits_left());
  Matrix matrix(field, k, n);
  for (size_t i = 0; i < k; i++) {
    const std::span row(matrix[i], n);
    size_t j = 0;
    for (; bits == 1 && j + 8 <= n; j += 8) {  // Printing a class of binary codes spends its time here.
      const uint64_t eight = in.get(8);
      for (size_t bit = 0; bit < 8; bit++) row[j + bit] = static_cast<Element>((eight >> bit) & 1);
    }
    for (; j < n; j++) row[j] = static_cast<Element>(in.get(bits));
  }
  return {.generator = std::move(matrix), .colors = std::move(colors)};
}

}  // namespace equicode
