// Where the methods that list words deliver them.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>

#include "runtime/parallel.hpp"

namespace equicode {

enum class WordKind : uint8_t {
  kAll,
  kMinimal,  // Only those whose support contains no other word's, which pencils can find.
};

// Receives packed words, one of each set of proportional ones, in an order that may depend on timing.
class WordSink {
 public:
  explicit WordSink(uint32_t radius) : radius_(radius) {}
  WordSink(const WordSink&) = delete;
  WordSink& operator=(const WordSink&) = delete;
  virtual ~WordSink() = default;

  // Only words up to this weight are of interest. It never grows, and zero ends the search.
  [[nodiscard]] uint32_t radius() const { return radius_.load(std::memory_order_relaxed); }
  virtual void take(const uint64_t* word, uint32_t weight) = 0;

 protected:
  void shrink_to(uint32_t radius) { radius_.store(radius, std::memory_order_relaxed); }

 private:
  std::atomic<uint32_t> radius_;
};

// From about this many nanoseconds on, a scan is worth sharing and describing.
inline constexpr uint64_t kLongScan = 1 << 20;

// Runs `scan` on the threads that are free, with shares to take and a sink that they may all use.
void share_scan(size_t shares, uint64_t steps, WordSink& sink,
                const std::function<void(Shares&, WordSink&)>& scan);

}  // namespace equicode
