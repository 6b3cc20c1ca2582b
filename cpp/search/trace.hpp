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

  // One step of refinement: a digest of what it saw, and whether it split a cell.
  void record(uint64_t digest, bool split) {
    const uint64_t value = digest << 1 | (split ? 1 : 0);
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

  // Asked before a step that only confirms that refinement has ended. If the best path split nothing there,
  // the step may be left out: should this path end in an automorphism, the guess was right, and otherwise
  // the search comes back.
  bool guess_no_split() {
    const size_t i = values_.size();
    if (!may_guess_ || standing_ != Standing::kEqual || i == best_.size() || (best_[i] & 1) != 0)
      return false;
    values_.push_back(best_[i]);
    has_guessed_ = true;
    return true;
  }
  [[nodiscard]] bool has_guessed() const { return has_guessed_; }
  // After a wrong guess there are none until the next automorphism, so few are wasted.
  void settle_guesses(bool were_right) {
    may_guess_ = were_right;
    has_guessed_ = false;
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
  Buffer<uint64_t, 512> values_;
  Buffer<uint64_t, 512> best_;
  Standing standing_ = Standing::kBetter;
  bool may_guess_ = true;
  bool has_guessed_ = false;
};

}  // namespace equicode
