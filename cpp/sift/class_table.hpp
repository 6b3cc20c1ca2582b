// Numbers the distinct canonical forms in the order in which they appear.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace equicode {

// Whole forms are kept and compared; the hash only finds candidates.
class ClassTable {
 public:
  using Hash = uint32_t (*)(std::string_view);
  static uint32_t default_hash(std::string_view form);

  explicit ClassTable(Hash hash = default_hash) : hash_(hash), slots_(64) {}

  [[nodiscard]] size_t size() const { return forms_.size(); }

  [[nodiscard]] std::string_view form(size_t number) const { return forms_.at(number); }

  // The number of this form, which is `size()` before the call if it is new.
  uint32_t add(std::string_view form);

 private:
  static constexpr uint32_t kEmpty = UINT32_MAX;

  struct Slot {
    uint32_t hash = 0;
    uint32_t number = kEmpty;
  };

  void grow();
  std::string_view keep(std::string_view form);

  Hash hash_;
  std::vector<Slot> slots_;
  std::deque<std::string_view> forms_;
  std::deque<std::string> pages_;  // Filled only up to their capacity, so that they never move.
};

}  // namespace equicode
