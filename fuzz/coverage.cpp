// Hands GCC's coverage callbacks to libFuzzer, which understands only Clang's counters.

#include <cstddef>
#include <cstdint>

extern "C" {
void __sanitizer_cov_8bit_counters_init(uint8_t* begin, uint8_t* end);
void __sanitizer_cov_pcs_init(const uintptr_t* begin, const uintptr_t* end);
}

namespace {

constexpr size_t kCounters = size_t{1} << 16;
uint8_t counters[kCounters];
uintptr_t places[2 * kCounters];  // libFuzzer wants an address and flags for each counter.

[[gnu::constructor]] void announce_counters() {
  __sanitizer_cov_8bit_counters_init(counters, counters + kCounters);
  __sanitizer_cov_pcs_init(places, places + 2 * kCounters);
}

}  // namespace

extern "C" [[gnu::visibility("hidden")]] void __sanitizer_cov_trace_pc() {
  counters[reinterpret_cast<uintptr_t>(__builtin_return_address(0)) / 4 % kCounters]++;
}
