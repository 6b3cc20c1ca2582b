#include "words/sink.hpp"

#include <mutex>

#include "runtime/activity.hpp"

namespace equicode {
namespace {

class LockedSink : public WordSink {
 public:
  explicit LockedSink(WordSink& sink) : WordSink(sink.radius()), sink_(sink) {}

  void take(const uint64_t* word, uint32_t weight) override {
    const std::scoped_lock lock(mutex_);
    if (weight <= sink_.radius()) sink_.take(word, weight);
    shrink_to(sink_.radius());
  }

 private:
  WordSink& sink_;
  std::mutex mutex_;
};

}  // namespace

void share_scan(size_t shares, uint64_t steps, WordSink& sink,
                const std::function<void(Shares&, WordSink&)>& scan) {
  Shares remaining(shares);
  if (steps < kLongScan) {
    scan(remaining, sink);
    return;
  }
  const Activity activity(Activity::current(), [&] { return remaining.fraction_taken(); });
  const size_t threads = threads_for(steps);
  LockedSink locked(sink);
  run_on_threads(threads, [&] { scan(remaining, threads > 1 ? locked : sink); });
}

}  // namespace equicode
