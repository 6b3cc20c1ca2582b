#include "field/dispatch.hpp"

#include <stdexcept>
#include <string>

namespace equicode {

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
    detail::active_kernels = levels.back();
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
