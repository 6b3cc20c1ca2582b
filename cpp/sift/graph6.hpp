// nauty's graph6, sparse6 and digraph6, one graph a line.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "sift/batch.hpp"

namespace equicode {

// The tags that the inputs get.
struct GraphTags {
  std::string graph;
  std::string digraph;
};

struct GraphScanEnd {
  size_t offset = 0;
  size_t lines = 0;
  std::string error;  // What is wrong with the line after those, if anything.
};

// Appends the graphs of whole lines, until the text ends, a line is faulty or the batch is large.
GraphScanEnd scan_graph6(std::string_view text, const GraphTags& tags, MatrixBatch& batch);

}  // namespace equicode
