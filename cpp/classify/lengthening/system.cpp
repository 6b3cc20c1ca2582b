#include "classify/lengthening/system.hpp"

#include <algorithm>

namespace equicode {

// Comparisons vectorise where looking up would not.
void add_split(std::span<const Element> picks, std::span<const Part> split, const int16_t* sums,
               int16_t* out) {
  for (size_t a = 0; a < split.size(); a++) {
    if (split[a] == 0) continue;
    const auto part = static_cast<int16_t>(split[a]);
    const auto entry = static_cast<Element>(a);
    for (size_t u = 0; u < picks.size(); u++)
      out[u] = static_cast<int16_t>(sums[u] + (picks[u] == entry ? part : 0));
    sums = out;
  }
}

Element greatest_shift(const Field& field, std::span<const Part> split) {
  Element best = 0;
  for (unsigned shift = 1; shift < split.size(); shift++) {
    const Element* shifted = field.sums(static_cast<Element>(shift));
    const Element* rival = field.sums(best);
    size_t a = 0;
    while (a + 1 < split.size() && split[shifted[a]] == split[rival[a]]) a++;
    if (split[shifted[a]] > split[rival[a]]) best = static_cast<Element>(shift);
  }
  return best;
}

bool is_fixed_by_shift(const Field& field, std::span<const Part> split, Element shift) {
  const Element* shifted = field.sums(shift);
  for (size_t a = 0; a < split.size(); a++) {
    if (split[shifted[a]] != split[a]) return false;
  }
  return true;
}

}  // namespace equicode
