// 128-bit vectors: NEON on aarch64, and whatever the compiler makes of them elsewhere.
#ifdef __aarch64__
#include <arm_neon.h>
#endif

#include "field/kernels_generic.hpp"
#include "runtime/bytes.hpp"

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

  static uint32_t top_bits(Row x) {
    const auto halves = __builtin_bit_cast(Limbs, x) >> 7;
    return static_cast<uint32_t>(gather_bits(halves[0]) | (gather_bits(halves[1]) << 8));
  }

  static Limbs byte_sums(Row x) {
    auto sums = __builtin_bit_cast(Limbs, x);
    sums = (sums & 0x00FF00FF00FF00FF) + ((sums >> 8) & 0x00FF00FF00FF00FF);
    sums += sums >> 16;
    return (sums + (sums >> 32)) & 0xFFFF;
  }

  static Row from_bits(uint32_t bits) {
    return __builtin_bit_cast(Row, Limbs{spread_bits(bits), spread_bits(bits >> 8)});
  }

  static unsigned at_most(Limbs x, uint32_t bound) {
    return (x[0] <= bound ? 1U : 0U) | (x[1] <= bound ? 2U : 0U);
  }

  static unsigned at_most(Counts x, uint32_t bound) {
    const Counts bits = x <= bound ? Counts{1, 2, 4, 8} : Counts{};
    return bits[0] | bits[1] | bits[2] | bits[3];
  }

  static auto narrow(Limbs x) { return __builtin_convertvector(x, Vector<uint32_t, 8>); }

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
