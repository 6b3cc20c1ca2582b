// Many codes in a few allocations.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "canon/canonical.hpp"

namespace equicode {

inline constexpr size_t kMaxLength = size_t{1} << 22;
inline constexpr size_t kMaxEntries = size_t{1} << 30;

// A generator matrix without padding, with what belongs to it.
struct CodeView {
  const Field* field;
  size_t length;
  std::span<const Element> entries;
  std::span<const int64_t> colors;
  std::string_view name;

  // Throws std::invalid_argument unless this is a code within the limits.
  void validate() const;
  [[nodiscard]] Code to_code() const;
};

class CodeBatch {
 public:
  [[nodiscard]] size_t size() const { return records_.size(); }
  [[nodiscard]] CodeView operator[](size_t index) const;

  // The code must be valid.
  void append(const CodeView& code);

 private:
  struct Ends {
    size_t entries = 0;
    size_t colors = 0;
    size_t name = 0;
  };
  struct Record {
    const Field* field = nullptr;
    size_t length = 0;
    Ends ends;
  };

  std::vector<Record> records_;
  std::vector<Element> entries_;
  std::vector<int64_t> colors_;
  std::string names_;
};

}  // namespace equicode
