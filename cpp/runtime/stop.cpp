#include "runtime/stop.hpp"

#include <algorithm>

#include "runtime/activity.hpp"
#include "runtime/memory.hpp"

namespace equicode {
namespace {

constexpr uint64_t kStepsBetweenPolls = 1 << 20;
constexpr double kSecondsBetweenInterrupts = 0.05;

thread_local StopScope* innermost = nullptr;
thread_local uint64_t steps_since_poll = 0;

}  // namespace

StopScope::StopScope(const Stop& stop, Interrupt interrupt)
    : stop_(stop), interrupt_(interrupt), last_interrupt_(stop.elapsed()), outer_(innermost) {
  innermost = this;
  stop.scopes_++;
}

StopScope::~StopScope() {
  innermost = outer_;
  stop_.scopes_--;
}

const Stop* StopScope::stop_with_threads() {
  const StopScope* scope = innermost;
  while (scope != nullptr && scope->stop_.threads_ == 0) scope = scope->outer_;
  return scope == nullptr ? nullptr : &scope->stop_;
}

size_t StopScope::usable_threads() {
  const Stop* stop = stop_with_threads();
  return stop == nullptr ? 1 : 1 + stop->threads_ - std::min<size_t>(stop->threads_, stop->scopes_);
}

StopScope::Loan::Loan(size_t threads) : lender_(stop_with_threads()), threads_(threads) {
  if (lender_ != nullptr) lender_->scopes_ += threads_;
}

StopScope::Loan::~Loan() {
  if (lender_ != nullptr) lender_->scopes_ -= threads_;
}

void StopScope::poll() {
  require_memory(0);
  for (StopScope* scope = innermost; scope != nullptr; scope = scope->outer_) {
    if (scope->stop_.expired()) throw Stopped(Activity::current());
    const double now = scope->stop_.elapsed();
    if (scope->interrupt_ != nullptr && now - scope->last_interrupt_ >= kSecondsBetweenInterrupts) {
      scope->last_interrupt_ = now;
      scope->interrupt_();
    }
  }
}

void checkpoint(uint64_t steps) {
  steps_since_poll += steps;
  if (steps_since_poll < kStepsBetweenPolls) return;
  steps_since_poll = 0;
  StopScope::poll();
}

}  // namespace equicode
