#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>

namespace equicode {

// Calls `task` once on each of `threads` threads and waits. If the caller is told to stop or one call
// throws, the others are stopped at their next checkpoint and the exception is raised here.
void run_on_threads(size_t threads, const std::function<void()>& task);

// Returns how many threads to use for work of about that many nanoseconds: no more than are free, and no more
// than are worth starting.
size_t threads_for(uint64_t steps);

// Hands out the numbers below `count` to any threads, each once.
class Shares {
 public:
  explicit Shares(size_t count) : count_(count) {}

  bool take(size_t& number) { return (number = next_++) < count_; }
  [[nodiscard]] double fraction_taken() const {
    return static_cast<double>(std::min<size_t>(next_, count_)) / static_cast<double>(count_);
  }

 private:
  size_t count_;
  std::atomic<size_t> next_ = 0;
};

}  // namespace equicode
