// What refinement saw along a path of the search tree, compared on the fly with the best path so far.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "runtime/buffer.hpp"

namespace equicode {

// Traces are ordered lexicographically, and less is better.
class Trace {
 public:
  enum class Standing : uint8_t { kBetter, kEqual, kWorse };

  // Compares this trace, as far as it goes, with the best one.
  [[nodiscard]] Standing standing() const { return standing_; }
  // A refinement may stop at once when this holds.
  [[nodiscard]] bool is_worse() const { return standing_ == Standing::kWorse; }
  [[nodiscard]] size_t size() const { return values_.size(); }
  [[nodiscard]] std::span<const uint64_t> values() const { return values_; }
  [[nodiscard]] std::span<const uint64_t> best() const { return best_; }

  // Records one step of refinement: a digest of what it saw, and whether it split a cell.
  void record(uint64_t digest, bool split) {
    const uint64_t value = digest << 1 | (split ? 1 : 0);
    if (standing_ == Standing::kEqual) {
      const size_t i = values_.size();
      if (i == best_.size() || value > best_[i]) {
        standing_ = Standing::kWorse;
      } else if (value < best_[i]) {
        standing_ = Standing::kBetter;
      }
      deviation_ = i;
    }
    values_.push_back(value);
  }

  // A refinement asks this before a step that may only confirm that it has ended. If the best path split
  // nothing there, the step may be left out. Should this path end in an automorphism, the guess was right.
  // Otherwise the search comes back and takes the step.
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

  // Ends the trace at a leaf. A proper prefix of the best trace is better than it.
  void close() {
    if (standing_ != Standing::kEqual || values_.size() == best_.size()) return;
    standing_ = Standing::kBetter;
    deviation_ = values_.size();
  }

  // Returns to an earlier node of the path, at which the trace had this size.
  void rewind(size_t size) {
    values_.resize(size);
    if (size <= deviation_) standing_ = Standing::kEqual;
  }

  void keep_as_best() {
    best_ = values_;
    standing_ = Standing::kEqual;
  }

  // Compares the path so far with a best trace that was found elsewhere.
  void set_best(std::span<const uint64_t> best) {
    best_.assign(best);
    const auto [own, other] = std::ranges::mismatch(values_, best_);
    deviation_ = static_cast<size_t>(own - values_.begin());
    if (own == values_.end()) {
      standing_ = Standing::kEqual;
    } else {
      standing_ = other == best_.end() || *own > *other ? Standing::kWorse : Standing::kBetter;
    }
  }

 private:
  Buffer<uint64_t, 512> values_;
  Buffer<uint64_t, 512> best_;
  Standing standing_ = Standing::kBetter;
  size_t deviation_ = 0;  // Unless the standing is equal, this many values agree with the best trace.
  bool may_guess_ = true;
  bool has_guessed_ = false;
};

}  // namespace equicode
