// A fast path for tidy Q-Extension files. The reader in Python takes everything else and reports all errors.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <string_view>

#include "sift/batch.hpp"

namespace equicode {

// For each accepted q, the element that each number in the file stands for.
using Numberings = std::map<unsigned, std::array<Element, Field::kMaxOrder>>;

struct ScanEnd {
  size_t offset = 0;
  size_t lines = 0;
};

// Appends matrices from the start of `text` for as long as they are tidy: empty lines, `? k n q [name]`, k
// lines of exactly n entries (packed digits for q < 10, else each followed by a comma), and after any empty
// lines the `?` of the next. Returns where the last of them ended.
ScanEnd scan_qextension(std::string_view text, const Numberings& numberings, CodeBatch& batch);

}  // namespace equicode
