#include "runtime/parallel.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <future>
#include <limits>
#include <mutex>
#include <string>
#include <vector>

#include "runtime/activity.hpp"
#include "runtime/stop.hpp"

namespace equicode {

void run_on_threads(size_t threads, const std::function<void()>& task) {
  if (threads <= 1) {
    task();
    return;
  }
  const StopScope::Loan loan(threads - 1);
  Stop stop(std::numeric_limits<double>::infinity());
  std::exception_ptr first_failure;
  std::mutex failure_mutex;
  const auto fail = [&] {
    const std::scoped_lock lock(failure_mutex);
    if (!first_failure) first_failure = std::current_exception();
    stop.cancel();
  };
  const std::string activity = Activity::current();
  const auto guarded_task = [&] {
    try {
      const Activity inherited(activity);
      const StopScope scope(stop);
      task();
    } catch (...) {
      fail();
    }
  };
  std::vector<std::future<void>> calls;
  try {
    for (size_t i = 0; i < threads; i++) calls.push_back(std::async(std::launch::async, guarded_task));
    for (const auto& call : calls) {
      while (call.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) StopScope::poll();
    }
  } catch (...) {
    fail();
  }
  calls.clear();  // Joins the threads.
  if (first_failure) std::rethrow_exception(first_failure);
}

size_t threads_for(uint64_t steps) {
  constexpr uint64_t kStepsPerThread = 1 << 19;
  return steps < 2 * kStepsPerThread
             ? 1
             : std::min<uint64_t>(StopScope::usable_threads(), steps / kStepsPerThread);
}

}  // namespace equicode
