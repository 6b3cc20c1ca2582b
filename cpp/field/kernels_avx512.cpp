#include "field/kernels_x86.hpp"

namespace equicode {
namespace {

struct Avx512 : X86Rows<Avx512> {
  static constexpr size_t kBytes = 64;
  using Limbs = Vector<uint64_t, 64>;
  using Hashes = Vector<uint16_t, 64>;

  template <class V>
  static __m512i raw(V x) {
    return __builtin_bit_cast(__m512i, x);
  }

  static Limbs popcounts(Limbs x) {
    const __m512i ones_in_nibble = _mm512_set4_epi32(0x04030302, 0x03020201, 0x03020201, 0x02010100);
    const __m512i low = _mm512_shuffle_epi8(ones_in_nibble, raw(x & 0x0F0F0F0F0F0F0F0F));
    const __m512i high = _mm512_shuffle_epi8(ones_in_nibble, raw((x >> 4) & 0x0F0F0F0F0F0F0F0F));
    return __builtin_bit_cast(Limbs, _mm512_sad_epu8(low + high, __m512i{}));
  }

  static unsigned at_most(Limbs x, uint32_t bound) {
    return _mm512_cmple_epu64_mask(raw(x), _mm512_set1_epi64(bound));
  }

  static unsigned at_most(Vector<uint32_t, 64> x, uint32_t bound) {
    return _mm512_cmple_epu32_mask(raw(x), _mm512_set1_epi32(static_cast<int>(bound)));
  }

  static auto narrow(Limbs x) { return __builtin_convertvector(x, Vector<uint32_t, 32>); }

  static auto dot_pairs(Hashes a, Hashes b) {
    return __builtin_bit_cast(Vector<uint32_t, 64>, _mm512_madd_epi16(raw(a), raw(b)));
  }
};

}  // namespace

constinit const Kernels kAvx512Kernels = GenericKernels<Avx512>::table("avx512");

}  // namespace equicode
