#include "sift/class_table.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "runtime/stop.hpp"

namespace equicode {

uint32_t ClassTable::default_hash(std::string_view form) {
  return static_cast<uint32_t>(std::hash<std::string_view>{}(form));
}

uint32_t ClassTable::add(std::string_view form) {
  if (2 * size() >= slots_.size()) grow();
  const uint32_t hash = hash_(form);
  const size_t mask = slots_.size() - 1;
  size_t i = hash & mask;
  for (; slots_[i].number != kEmpty; i = (i + 1) & mask) {
    if (slots_[i].hash == hash && forms_[slots_[i].number] == form) return slots_[i].number;
  }
  forms_.push_back(keep(form));
  slots_[i] = {.hash = hash, .number = static_cast<uint32_t>(size() - 1)};
  return slots_[i].number;
}

void ClassTable::grow() {
  if (slots_.size() > UINT32_MAX) throw TooLarge("there are more than 2^31 classes");
  std::vector<Slot> slots(2 * slots_.size());
  const size_t mask = slots.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.number == kEmpty) continue;
    size_t i = slot.hash & mask;
    while (slots[i].number != kEmpty) i = (i + 1) & mask;
    slots[i] = slot;
  }
  slots_ = std::move(slots);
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
