#include "sift/class_table.hpp"

#include <algorithm>
#include <functional>

namespace equicode {

uint32_t ClassTable::add(std::string_view form) {
  const uint32_t number = index_.insert(std::hash<std::string_view>{}(form), static_cast<uint32_t>(size()),
                                        [&](uint32_t other) { return forms_[other] == form; });
  if (number == size()) forms_.push_back(keep(form));
  return number;
}

std::string_view ClassTable::keep(std::string_view form) {
  constexpr size_t kPageBytes = size_t{1} << 18;
  if (pages_.empty() || pages_.back().size() + form.size() > pages_.back().capacity()) {
    pages_.emplace_back().reserve(std::max(kPageBytes, form.size()));
  }
  const size_t start = pages_.back().size();
  return std::string_view(pages_.back().append(form)).substr(start);
}

}  // namespace equicode
