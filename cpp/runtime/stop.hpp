// The one way to limit and cancel native work.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <stdexcept>

namespace equicode {

// The message says what was being done, or is empty.
struct Stopped : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The work would need more memory than is reasonable. The message says what was too large.
struct TooLarge : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Expires at a deadline or when cancelled. Any thread may use it.
class Stop {
 public:
  explicit Stop(double seconds) : seconds_(seconds) {}

  // Sets how many threads the work under this stop may keep busy in all. With zero, an enclosing stop
  // decides.
  void allow_threads(size_t threads) { threads_ = threads; }

  void cancel() { cancelled_ = true; }
  [[nodiscard]] bool expired() const { return cancelled_ || elapsed() >= seconds_; }
  [[nodiscard]] double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  friend class StopScope;

  std::atomic<size_t> threads_ = 0;
  mutable std::atomic<size_t> scopes_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double seconds_;
  std::atomic<bool> cancelled_ = false;
};

// While it lives, `checkpoint` on this thread obeys `stop` and calls `interrupt`, which may throw, a few
// times a second.
class StopScope {
 public:
  using Interrupt = void (*)();

  explicit StopScope(const Stop& stop, Interrupt interrupt = nullptr);
  ~StopScope();
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;

  // Throws if this thread has been told to stop.
  static void poll();

  // Counts this thread and those of the allowed threads that have no work at the moment.
  static size_t usable_threads();

  // While it lives, that many more of the allowed threads count as busy.
  class Loan {
   public:
    explicit Loan(size_t threads);
    ~Loan();
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;

   private:
    const Stop* lender_;
    size_t threads_;
  };

 private:
  static const Stop* stop_with_threads();

  const Stop& stop_;
  Interrupt interrupt_;
  double last_interrupt_;
  StopScope* outer_;
};

// Runs `work` for about that long at most, and returns whether it finished. Since that depends on the clock,
// it may only choose between methods that give the same answer.
template <class Work>
bool finishes_within(double seconds, Work work) {
  const Stop stop(seconds);
  try {
    const StopScope scope(stop);
    work();
    return true;
  } catch (const Stopped&) {
    if (!stop.expired()) throw;
    return false;
  }
}

// Every loop that can run long reports its work here, in steps of roughly a nanosecond. May throw.
void checkpoint(uint64_t steps);

// This is for a step of a single pass over a matrix. Short steps are not reported, as the whole pass is then
// short too.
inline void checkpoint_in_pass(uint64_t steps) {
  if (steps >= 128) checkpoint(steps);
}

}  // namespace equicode
