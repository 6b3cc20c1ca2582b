#include "runtime/memory.hpp"

#include <unistd.h>
#ifdef __APPLE__
#include <mach/mach.h>
#endif

#include <algorithm>
#include <atomic>
#include <fstream>
#include <string>

#include "runtime/activity.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

std::atomic<size_t> memory_limit = 0;

size_t resident_bytes() {
#ifdef __APPLE__
  mach_task_basic_info info{};
  mach_msg_type_number_t count = MACH_TASK_BASIC_INFO_COUNT;
  task_info(mach_task_self(), MACH_TASK_BASIC_INFO, reinterpret_cast<task_info_t>(&info), &count);
  return info.resident_size;
#else
  size_t mapped = 0;
  size_t resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return resident * static_cast<size_t>(sysconf(_SC_PAGESIZE));
#endif
}

std::string in_megabytes(size_t bytes) {
  return std::to_string(ceil_div(bytes, size_t{1} << 20)) + " MiB";
}

}  // namespace

size_t set_memory_limit(size_t bytes) {
  return memory_limit.exchange(bytes);
}

std::optional<size_t> spare_memory() {
  const size_t limit = memory_limit;
  return limit == 0 ? std::nullopt : std::optional(limit - std::min(limit, resident_bytes()));
}

void require_memory(size_t bytes) {
  const size_t limit = memory_limit;
  if (limit == 0) return;
  const size_t needed = resident_bytes() + bytes;
  if (needed <= limit) return;
  const std::string activity = Activity::current();
  throw TooLarge("the memory limit of " + in_megabytes(limit) + " was reached: at least " +
                 in_megabytes(needed) + " are needed" + (activity.empty() ? "" : " for " + activity));
}

}  // namespace equicode
