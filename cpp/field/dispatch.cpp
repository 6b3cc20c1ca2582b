#include "field/dispatch.hpp"

#include <stdexcept>
#include <string>

namespace equicode {

namespace {

const Kernels* fastest(const std::vector<const Kernels*>& levels) {
#ifdef EQUICODE_X86_KERNELS
  // The first processors with AVX-512, which lack VBMI2, slow their clock for it and lose more than they
  // gain.
  if (levels.back() == &kAvx512Kernels && !__builtin_cpu_supports("avx512vbmi2")) return &kAvx2Kernels;
#endif
  return levels.back();
}

}  // namespace

const Kernels* detail::active_kernels = &kPortableKernels;

std::vector<const Kernels*> supported_kernels() {
  std::vector<const Kernels*> levels = {&kPortableKernels};
#ifdef EQUICODE_X86_KERNELS
  if (__builtin_cpu_supports("avx2")) levels.push_back(&kAvx2Kernels);
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl")) {
    levels.push_back(&kAvx512Kernels);
  }
#endif
  return levels;
}

void select_kernels(std::string_view name) {
  const auto levels = supported_kernels();
  if (name.empty()) {
    detail::active_kernels = fastest(levels);
    return;
  }
  std::string known;
  for (const Kernels* level : levels) {
    if (level->name == name) {
      detail::active_kernels = level;
      return;
    }
    known += std::string(known.empty() ? "" : ", ") + level->name;
  }
  throw std::invalid_argument("this processor has no SIMD level '" + std::string(name) + "'; it has " +
                              known);
}

}  // namespace equicode
