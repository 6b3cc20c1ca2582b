// The text of the classes that a sifting prints. Python gives the wording, and this fills it in.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "sift/canonization.hpp"
#include "sift/spelling.hpp"

namespace equicode {

struct ListingStyle {
  // The text of one class. In it stand %c for the number of the class, %i for the index of its first member,
  // %k for its key, %o for its group order, %q, %n, %h for the number of rows, %N for the name, %r for the
  // rows and %R for the rows of the canonical form.
  std::string_view pattern;
  // These go around a name. A code without a name gets neither.
  std::string_view before_name;
  std::string_view after_name;
  MatrixLayout layout;
  bool aligns_entries = false;
  bool needs_independent_rows = false;
  unsigned largest_field = 0;
};

struct ListedClasses {
  std::span<const size_t> places;  // Of the first members, in the batch.
  std::span<const std::string_view> keys;
  uint64_t first_number;
  uint64_t index_of_batch;
};

// Gives nothing if one of the classes needs more care than this takes: for a name that may have to be
// escaped, an order beyond 64 bits, a code without rows, or one that the style rules out.
std::optional<std::string> list_classes(const CodeBatch& batch, const Canonization& work,
                                        const ListedClasses& classes, const ListingStyle& style);

}  // namespace equicode
