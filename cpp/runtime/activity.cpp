#include "runtime/activity.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>

namespace equicode {
namespace {

struct Board {
  std::mutex mutex;
  std::vector<const Activity*> activities;
  std::vector<std::string> reports;
  std::atomic<bool> wants_reports = false;
};

// Never destroyed, as threads may still work while the process ends.
Board& board() {
  static auto* const instance = new Board;
  return *instance;
}

thread_local const Activity* innermost_activity = nullptr;

}  // namespace

Activity::Activity(std::string text, Fraction fraction)
    : text_(std::move(text)), fraction_(std::move(fraction)), outer_(innermost_activity) {
  const std::scoped_lock lock(board().mutex);
  if (fraction_ || text_ != current()) board().activities.push_back(this);
  innermost_activity = this;
}

Activity::~Activity() {
  innermost_activity = outer_;
  const std::scoped_lock lock(board().mutex);
  std::erase(board().activities, this);
}

std::string Activity::current() {
  return innermost_activity == nullptr ? "" : innermost_activity->text_;
}

// Threads that share one activity repeat its text, and one of them may know the fraction.
std::optional<std::pair<std::string, std::optional<double>>> Activity::latest() {
  const std::scoped_lock lock(board().mutex);
  if (board().activities.empty()) return std::nullopt;
  std::pair<std::string, std::optional<double>> result = {board().activities.back()->text_, std::nullopt};
  for (const Activity* activity : board().activities) {
    if (activity->fraction_ && activity->text_ == result.first) result.second = activity->fraction_();
  }
  return result;
}

bool Activity::error_bound_would_help() {
  const std::scoped_lock lock(board().mutex);
  return std::ranges::any_of(board().activities,
                             [](const Activity* activity) { return activity->advises_error_bound_.load(); });
}

bool want_reports(bool wanted) {
  return board().wants_reports.exchange(wanted);
}

bool reports_are_wanted() {
  return board().wants_reports;
}

void add_report(std::string line) {
  const std::scoped_lock lock(board().mutex);
  board().reports.push_back(std::move(line));
}

std::vector<std::string> take_reports() {
  const std::scoped_lock lock(board().mutex);
  return std::exchange(board().reports, {});
}

std::string as_power_of_two(uint64_t number) {
  return std::string(number == UINT64_MAX ? "over 2^" : "2^")
      .append(std::to_string(std::bit_width(number / 2)));
}

}  // namespace equicode
