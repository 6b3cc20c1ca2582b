// The hash table of the core. Its user stores the items and numbers them, and the table finds those numbers.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "runtime/buffer.hpp"
#include "runtime/stop.hpp"

namespace equicode {

// A hash only proposes candidates. `is_equal(number)` must tell whether the item with that number is the one
// that is sought, so collisions never confuse two items. Only the low 32 bits of a hash are used.
class HashIndex {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  explicit HashIndex(size_t expected_items = 32) : slots_(std::bit_ceil((2 * expected_items) + 1)) {}

  [[nodiscard]] size_t bytes() const { return slots_.size() * sizeof(Slot); }

  // Returns the number of the item that is sought, or kAbsent.
  template <class IsEqual>
  [[nodiscard]] uint32_t find(uint64_t hash, IsEqual is_equal) const {
    return slots_[place_of(static_cast<uint32_t>(hash), is_equal)].number;
  }

  // Returns the number of an equal item. If there is none, the item is entered under `number`, which is
  // returned.
  template <class IsEqual>
  uint32_t insert(uint64_t hash, uint32_t number, IsEqual is_equal) {
    if (2 * items_ >= slots_.size()) grow();
    Slot& slot = slots_[place_of(static_cast<uint32_t>(hash), is_equal)];
    if (slot.number == kAbsent) {
      slot = {.hash = static_cast<uint32_t>(hash), .number = number};
      items_++;
    }
    return slot.number;
  }

 private:
  struct Slot {
    uint32_t hash = 0;
    uint32_t number = kAbsent;
  };
  using Slots = Buffer<Slot, 2048>;

  // Linear probing ends at the item that is sought, or at the empty slot where it belongs.
  template <class IsEqual>
  [[nodiscard]] size_t place_of(uint32_t hash, IsEqual is_equal) const {
    const size_t mask = slots_.size() - 1;
    size_t place = hash & mask;
    while (slots_[place].number != kAbsent && (slots_[place].hash != hash || !is_equal(slots_[place].number)))
      place = (place + 1) & mask;
    return place;
  }

  [[gnu::noinline]] void grow() {
    if (slots_.size() > UINT32_MAX) throw TooLarge("a table would hold more than 2^31 items");
    const Slots old = std::exchange(slots_, Slots(2 * slots_.size()));
    for (const Slot& slot : old) {
      if (slot.number != kAbsent) slots_[place_of(slot.hash, [](uint32_t) { return false; })] = slot;
    }
  }

  Slots slots_;
  size_t items_ = 0;
};

}  // namespace equicode
