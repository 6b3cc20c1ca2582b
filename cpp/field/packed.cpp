#include "field/packed.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr uint64_t kOnes = 0x0101010101010101;

// The lowest bit of each of eight bytes, as eight bits.
uint64_t gather_bits(uint64_t bytes) {
  return (bytes & kOnes) * 0x0102040810204080 >> 56;
}

// The inverse of `gather_bits`.
uint64_t spread_bits(uint64_t bits) {
  const uint64_t one_bit_a_byte = (bits & 0xFF) * kOnes & 0x8040201008040201;
  return ((one_bit_a_byte + (0x7F * kOnes)) >> 7) & kOnes;
}

// Removes the lowest digit in base p from each of eight bytes and returns those digits.
uint64_t take_digits(uint64_t& bytes, unsigned p) {
  uint64_t digits = 0;
  uint64_t rest = 0;
  for (unsigned shift = 0; shift < 64; shift += 8) {
    const auto byte = static_cast<uint8_t>(bytes >> shift);
    digits |= uint64_t{byte % p} << shift;
    rest |= uint64_t{byte / p} << shift;
  }
  bytes = rest;
  return digits;
}

using Out = Packing::Run<uint64_t>;
using In = Packing::Run<const uint64_t>;

// The planes of a ternary digit say "is 1" and "is 2".
void subtract_ternary(Out out, In minuends, const uint64_t* digit, size_t count) {
  const uint64_t b1 = digit[0];
  const uint64_t b2 = digit[1];
  for (size_t i = 0; i < count; i++) {
    const uint64_t a1 = minuends.data[i];
    const uint64_t a2 = minuends.data[minuends.stride + i];
    const uint64_t differs = (a1 | b1) ^ (a2 | b2);
    out.data[i] = (a2 | b1) ^ differs;
    out.data[out.stride + i] = (a1 | b2) ^ differs;
  }
}

// Subtracts in binary, then adds p where that borrowed.
void subtract_modulo(unsigned p, size_t bits, Out out, In minuends, const uint64_t* digit, size_t count) {
  for (size_t i = 0; i < count; i++) {
    std::array<uint64_t, 8> difference{};
    uint64_t borrow = 0;
    for (size_t bit = 0; bit < bits; bit++) {
      const uint64_t a = minuends.data[(bit * minuends.stride) + i];
      difference[bit] = a ^ digit[bit] ^ borrow;
      borrow = (~a & digit[bit]) | (~(a ^ digit[bit]) & borrow);
    }
    uint64_t carry = 0;
    for (size_t bit = 0; bit < bits; bit++) {
      const uint64_t addend = borrow & -uint64_t{(p >> bit) & 1};
      out.data[(bit * out.stride) + i] = difference[bit] ^ addend ^ carry;
      carry = (difference[bit] & addend) | ((difference[bit] ^ addend) & carry);
    }
  }
}

}  // namespace

Packing::Packing(const Field& field, size_t length)
    : field_(&field),
      length_(length),
      digit_bits_(static_cast<size_t>(std::bit_width(field.characteristic() - 1))),
      planes_(digit_bits_ * field.degree()) {}

void Packing::pack(const Element* row, uint64_t* word) const {
  const unsigned p = field_->characteristic();
  const bool planes_are_bits = p == 2 || field_->degree() == 1;
  const size_t planes = planes_;
  std::fill_n(word, parts(), 0);
  for (size_t j = 0; j < length_; j += 8) {
    uint64_t eight = load64(row + j);
    uint64_t* limb = word + (j / 64 * planes);
    uint64_t bits = eight;
    for (size_t plane = 0; plane < planes; plane++, bits >>= 1) {
      if (!planes_are_bits && plane % digit_bits_ == 0) bits = take_digits(eight, p);
      limb[plane] |= gather_bits(bits) << (j % 64);
    }
  }
}

void Packing::unpack(const uint64_t* word, Element* row) const {
  const unsigned p = field_->characteristic();
  const size_t bits = digit_bits_;
  const size_t planes = planes_;
  const size_t length = length_;
  for (size_t j = 0; j < length; j += 8) {
    const uint64_t* limb = word + (j / 64 * planes);
    uint64_t eight = 0;
    for (size_t first = 0, place = 1; first < planes; first += bits, place *= p) {
      for (size_t bit = 0; bit < bits; bit++)
        eight += spread_bits(limb[first + bit] >> (j % 64)) * (place << bit);
    }
    std::memcpy(row + j, &eight, 8);
  }
}

uint64_t Packing::support(const uint64_t* word, size_t limb) const {
  uint64_t nonzero = 0;
  for (size_t plane = 0; plane < planes_; plane++) nonzero |= word[(limb * planes_) + plane];
  return nonzero;
}

uint32_t Packing::weight(const uint64_t* word) const {
  int weight = 0;
  for (size_t limb = 0; limb < limbs(); limb++) weight += std::popcount(support(word, limb));
  return static_cast<uint32_t>(weight);
}

void Packing::subtract(Out out, In minuends, const uint64_t* word, size_t count) const {
  const unsigned p = field_->characteristic();
  const size_t bits = digit_bits_;
  for (size_t part = 0, end = parts(); part < end; part += bits) {
    const Out to = {.data = out.data + (part * out.stride), .stride = out.stride};
    const In from = {.data = minuends.data + (part * minuends.stride), .stride = minuends.stride};
    if (p == 2) {
      const uint64_t digit = word[part];
      for (size_t i = 0; i < count; i++) to.data[i] = from.data[i] ^ digit;
    } else if (p == 3) {
      subtract_ternary(to, from, word + part, count);
    } else {
      subtract_modulo(p, bits, to, from, word + part, count);
    }
  }
}

WordList pack_multiples(const Packing& packing, const Matrix& rows, std::span<const Element> factors) {
  WordList words(packing, rows.rows() * factors.size());
  Matrix multiple(rows.field(), 1, rows.columns());
  for (size_t i = 0, next = 0; i < rows.rows(); i++) {
    for (const Element factor : factors) {
      if (factor != 1) kernels().scale(rows.field().tables(), multiple[0], rows[i], factor, rows.stride());
      packing.pack(factor == 1 ? rows[i] : multiple[0], words[next++]);
    }
    checkpoint(rows.columns() * factors.size());
  }
  return words;
}

}  // namespace equicode
