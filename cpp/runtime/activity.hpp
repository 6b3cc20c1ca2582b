// What long native work is doing, for progress displays, for messages about limits, and for reports on
// request.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace equicode {

// Describes the work of this thread while it lives. It takes a lock, so it is not for work of microseconds.
class Activity {
 public:
  using Fraction = std::function<double()>;

  // `text` reads like "seeking words". Any thread may call `fraction`.
  explicit Activity(std::string text, Fraction fraction = nullptr);
  ~Activity();
  Activity(const Activity&) = delete;
  Activity& operator=(const Activity&) = delete;

  // Returns the text of the innermost activity of this thread, or an empty string.
  static std::string current();
  // Returns the latest activity of any thread, with the fraction of it that is done if that is known.
  static std::optional<std::pair<std::string, std::optional<double>>> latest();

  // Notes that a method with an error bound would do this work much sooner.
  void advise_error_bound() { advises_error_bound_ = true; }
  // Whether any work that is going on has noted so.
  static bool error_bound_would_help();

 private:
  std::atomic<bool> advises_error_bound_ = false;
  std::string text_;
  Fraction fraction_;
  const Activity* outer_;
};

// Reports are kept, for the whole process, from when they are asked for until they are taken.
bool want_reports(bool wanted);
bool reports_are_wanted();
void add_report(std::string line);
std::vector<std::string> take_reports();

// Writes the number roughly, such as "2^37".
std::string as_power_of_two(uint64_t number);

}  // namespace equicode
