#include "kinds/function/parities.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "kinds/matrix/relation.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// A strip is 256 columns of one row, and a band is 32 rows. The tables for one of each fit into the first
// cache.
constexpr size_t kStripWords = 4;
constexpr size_t kBandRows = 32;
using Strip = std::array<uint64_t, kStripWords>;
using SubsetSums = std::array<Strip, 256>;

Strip operator^(const Strip& a, const Strip& b) {
  Strip sum = a;
  for (size_t w = 0; w < kStripWords; w++) sum[w] ^= b[w];
  return sum;
}

// Tabulates the sums of all subsets of the eight rows from `first` on, within the strip that starts at
// `word`.
void tabulate(const BitMatrix& matrix, size_t first, size_t word, SubsetSums& sums) {
  for (size_t i = 0; i < 8; i++) {
    Strip row{};
    if (first + i < matrix.rows())
      std::copy_n(&matrix[first + i][word], std::min(kStripWords, matrix.words() - word), row.begin());
    for (size_t subset = 0; subset < size_t{1} << i; subset++)
      sums[subset + (size_t{1} << i)] = sums[subset] ^ row;
  }
}

// Squares a symmetric matrix by the method of the Four Russians. Only the lower half is computed.
BitMatrix square(const BitMatrix& matrix) {
  const size_t n = matrix.rows();
  const size_t bands = ceil_div(n, kBandRows);
  std::vector<uint32_t> subsets(bands *
                                n);  // For each band, which of its rows go into each row of the result.
  for (size_t i = 0; i < n; i++) {
    for (size_t band = 0; band < bands; band++)
      subsets[(band * n) + i] = static_cast<uint32_t>(matrix[i][band / 2] >> (kBandRows * (band % 2)));
  }
  BitMatrix lower(n, n);
  std::vector<SubsetSums> tables(kBandRows / 8);
  for (size_t word = 0; word < matrix.words(); word += kStripWords) {
    std::vector<Strip> strips(n);
    for (size_t band = 0; band < bands; band++) {
      for (size_t t = 0; t < tables.size(); t++)
        tabulate(matrix, (band * kBandRows) + (8 * t), word, tables[t]);
      for (size_t i = 64 * word; i < n; i++) {
        const uint32_t subset = subsets[(band * n) + i];
        strips[i] = strips[i] ^ tables[0][subset & 255] ^ tables[1][(subset >> 8) & 255] ^
                    tables[2][(subset >> 16) & 255] ^ tables[3][subset >> 24];
      }
      checkpoint(4 * n);
    }
    for (size_t i = 64 * word; i < n; i++)
      std::copy_n(strips[i].begin(), std::min(kStripWords, matrix.words() - word), &lower[i][word]);
  }
  return lower.mirrored();
}

}  // namespace

void hash_by_parities(const BitMatrix& graph, std::span<uint32_t> keys) {
  BitMatrix odd = square(graph);
  for (size_t vertex = 0; vertex < keys.size(); vertex++) {
    const auto all = static_cast<uint32_t>(count_ones(odd[vertex]));
    std::ranges::transform(odd[vertex], graph[vertex], odd[vertex].begin(), std::bit_and());
    keys[vertex] = mix32(mix32(all) + static_cast<uint32_t>(count_ones(odd[vertex])));
  }
  // Many vertices agree in those two numbers by chance, but hardly in those of their neighbours.
  Buffer<uint32_t> sums(round_up(keys.size(), 64));
  Relation(graph, graph).add(keys.data(), sums.data());
  for (size_t vertex = 0; vertex < keys.size(); vertex++) keys[vertex] += mix32(sums[vertex]);
}

}  // namespace equicode
