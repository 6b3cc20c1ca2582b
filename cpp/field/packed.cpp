#include "field/packed.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "runtime/bytes.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// Returns the digit at `place`, over the prime field, of each of eight elements.
uint64_t digits_of(const Field& field, const Element* eight, size_t place) {
  uint64_t digits = 0;
  for (size_t i = 0; i < 8; i++) digits |= uint64_t{field.digit(eight[i], place)} << (8 * i);
  return digits;
}

constexpr std::array<uint64_t, 256> kSpreadBits = [] {
  std::array<uint64_t, 256> bytes{};
  for (size_t bits = 0; bits < bytes.size(); bits++) bytes.at(bits) = spread_bits(bits);
  return bytes;
}();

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

// Subtracts in binary, then adds p where that borrowed. A fixed number of bits lets the loop be vectorised.
template <size_t Bits>
void subtract_modulo(unsigned p, Out out, In minuends, const uint64_t* subtrahend, size_t count) {
  std::array<uint64_t, Bits> digit{};
  std::copy_n(subtrahend, Bits, digit.begin());
#ifndef __clang__
#pragma GCC ivdep
#endif
  for (size_t i = 0; i < count; i++) {
    std::array<uint64_t, Bits> difference{};
    uint64_t borrow = 0;
    for (size_t bit = 0; bit < Bits; bit++) {
      const uint64_t a = minuends.data[(bit * minuends.stride) + i];
      difference[bit] = a ^ digit[bit] ^ borrow;
      borrow = (~a & digit[bit]) | (~(a ^ digit[bit]) & borrow);
    }
    uint64_t carry = 0;
    for (size_t bit = 0; bit < Bits; bit++) {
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
      planes_(digit_bits_ * field.degree()),
      parts_(limbs() * planes_) {}

void Packing::pack(const Element* row, uint64_t* word) const {
  // In characteristic 2 the digits are the bits of an element, and a prime field has only one.
  const size_t places = field_->characteristic() == 2 ? 1 : field_->degree();
  const size_t bits = places == 1 ? planes_ : digit_bits_;
  const size_t length = length_;
  size_t start = 0;
  for (; planes_ == 1 && start + 64 <= length; start += 64) {
    uint64_t plane = 0;
    for (size_t i = 0; i < 64; i += 8) plane |= gather_bits(load64(row + start + i)) << i;
    *word++ = plane;
  }
  for (; start < length; start += 64) {
    const size_t chunks = ceil_div(std::min<size_t>(64, length - start), 8);
    for (size_t place = 0; place < places; place++) {
      std::array<uint64_t, 8> digits;  // NOLINT(*-member-init)
      for (size_t i = 0; i < chunks; i++) {
        const Element* eight = row + start + (8 * i);
        digits[i] = places == 1 ? load64(eight) : digits_of(*field_, eight, place);
      }
      for (size_t bit = 0; bit < bits; bit++) {
        uint64_t plane = 0;
        for (size_t i = 0; i < chunks; i++) plane |= gather_bits(digits[i] >> bit) << (8 * i);
        *word++ = plane;
      }
    }
  }
}

void Packing::unpack(const uint64_t* word, Element* row) const {
  const unsigned p = field_->characteristic();
  const size_t bits = digit_bits_;
  const size_t planes = planes_;
  const size_t length = length_;
  if (planes == 1) {
    for (size_t j = 0; j < length; j += 8) store64(row + j, kSpreadBits[word[j / 64] >> (j % 64) & 255]);
    return;
  }
  for (size_t j = 0; j < length; j += 8) {
    const uint64_t* limb = word + (j / 64 * planes);
    uint64_t eight = 0;
    for (size_t first = 0, place = 1; first < planes; first += bits, place *= p) {
      for (size_t bit = 0; bit < bits; bit++)
        eight += spread_bits(limb[first + bit] >> (j % 64)) * (place << bit);
    }
    store64(row + j, eight);
  }
}

uint64_t Packing::support(const uint64_t* word, size_t limb) const {
  uint64_t nonzero = 0;
  for (size_t plane = 0; plane < planes_; plane++) nonzero |= word[(limb * planes_) + plane];
  return nonzero;
}

uint32_t Packing::weight(const uint64_t* word) const {
  uint32_t weight = 0;
  for (size_t limb = 0; limb < limbs(); limb++) weight += count_bits(support(word, limb));
  return weight;
}

void Packing::subtract_run(Out out, In minuends, const uint64_t* word, size_t count) const {
  const unsigned p = field_->characteristic();
  const size_t bits = digit_bits_;
  for (size_t part = 0, end = parts_; part < end; part += bits) {
    const Out to = {.data = out.data + (part * out.stride), .stride = out.stride};
    const In from = {.data = minuends.data + (part * minuends.stride), .stride = minuends.stride};
    if (p == 2) {
      const uint64_t digit = word[part];
      for (size_t i = 0; i < count; i++) to.data[i] = from.data[i] ^ digit;
    } else if (p == 3) {
      subtract_ternary(to, from, word + part, count);
    } else {
      constexpr std::array kByBits = {subtract_modulo<3>, subtract_modulo<4>, subtract_modulo<5>,
                                      subtract_modulo<6>, subtract_modulo<7>, subtract_modulo<8>};
      kByBits.at(bits - 3)(p, to, from, word + part, count);
    }
  }
}

void WordTable::assign_selection(const WordTable& source, std::span<const uint32_t> chosen) {
  size_ = chosen.size();
  for (size_t part = 0; part < packing_.parts(); part++) {
    const uint64_t* __restrict from = &source.data_[part * source.stride_];
    uint64_t* __restrict to = &data_[part * stride_];
    for (size_t i = 0; i < chosen.size(); i++) to[i] = from[chosen[i]];
  }
}

WordList pack_multiples(const Packing& packing, const Matrix& rows, std::span<const Element> factors) {
  WordList words(packing, rows.rows() * factors.size());
  Matrix multiple(rows.field(), 1, rows.columns());
  for (size_t i = 0, next = 0; i < rows.rows(); i++) {
    for (const Element factor : factors) {
      if (factor != 1) kernels().scale(rows.field().tables(), multiple[0], rows[i], factor, rows.columns());
      packing.pack(factor == 1 ? rows[i] : multiple[0], words[next++]);
    }
    checkpoint_in_pass(rows.columns() * factors.size());
  }
  return words;
}

}  // namespace equicode
