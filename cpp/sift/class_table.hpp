// Numbers the distinct canonical forms in the order in which they appear.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "runtime/hash_index.hpp"

namespace equicode {

// Whole forms are kept and compared; the hash only finds candidates.
class ClassTable {
 public:
  [[nodiscard]] size_t size() const { return forms_.size(); }

  [[nodiscard]] std::string_view form(size_t number) const { return forms_.at(number); }

  // The number of this form, which is `size()` before the call if it is new.
  uint32_t add(std::string_view form);

 private:
  std::string_view keep(std::string_view form);

  HashIndex index_;
  std::deque<std::string_view> forms_;
  std::deque<std::string> pages_;  // Filled only up to their capacity, so that they never move.
};

}  // namespace equicode
