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

  // Returns the number of this form. A new form gets the next number.
  uint32_t add(std::string_view form);

 private:
  std::string_view keep(std::string_view form);

  HashIndex index_;
  std::deque<std::string_view> forms_;
  // The bytes of the forms. A page is filled only up to its capacity, so it never moves.
  std::deque<std::string> pages_;
};

}  // namespace equicode
