// Lists the light words of a binary code with sparse checks, by growing them along the checks that they
// violate.
//
// If a part of a word violates a check, the rest of the word meets that check. So a search that starts from
// the first column of the word, and branches on which column of a violated check is the first to be added,
// reaches every minimal word exactly once. Its cost depends on the weights of the checks and hardly on the
// length.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "field/matrix.hpp"
#include "words/sink.hpp"

namespace equicode {

class Clusters {
 public:
  // The rows are the checks. The search is quickest if the lightest come first.
  explicit Clusters(const Matrix& checks);

  // Gives `sink` the minimal words within its final radius, once each, and possibly some other words.
  void scan(WordSink& sink) const;

  // Rough nanoseconds, from a sample of the search tree.
  [[nodiscard]] uint64_t cost(size_t radius) const;

 private:
  class Walk;

  size_t length_;
  std::vector<std::vector<Point>> columns_of_check_;
  // The checks up to this one are light. The others are looked at only when all of those hold.
  size_t light_checks_ = 0;
  std::vector<std::vector<uint32_t>> light_checks_of_column_;
  size_t most_checks_of_column_ = 0;
  Matrix heavy_syndromes_;  // A row for each column.
};

}  // namespace equicode
