// Graphs and digraphs, with or without loops.
#pragma once

#include <cstddef>

#include "kinds/interface/input.hpp"

namespace equicode {

inline constexpr size_t kMaxVertices = 4096;

// An adjacency matrix under one permutation of its rows and columns. Only the columns have colours.
extern const InputKind kGraphInput;

}  // namespace equicode
