// The inner loops, compiled once for each instruction set and chosen at run time. Every level gives the
// same results.
//
// This header is included where wider instructions are enabled, so it must define no function: the linker
// could keep that copy for processors that lack them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace equicode {

// Rows of field elements are padded with zeros to a multiple of this many bytes.
inline constexpr size_t kRowAlignment = 32;
// Tables of packed words, and arrays of counts or distances, are padded to a multiple of this many entries.
inline constexpr size_t kLaneAlignment = 16;
// Incidence is stored in blocks of this many lines.
inline constexpr size_t kLinesPerBlock = 32;
inline constexpr size_t kBlocksPerPack = 4;

inline constexpr size_t kMaxProbes = 512;

struct FieldTables {
  unsigned order;
  unsigned characteristic;
  const uint8_t* sums;
  const uint8_t* products;
  const uint8_t* negatives;
  // For each c, 16 products c x and 16 products c (16 x). In a prime field or in characteristic 2 a byte
  // is the sum of its nibbles, so two shuffles multiply a vector.
  const uint8_t* nibble_products;
};

template <class Byte>
struct RowsView {
  Byte* data;
  size_t count;
  size_t size;
  size_t stride;
};

// Bit plane `plane` of the 64 coordinates in `limb` of word i is data[(limb * planes + plane) * stride + i].
struct PackedTableView {
  const uint64_t* data;
  size_t stride;
  size_t limbs;
  size_t planes;
};

// The entry of `point` in `line` of `block` is entries[(block * points + point) * kLinesPerBlock + line].
struct IncidenceView {
  const int16_t* entries;
  size_t blocks;
  size_t points;
  // If set, each block holds kBlocksPerPack blocks of zeros and ones, in one bit of each entry apiece.
  bool is_packed;
};

struct Kernels {
  const char* name;

  // Rows are padded; `size` is their length without the padding.
  // target += factor * source
  void (*add_multiple)(const FieldTables&, uint8_t* target, const uint8_t* source, uint8_t factor,
                       size_t size);
  // target = factor * source; they may be the same row.
  void (*scale)(const FieldTables&, uint8_t* target, const uint8_t* source, uint8_t factor, size_t size);
  // product = left * right
  void (*multiply)(const FieldTables&, RowsView<uint8_t> product, RowsView<const uint8_t> left,
                   RowsView<const uint8_t> right);
  // Clears `column` in all other rows with multiples of row `pivot`, whose entry there is 1.
  void (*clear_column)(const FieldTables&, RowsView<uint8_t> rows, size_t pivot, size_t column);
  // Eliminates in the first `prefix` columns of a binary matrix with at most 64 rows and columns. Returns
  // a bit for each pivot column.
  uint64_t (*eliminate_bits)(RowsView<uint8_t> rows, size_t prefix);
  // Column j of `out` is column chosen[j] of `in`, where both have at most 64; 255 in the padding gives zero.
  void (*select_columns)(RowsView<uint8_t> out, RowsView<const uint8_t> in, const uint8_t* chosen);

  // The Hamming distances from `word` to the first `count` words of the table. May write into the padding.
  void (*distances)(const PackedTableView&, const uint64_t* word, size_t count, uint32_t* out);
  // Lists those of the first `count` words that are within `radius` of `word`, and returns their number.
  size_t (*near_words)(const PackedTableView&, const uint64_t* word, size_t count, uint32_t radius,
                       uint32_t* indices);
  // Word i of `probes` is compared with the words of `table` from starts[b] to starts[b + 1], for b =
  // buckets[i]. Lists the i that have one within `radius`, and possibly a few more, and returns their number.
  // The number of comparisons is added to `compared`. There are at most kMaxProbes.
  size_t (*near_in_buckets)(const PackedTableView& table, const uint32_t* starts,
                            const PackedTableView& probes, const uint32_t* buckets, size_t count,
                            uint32_t radius, uint32_t* indices, uint64_t* compared);

  // These count and list the values that are at most `bound`. The padding must exceed every bound.
  size_t (*count_at_most)(const uint32_t* values, size_t count, uint32_t bound);
  void (*list_at_most)(const uint32_t* values, size_t count, uint32_t bound, uint32_t* indices);
  // These do the same for bytes, whose number must be a multiple of 64.
  size_t (*count_bytes_at_most)(const uint8_t* values, size_t count, uint8_t bound);
  void (*list_bytes_at_most)(const uint8_t* values, size_t count, uint8_t bound, uint32_t* indices);

  // weights[x] = how many of fewer than 128 columns have an odd product with x. `weights` starts as zeros,
  // and `size` is a power of two, at least 64.
  void (*walsh_weights)(const uint32_t* columns, size_t count, uint8_t* weights, size_t size);
  // The Walsh-Hadamard transform modulo 2^32, in place.
  void (*walsh_transform)(uint32_t* values, size_t size);
  // out[v][i][x][j] = sum over c of in[v - x c][i][c][j], for field elements v, x, c, i < outer, j < inner.
  void (*shear)(const FieldTables&, const uint16_t* in, uint16_t* out, size_t outer, size_t inner);

  // Hashes each line from its points' colours. Then adds, for each of the `count` points
  // `asked`, the hashes of its lines to sums[point]. Both steps weigh by the entries.
  void (*hash_incidence)(const IncidenceView&, const uint16_t* point_colors, const uint32_t* asked,
                         size_t count, uint32_t* sums);

  // These three take whole padded rows.
  // out[j] = start[j] + how many rows i differ from values[i] in column j. Stops with false if one is below
  // `least`.
  bool (*count_differences)(RowsView<const uint8_t> rows, const uint8_t* values, const uint8_t* start,
                            uint8_t least, uint8_t* out);
  // Applies a fixed hash function to each byte.
  void (*scramble_bytes)(const uint8_t* bytes, uint8_t* hashes, size_t size);
  // The sum of the terms[j] where row[j] differs from `value`.
  uint32_t (*sum_where_different)(const uint8_t* row, uint8_t value, const uint8_t* terms, size_t size);

  // Sets ranks[i] to the number of keys that are less than keys[i]. The time is quadratic, and both arrays
  // must be padded.
  void (*rank_keys)(const uint32_t* keys, size_t count, uint32_t* ranks);

  // Adds weights[i] to sums[j] wherever row i has bit j. `size` counts bits, and `sums` is padded to 32.
  void (*add_weighted_rows)(RowsView<const uint64_t> rows, const uint32_t* weights, uint32_t* sums);
};

extern const Kernels kPortableKernels;
#ifdef EQUICODE_X86_KERNELS
extern const Kernels kAvx2Kernels;
extern const Kernels kAvx512Kernels;
#endif

}  // namespace equicode
