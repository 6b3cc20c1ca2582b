// Many objects for the core to work on. Codes take only a few allocations.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "code/canonical.hpp"
#include "kinds/interface/input.hpp"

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

  // The code must be valid. One that stands for another object has a tag, which says what and becomes part of
  // its form.
  void append(const CodeView& code, std::string_view tag = {});
  [[nodiscard]] std::string_view tag(size_t index) const;

 private:
  struct Ends {
    size_t entries = 0;
    size_t colors = 0;
    size_t name = 0;
    size_t tag = 0;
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
  std::string tags_;
};

struct MatrixBatch {
  std::vector<MatrixInput> inputs;  // Valid ones.
};

}  // namespace equicode
