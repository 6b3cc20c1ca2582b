// What refinement saw along a path of the search tree, compared on the fly with the best path so far.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/buffer.hpp"

namespace equicode {

// Traces are ordered lexicographically, and less is better.
class Trace {
 public:
  enum class Standing : uint8_t { kBetter, kEqual, kWorse };

  // Against the best trace, as far as this one goes.
  [[nodiscard]] Standing standing() const { return standing_; }
  // A refinement may stop at once when this holds.
  [[nodiscard]] bool is_worse() const { return standing_ == Standing::kWorse; }
  [[nodiscard]] size_t size() const { return values_.size(); }

  void record(uint64_t value) {
    if (standing_ == Standing::kEqual) {
      const size_t i = values_.size();
      if (i == best_.size() || value > best_[i]) {
        standing_ = Standing::kWorse;
      } else if (value < best_[i]) {
        standing_ = Standing::kBetter;
      }
    }
    values_.push_back(value);
  }

  // At a leaf, where a proper prefix of the best trace is better.
  void close() {
    if (standing_ == Standing::kEqual && values_.size() < best_.size()) standing_ = Standing::kBetter;
  }

  // Returns to a node that is on the best path or ties with it.
  void rewind(size_t size) {
    values_.resize(size);
    standing_ = Standing::kEqual;
  }

  void keep_as_best() { best_ = values_; }

 private:
  Buffer<uint64_t> values_;
  Buffer<uint64_t> best_;
  Standing standing_ = Standing::kBetter;
};

}  // namespace equicode
