// 128-bit vectors: NEON on aarch64, and whatever the compiler makes of them elsewhere.
#ifdef __aarch64__
#include <arm_neon.h>
#endif

#include "field/kernels_generic.hpp"

namespace equicode {
namespace {

struct Portable {
  static constexpr size_t kBytes = 16;
  static constexpr size_t kRowBytes = 16;
  using Row = Vector<uint8_t, 16>;
  using Limbs = Vector<uint64_t, 16>;
  using Hashes = Vector<uint16_t, 16>;
  using Counts = Vector<uint32_t, 16>;

#ifdef __aarch64__
  static Row lookup(const uint8_t* table, Row nibbles) { return vqtbl1q_u8(vld1q_u8(table), nibbles); }

  static Limbs popcounts(Limbs x) {
    return vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(vcntq_u8(__builtin_bit_cast(uint8x16_t, x)))));
  }
#else
  static Row lookup(const uint8_t* table, Row nibbles) {
    for (size_t i = 0; i < 16; i++) nibbles[i] = table[nibbles[i]];
    return nibbles;
  }

  static Limbs popcounts(Limbs x) {
    x -= (x >> 1) & 0x5555555555555555;
    x = (x & 0x3333333333333333) + ((x >> 2) & 0x3333333333333333);
    x = (x + (x >> 4)) & 0x0F0F0F0F0F0F0F0F;
    x += x >> 8;
    x += x >> 16;
    return (x + (x >> 32)) & 0x7F;
  }
#endif

  static unsigned at_most(Limbs x, uint32_t bound) {
    return (x[0] <= bound ? 1U : 0U) | (x[1] <= bound ? 2U : 0U);
  }

  static Counts dot_pairs(Hashes a, Hashes b) {
    using Signed = Vector<int32_t, 16>;
    const auto low = [](Hashes x) {
      return __builtin_bit_cast(Signed, __builtin_bit_cast(Counts, x) << 16) >> 16;
    };
    const auto high = [](Hashes x) { return __builtin_bit_cast(Signed, x) >> 16; };
    return __builtin_bit_cast(Counts, low(a) * low(b)) + __builtin_bit_cast(Counts, high(a) * high(b));
  }
};

}  // namespace

constinit const Kernels kPortableKernels = GenericKernels<Portable>::table("portable");

}  // namespace equicode
