// Operations on 256-bit rows, which AVX2 and AVX-512 share.
#pragma once

#include <immintrin.h>

#include "field/kernels_generic.hpp"

namespace equicode {

// `Isa` only makes these local to the source file that uses them.
template <class Isa>
class X86Rows {
  X86Rows() = default;
  friend Isa;

 public:
  static constexpr size_t kRowBytes = 32;
  using Row = Vector<uint8_t, 32>;

  static Row lookup(const uint8_t* table, Row nibbles) {
    const __m256i entries =
        _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(table)));
    return __builtin_bit_cast(Row, _mm256_shuffle_epi8(entries, __builtin_bit_cast(__m256i, nibbles)));
  }

  static uint32_t top_bits(Row x) {
    return static_cast<uint32_t>(_mm256_movemask_epi8(__builtin_bit_cast(__m256i, x)));
  }

  static auto byte_sums(Row x) {
    return __builtin_bit_cast(Vector<uint64_t, 32>,
                              _mm256_sad_epu8(__builtin_bit_cast(__m256i, x), __m256i{}));
  }

  static Row from_bits(uint32_t bits) {
    const __m256i source_bytes =
        _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
    const __m256i bytes = _mm256_shuffle_epi8(_mm256_set1_epi32(static_cast<int>(bits)), source_bytes);
    const __m256i own_bits = bytes & _mm256_set1_epi64x(static_cast<int64_t>(0x8040201008040201));
    return __builtin_bit_cast(Row, _mm256_min_epu8(own_bits, _mm256_set1_epi8(1)));
  }
};

}  // namespace equicode
