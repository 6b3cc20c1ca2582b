// The kernels, written once with the compiler's vector types. An instruction set `Isa` supplies:
//   kBytes, kRowBytes       its vector width, and the width for rows (at most kRowAlignment)
//   lookup(table, nibbles)  16-entry table look-up in each byte of a row vector
//   popcounts(limbs)        of each 64-bit lane
//   at_most(limbs, bound)   a bit for each lane
//   dot_pairs(a, b)         products of signed 16-bit lanes, neighbours added in 32 bits
//
// Each `Isa` is local to its source file, and so is everything instantiated from here. For the reason
// given in kernels.hpp, call nothing from the standard library.
#pragma once

#include "field/kernels.hpp"

namespace equicode {

template <class Lane, size_t Bytes>
using Vector [[gnu::vector_size(Bytes)]] = Lane;

template <class Isa>
class GenericKernels {
 public:
  static constexpr Kernels table(const char* name) {
    return {.name = name,
            .add_multiple = add_multiple,
            .scale = scale,
            .clear_column = clear_column,
            .distances = distances,
            .near_words = near_words,
            .shear = shear,
            .hash_incidence = hash_incidence,
            .rank_keys = rank_keys};
  }

 private:
  using Row = Vector<uint8_t, Isa::kRowBytes>;
  using Limbs = Vector<uint64_t, Isa::kBytes>;
  using Counts = Vector<uint32_t, Isa::kBytes>;
  using Hashes = Vector<uint16_t, Isa::kBytes>;
  static constexpr size_t kLimbLanes = Isa::kBytes / 8;
  static constexpr size_t kCountLanes = Isa::kBytes / 4;
  static constexpr size_t kHashLanes = Isa::kBytes / 2;

  template <class V>
  static V load(const void* from) {
    V value;
    __builtin_memcpy(&value, from, sizeof value);
    return value;
  }

  template <class V>
  static void store(void* to, V value) {
    __builtin_memcpy(to, &value, sizeof value);
  }

  // Arithmetic on rows. Each kind of field has `product(factor, x)` and `sum(x, y)`.

  struct Binary {
    static Row product(uint8_t factor, Row x) { return x & factor; }
    static Row sum(Row x, Row y) { return x ^ y; }
  };

  template <bool Prime, bool TwoNibbles>
  struct ByNibbles {
    const uint8_t* tables;
    uint8_t p;

    [[nodiscard]] Row product(uint8_t factor, Row x) const {
      const uint8_t* low = tables + (size_t{factor} * 32);
      if constexpr (TwoNibbles) return sum(Isa::lookup(low, x & 15), Isa::lookup(low + 16, x >> 4));
      return Isa::lookup(low, x);
    }
    [[nodiscard]] Row sum(Row x, Row y) const {
      if constexpr (!Prime) return x ^ y;
      const Row gap = p - y;  // x + y could overflow a byte.
      return x - gap + (x < gap ? Row{} + p : Row{});
    }
  };

  struct ByTables {
    const FieldTables& field;

    [[nodiscard]] Row product(uint8_t factor, Row x) const {
      const uint8_t* products = field.products + (size_t{factor} * field.order);
      for (size_t i = 0; i < sizeof x; i++) x[i] = products[x[i]];
      return x;
    }
    [[nodiscard]] Row sum(Row x, Row y) const {
      for (size_t i = 0; i < sizeof x; i++) x[i] = field.sums[(x[i] * field.order) + y[i]];
      return x;
    }
  };

  template <class Task>
  static void with_arithmetic(const FieldTables& field, Task task) {
    const uint8_t* tables = field.nibble_products;
    const auto p = static_cast<uint8_t>(field.characteristic);
    if (field.order == 2) {
      task(Binary{});
    } else if (p == 2) {
      field.order <= 16 ? task(ByNibbles<false, false>{tables, p}) : task(ByNibbles<false, true>{tables, p});
    } else if (p == field.order) {
      field.order <= 16 ? task(ByNibbles<true, false>{tables, p}) : task(ByNibbles<true, true>{tables, p});
    } else {
      task(ByTables{field});
    }
  }

  template <class Arithmetic>
  static void add_row(Arithmetic field, uint8_t* target, const uint8_t* source, uint8_t factor, size_t size) {
    for (size_t i = 0; i < size; i += sizeof(Row)) {
      store(target + i, field.sum(load<Row>(target + i), field.product(factor, load<Row>(source + i))));
    }
  }

  static void add_multiple(const FieldTables& field, uint8_t* target, const uint8_t* source, uint8_t factor,
                           size_t size) {
    with_arithmetic(field, [&](auto arithmetic) { add_row(arithmetic, target, source, factor, size); });
  }

  static void scale(const FieldTables& field, uint8_t* target, const uint8_t* source, uint8_t factor,
                    size_t size) {
    with_arithmetic(field, [&](auto arithmetic) {
      for (size_t i = 0; i < size; i += sizeof(Row)) {
        store(target + i, arithmetic.product(factor, load<Row>(source + i)));
      }
    });
  }

  static void clear_column(const FieldTables& field, uint8_t* rows, size_t count, size_t stride, size_t pivot,
                           size_t column) {
    const uint8_t* negatives = field.negatives;
    // On short rows a mispredicted branch costs more than adding zero.
    const bool skip_zeros = stride > 2 * kRowAlignment;
    with_arithmetic(field, [=](auto arithmetic) {
      const uint8_t* source = rows + (pivot * stride);
      for (size_t i = 0; i < count; i++) {
        uint8_t* row = rows + (i * stride);
        const auto factor = static_cast<uint8_t>(negatives[row[column]] * (i != pivot));
        if (!skip_zeros || factor != 0) add_row(arithmetic, row, source, factor, stride);
      }
    });
  }

  // Calls visit(i, distances to the words from i on). A zero template argument means "as in the table".
  template <size_t FixedLimbs, size_t FixedPlanes, class Visit>
  static void scan_shape(PackedTableView table, const uint64_t* __restrict word, size_t count, Visit visit) {
    const size_t limbs = FixedLimbs != 0 ? FixedLimbs : table.limbs;
    const size_t planes = FixedPlanes != 0 ? FixedPlanes : table.planes;
    for (size_t i = 0; i < count; i += kLimbLanes) {
      Limbs distance{};
      for (size_t limb = 0; limb < limbs; limb++) {
        Limbs differs{};
        for (size_t part = limb * planes; part < (limb + 1) * planes; part++) {
          differs |= load<Limbs>(table.data + (part * table.stride) + i) ^ word[part];
        }
        distance += Isa::popcounts(differs);
      }
      visit(i, distance);
    }
  }

  template <class Visit>
  static void scan(const PackedTableView& table, const uint64_t* word, size_t count, Visit visit) {
    if (table.planes == 1 && table.limbs == 1) {
      scan_shape<1, 1>(table, word, count, visit);
    } else if (table.planes == 1 && table.limbs == 2) {
      scan_shape<2, 1>(table, word, count, visit);
    } else if (table.planes == 1) {
      scan_shape<0, 1>(table, word, count, visit);
    } else if (table.planes == 2 && table.limbs == 1) {
      scan_shape<1, 2>(table, word, count, visit);
    } else {
      scan_shape<0, 0>(table, word, count, visit);
    }
  }

  static void distances(const PackedTableView& table, const uint64_t* word, size_t count, uint32_t* out) {
    scan(table, word, count, [out](size_t i, Limbs distance) {
      store(out + i, __builtin_convertvector(distance, Vector<uint32_t, Isa::kBytes / 2>));
    });
  }

  static size_t near_words(const PackedTableView& table, const uint64_t* word, size_t count, uint32_t radius,
                           uint32_t* indices) {
    size_t found = 0;
    scan(table, word, count, [=, &found](size_t i, Limbs distance) {
      for (unsigned lanes = Isa::at_most(distance, radius); lanes != 0; lanes &= lanes - 1) {
        const size_t index = i + static_cast<size_t>(__builtin_ctz(lanes));
        if (index < count) indices[found++] = static_cast<uint32_t>(index);
      }
    });
    return found;
  }

  static void shear(const FieldTables& field, const uint32_t* in, uint32_t* out, size_t outer, size_t inner) {
    const size_t q = field.order;
    const size_t slice = outer * q * inner;
    const uint32_t* sources[256];  // NOLINT(*-avoid-c-arrays)
    for (size_t v = 0; v < q; v++) {
      for (size_t x = 0; x < q; x++) {
        const uint8_t* minus_x_times = field.products + (field.negatives[x] * q);
        for (size_t c = 0; c < q; c++) {
          sources[c] = in + (field.sums[(v * q) + minus_x_times[c]] * slice) + (c * inner);
        }
        uint32_t* target = out + (v * slice) + (x * inner);
        for (size_t start = 0; start < slice; start += q * inner) {
          for (size_t j = start; j < start + inner; j += kLaneAlignment) {
            Vector<uint32_t, 4 * kLaneAlignment> total{};
            for (size_t c = 0; c < q; c++) {
              decltype(total) term;
              __builtin_memcpy(&term, sources[c] + j, sizeof term);
              total += term;
            }
            __builtin_memcpy(target + j, &total, sizeof total);
          }
        }
      }
    }
  }

  static Hashes scramble(Hashes x) {
    x = (x ^ (x >> 8) ^ 0x5A17) * 0x88B5;
    x = (x ^ (x >> 7)) * 0xDB2D;
    return x ^ (x >> 9);
  }

  template <size_t Bytes>
  static uint32_t lane_sum(Vector<uint32_t, Bytes> x) {
    if constexpr (Bytes == 16) {
      x += __builtin_shufflevector(x, x, 2, 3, 0, 1);
      return x[0] + x[1];
    } else if constexpr (Bytes == 32) {
      return lane_sum<16>(__builtin_shufflevector(x, x, 0, 1, 2, 3) +
                          __builtin_shufflevector(x, x, 4, 5, 6, 7));
    } else {
      return lane_sum<32>(__builtin_shufflevector(x, x, 0, 1, 2, 3, 4, 5, 6, 7) +
                          __builtin_shufflevector(x, x, 8, 9, 10, 11, 12, 13, 14, 15));
    }
  }

  static void hash_incidence(const IncidenceView& incidence, const uint16_t* point_colors,
                             const uint32_t* asked, size_t count, uint32_t* sums) {
    constexpr size_t kVectors = kLinesPerBlock / kHashLanes;
    const size_t points = incidence.points;
    for (size_t block = 0; block < incidence.blocks; block++) {
      const int16_t* entries = incidence.entries + (block * points * kLinesPerBlock);
      Hashes lines[kVectors] = {};  // NOLINT(*-avoid-c-arrays)
      for (size_t point = 0; point < points; point++) {
        for (size_t v = 0; v < kVectors; v++) {
          lines[v] +=
              load<Hashes>(entries + (point * kLinesPerBlock) + (v * kHashLanes)) * point_colors[point];
        }
      }
      for (auto& line : lines) line = scramble(line);
      for (size_t i = 0; i < count; i++) {
        const int16_t* row = entries + (asked[i] * kLinesPerBlock);
        Counts total{};
        for (size_t v = 0; v < kVectors; v++)
          total += Isa::dot_pairs(load<Hashes>(row + (v * kHashLanes)), lines[v]);
        sums[asked[i]] += lane_sum<Isa::kBytes>(total);
      }
    }
  }

  static void rank_keys(const uint32_t* keys, size_t count, uint32_t* ranks) {
    for (size_t i = 0; i < count; i += kCountLanes) {
      const auto own = load<Counts>(keys + i);
      Vector<int32_t, Isa::kBytes> rank{};
      for (size_t j = 0; j < count; j++) rank -= keys[j] < own;
      store(ranks + i, rank);
    }
  }
};

}  // namespace equicode
