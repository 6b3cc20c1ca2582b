#include "field/kernels_x86.hpp"

namespace equicode {
namespace {

struct Avx2 : X86Rows<Avx2> {
  static constexpr size_t kBytes = 32;
  using Limbs = Vector<uint64_t, 32>;
  using Hashes = Vector<uint16_t, 32>;

  template <class V>
  static __m256i raw(V x) {
    return __builtin_bit_cast(__m256i, x);
  }

  static Limbs popcounts(Limbs x) {
    const __m256i ones_in_nibble =
        _mm256_broadcastsi128_si256(_mm_set_epi64x(0x0403030203020201, 0x0302020102010100));
    const __m256i low = _mm256_shuffle_epi8(ones_in_nibble, raw(x & 0x0F0F0F0F0F0F0F0F));
    const __m256i high = _mm256_shuffle_epi8(ones_in_nibble, raw((x >> 4) & 0x0F0F0F0F0F0F0F0F));
    return __builtin_bit_cast(Limbs, _mm256_sad_epu8(low + high, __m256i{}));
  }

  static unsigned at_most(Limbs x, uint32_t bound) {
    const Limbs negative_if_near = x - (uint64_t{bound} + 1);
    return static_cast<unsigned>(_mm256_movemask_pd(__builtin_bit_cast(__m256d, negative_if_near)));
  }

  static unsigned at_most(Vector<uint32_t, 32> x, uint32_t bound) {
    return static_cast<unsigned>(_mm256_movemask_ps(__builtin_bit_cast(__m256, x - (bound + 1))));
  }

  static __m128i narrow(Limbs x) {
    return _mm256_castsi256_si128(
        _mm256_permutevar8x32_epi32(raw(x), _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0)));
  }

  static auto dot_pairs(Hashes a, Hashes b) {
    return __builtin_bit_cast(Vector<uint32_t, 32>, _mm256_madd_epi16(raw(a), raw(b)));
  }
};

}  // namespace

constinit const Kernels kAvx2Kernels = GenericKernels<Avx2>::table("avx2");

}  // namespace equicode
