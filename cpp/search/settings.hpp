// What the caller asks of a labelling, and what the labelling of one object came to rest on.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "runtime/error_budget.hpp"

namespace equicode {

// A change that can alter a canonical form must be confined to a new version. The pinned keys in
// tests/release notice one that is not.
inline constexpr uint8_t kNewestFormVersion = 2;

struct Ladder;

struct Settings {
  // Forms that become keys are made as this version prescribes. Without a version, the labelling is free to
  // take any route, and its forms may be compared only with others from the same build.
  std::optional<uint8_t> form_version;
  // The chance of a wrong result that is allowed for each object.
  double error_bound = 0;
  // The invariants by which codes are labelled, if not the usual ones. Tests check each invariant alone.
  const Ladder* ladder = nullptr;
};

// One of these goes through the whole labelling of an object, including that of its parts.
class Context {
 public:
  explicit Context(const Settings& settings) : settings_(settings), error_budget_(settings.error_bound) {}

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] bool is_free() const { return !settings_.form_version; }

  // Whether a method that came with this version may be used.
  [[nodiscard]] bool allows(uint8_t version) const {
    return settings_.form_version.value_or(version) >= version;
  }
  // Records that such a method has shaped the form. Whether this is called must be an invariant of the class.
  void use_version(uint8_t version) { version_used_ = std::max(version_used_, version); }
  // The first byte of the form, with which its key starts.
  [[nodiscard]] uint8_t version_used() const { return version_used_; }

  ErrorBudget& error_budget() { return error_budget_; }

 private:
  Settings settings_;
  ErrorBudget error_budget_;
  uint8_t version_used_ = 1;
};

}  // namespace equicode
