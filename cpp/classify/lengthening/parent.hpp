// A code that is to be lengthened, as distinct points with multiplicities, and the table of its words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "classify/lengthening/system.hpp"
#include "code/canonical.hpp"

namespace equicode {

class Parent {
 public:
  // The colours of `multiset` are the multiplicities of its columns, which are distinct points. Its rows must
  // be independent. Throws TooLarge if its words are too many.
  explicit Parent(const Code& multiset);

  [[nodiscard]] const Field& field() const { return points_.field(); }
  // The points are reordered, and their matrix is in reduced row echelon form.
  [[nodiscard]] const Matrix& points() const { return points_; }
  [[nodiscard]] const std::vector<Part>& multiplicities() const { return multiplicities_; }
  [[nodiscard]] const Buffer<Point>& pivots() const { return pivots_; }
  [[nodiscard]] size_t length() const { return length_; }

  // The entry of each word at each point. Word u has the digits of u, in base q, as its coefficients.
  [[nodiscard]] const Matrix& words() const { return words_; }

  // Counts for each word the columns where it agrees with the new row that these parts describe.
  void count_agreements(std::span<const Part> parts, std::vector<int16_t>& agreements) const;
  // Counts the words that have `count` agreements and have `entry` at `point`.
  [[nodiscard]] size_t count_words(std::span<const int16_t> agreements, size_t count, size_t point,
                                   Element entry) const;

  // These count the words of that weight, and those among them that vanish at `point`.
  [[nodiscard]] size_t words_of_weight(size_t weight) const;
  [[nodiscard]] size_t words_of_weight(size_t weight, size_t point) const;

 private:
  Matrix points_;
  std::vector<Part> multiplicities_;
  Buffer<Point> pivots_;
  size_t length_ = 0;
  Matrix words_;

  // These tables are filled on first use, as most codes have no lengthening.
  void weigh() const;
  mutable std::vector<int16_t> zeros_;
  mutable std::vector<size_t> distribution_;
  mutable std::vector<std::vector<size_t>> vanishing_;
};

// These convert a code without zero columns to its distinct points, coloured by their multiplicities, and
// back.
Code to_multiset(const Matrix& generator);
Matrix from_multiset(const Code& multiset, size_t length);

}  // namespace equicode
