// Finds the light combinations of rows that vanish on a window of columns, by meeting in the middle.
//
// A combination is the difference of two halves, which agree on the window. The halves on one side are sorted
// into buckets by their entries there, and each half on the other side is compared with its own bucket only.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "words/combination_table.hpp"

namespace equicode {

// The combinations of exactly `count` of the rows from `first` to `end`.
struct RowChoice {
  size_t first;
  size_t end;
  size_t count;

  // How many there are, with all their multiples.
  [[nodiscard]] uint64_t size(unsigned q) const {
    return times(binomial(end - first, count), power(q - 1, count));
  }
};

// A bit for each narrow column in the window.
using Window = Buffer<uint64_t, 64>;

class CollisionSearch {
 public:
  // Receives a combination, narrow and in full. It returns the radius to go on with.
  using Found = std::function<uint32_t(const uint64_t* narrow, const uint64_t* full)>;

  // A half takes one combination from each of its choices. The `stored` halves must fit in memory. Of
  // proportional combinations only one is found, provided that the first `streamed` choice has a row.
  CollisionSearch(const RowMultiples& multiples, std::span<const RowChoice> stored,
                  std::span<const RowChoice> streamed);

  // Finds the combinations that vanish on the window and have at most `radius` nonzero narrow entries.
  void run(const Window& window, uint32_t radius, const Found& found);

  // Rough nanoseconds for one run, if two halves agree on the window with that chance.
  static double cost(double stored, double streamed, double chance, const Packing& narrow);
  // The most halves that are worth storing.
  static uint64_t capacity(const Packing& narrow) { return (uint64_t{1} << 21) / (1 + narrow.parts()); }

 private:
  // The product of some tables. Its words are numbered in mixed radix, with the largest table as lowest
  // digit.
  class Halves {
   public:
    Halves(const RowMultiples& multiples, std::span<const RowChoice> choices, bool up_to_multiples);

    [[nodiscard]] uint64_t size() const { return size_; }
    // Appends the narrow words with these numbers.
    void write(uint64_t first, size_t count, WordTable& out) const;
    void assemble(uint64_t number, uint64_t* word) const;

   private:
    const RowMultiples& multiples_;
    std::vector<CombinationTable> tables_;
    uint64_t size_ = 1;
  };

  void find_buckets(const WordTable& words, const Window& window, Buffer<uint32_t>& buckets) const;
  void sort_into_buckets(const Window& window);
  uint32_t report(uint64_t number, size_t place, const Window& window, uint32_t radius, const Found& found);

  const RowMultiples& multiples_;
  Halves stored_;
  Halves streamed_;
  WordTable unsorted_;
  WordTable sorted_;
  Buffer<uint32_t> numbers_;  // Of the sorted halves.
  unsigned bucket_bits_ = 1;
  Buffer<uint32_t> starts_;
  WordTable block_;  // Some consecutive streamed halves.
  Buffer<uint32_t> buckets_;
  Buffer<uint32_t> near_;
};

// Whether the narrow word is zero throughout the window.
bool vanishes_on(const Packing& narrow, const uint64_t* word, const Window& window);

}  // namespace equicode
