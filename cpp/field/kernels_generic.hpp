// The kernels, written once with the compiler's vector types. An instruction set `Isa` supplies:
//   kBytes, kRowBytes       its vector width, and the width for rows (at most kRowAlignment)
//   lookup(table, nibbles)  16-entry table look-up in each byte of a row vector
//   top_bits(row)           the highest bit of each byte
//   from_bits(bits)         a row vector with a 0 or 1 for each bit
//   byte_sums(row)          of each eight bytes, in 64-bit lanes
//   popcounts(limbs)        of each 64-bit lane
//   narrow(limbs)           their low halves
//   at_most(lanes, bound)   a bit for each lane of 32 or 64 bits; all are below 2^31
//   dot_pairs(a, b)         products of signed 16-bit lanes, neighbours added in 32 bits
//
// Each `Isa` is local to its source file, and so is everything instantiated from here. For the reason
// given in kernels.hpp, call nothing from the standard library.
#pragma once

#include "field/kernels.hpp"

namespace equicode {

template <class Lane, size_t Bytes>
using Vector [[gnu::vector_size(Bytes)]] = Lane;

struct HadamardMatrix {
  uint8_t signs[32][32];  // NOLINT(*-avoid-c-arrays)
};

inline constexpr HadamardMatrix kHadamard = []() consteval {
  HadamardMatrix matrix{};
  for (unsigned i = 0; i < 32; i++) {
    for (unsigned j = 0; j < 32; j++) matrix.signs[i][j] = __builtin_parity(i & j) != 0 ? 255 : 1;
  }
  return matrix;
}();

template <class Isa>
class GenericKernels {
 public:
  static constexpr Kernels table(const char* name) noexcept {
    return {.name = name,
            .add_multiple = add_multiple,
            .scale = scale,
            .multiply = multiply,
            .clear_column = clear_column,
            .eliminate_bits = eliminate_bits,
            .select_columns = select_columns,
            .distances = distances,
            .near_words = near_words,
            .near_in_buckets = near_in_buckets,
            .count_at_most = count_at_most,
            .list_at_most = list_at_most,
            .count_bytes_at_most = count_bytes_at_most,
            .list_bytes_at_most = list_bytes_at_most,
            .walsh_weights = walsh_weights,
            .walsh_transform = walsh_transform,
            .shear = shear,
            .hash_incidence = hash_incidence,
            .count_differences = count_differences,
            .scramble_bytes = scramble_bytes,
            .sum_where_different = sum_where_different,
            .rank_keys = rank_keys,
            .add_weighted_rows = add_weighted_rows};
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

  // Arithmetic on rows. Each kind of field has `product(factor, x)` and `sum(x, y)` on its `Unit`.

  struct Binary {
    using Unit = Row;
    static Row product(uint8_t factor, Row x) { return x & factor; }
    static Row sum(Row x, Row y) { return x ^ y; }
  };

  template <bool Prime, bool TwoNibbles>
  struct ByNibbles {
    using Unit = Row;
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

  struct Nine : ByNibbles<false, false> {
    // Adding the two elements as integers gives 3 too much if the low digits carry, and 9 too much if the
    // high ones do.
    static Row sum(Row x, Row y) {
      static constexpr uint8_t kLowDigits[16] = {0, 1, 2, 0, 1, 2, 0, 1, 2};  // NOLINT(*-avoid-c-arrays)
      const Row low = Isa::lookup(kLowDigits, x) + Isa::lookup(kLowDigits, y);
      const Row total = x + y - (low > 2 ? Row{} + 3 : Row{});
      return total > 8 ? total - 9 : total;
    }
  };

  struct ByTables {
    using Unit = uint8_t;
    const uint8_t* products;
    const uint8_t* sums;
    size_t q;

    [[nodiscard]] uint8_t product(uint8_t factor, uint8_t x) const { return products[(factor * q) + x]; }
    [[nodiscard]] uint8_t sum(uint8_t x, uint8_t y) const { return sums[(x * q) + y]; }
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
    } else if (field.order == 9) {
      task(Nine{{tables, p}});
    } else {
      task(ByTables{field.products, field.sums, field.order});
    }
  }

  template <class Arithmetic, class Unit = typename Arithmetic::Unit>
  static void add_row(Arithmetic field, uint8_t* target, const uint8_t* source, uint8_t factor, size_t size) {
    for (size_t i = 0; i < size; i += sizeof(Unit)) {
      store(target + i, field.sum(load<Unit>(target + i), field.product(factor, load<Unit>(source + i))));
    }
  }

  static void add_multiple(const FieldTables& field, uint8_t* target, const uint8_t* source, uint8_t factor,
                           size_t size) {
    with_arithmetic(field, [=](auto arithmetic) { add_row(arithmetic, target, source, factor, size); });
  }

  static void scale(const FieldTables& field, uint8_t* target, const uint8_t* source, uint8_t factor,
                    size_t size) {
    with_arithmetic(field, [=]<class Arithmetic>(Arithmetic arithmetic) {
      using Unit = typename Arithmetic::Unit;
      for (size_t i = 0; i < size; i += sizeof(Unit))
        store(target + i, arithmetic.product(factor, load<Unit>(source + i)));
    });
  }

  static void multiply(const FieldTables& field, RowsView<uint8_t> product, RowsView<const uint8_t> left,
                       RowsView<const uint8_t> right) {
    with_arithmetic(field, [=]<class Arithmetic>(Arithmetic arithmetic) {
      using Unit = typename Arithmetic::Unit;
      for (size_t row = 0; row < left.count; row++) {
        const uint8_t* factors = left.data + (row * left.stride);
        for (size_t j = 0; j < right.size; j += sizeof(Unit)) {
          Unit total{};
          for (size_t i = 0; i < right.count; i++) {
            total = arithmetic.sum(
                total, arithmetic.product(factors[i], load<Unit>(right.data + (i * right.stride) + j)));
          }
          store(product.data + (row * product.stride) + j, total);
        }
      }
    });
  }

  static void clear_column(const FieldTables& field, RowsView<uint8_t> rows, size_t pivot, size_t column) {
    const uint8_t* negatives = field.negatives;
    with_arithmetic(field, [=]<class Arithmetic>(Arithmetic arithmetic) {
      using Unit = typename Arithmetic::Unit;
      uint8_t* const source = rows.data + (pivot * rows.stride);
      uint8_t* const end = rows.data + (rows.count * rows.stride);
      if (rows.size > 2 * sizeof(Unit)) {
        for (uint8_t* row = rows.data; row != end; row += rows.stride) {
          if (row[column] != 0 && row != source)
            add_row(arithmetic, row, source, negatives[row[column]], rows.size);
        }
        return;
      }
      // On short rows a mispredicted branch costs more than adding zero, or than restoring the pivot row.
      const size_t second = rows.size > sizeof(Unit) ? sizeof(Unit) : 0;
      const auto low = load<Unit>(source);
      const auto high = load<Unit>(source + second);
      for (uint8_t* row = rows.data; row != end; row += rows.stride) {
        const uint8_t factor = negatives[row[column]];
        if (second != 0)
          store(row + second, arithmetic.sum(load<Unit>(row + second), arithmetic.product(factor, high)));
        store(row, arithmetic.sum(load<Unit>(row), arithmetic.product(factor, low)));
      }
      store(source + second, high);
      store(source, low);
    });
  }

  // Each row in turn takes its lowest bit as its pivot, so no pivot is searched for. The rows are sorted
  // afterwards.
  static uint64_t eliminate_bits(RowsView<uint8_t> rows, size_t prefix) {
    uint64_t bits[64];  // NOLINT(*-avoid-c-arrays)
    for (size_t i = 0; i < rows.count; i++) {
      const uint8_t* row = rows.data + (i * rows.stride);
      uint64_t packed = 0;
      for (size_t j = 0; j < rows.size; j += Isa::kRowBytes)
        packed |= uint64_t{Isa::top_bits(-load<Row>(row + j))} << j;
      bits[i] = packed;
    }
    const uint64_t allowed = prefix == 64 ? ~uint64_t{0} : (uint64_t{1} << prefix) - 1;
    const auto pivot_of = [allowed](uint64_t row) { return row & -row & allowed; };
    uint64_t pivots = 0;
    for (size_t i = 0; i < rows.count; i++) {
      const uint64_t source = bits[i];
      const uint64_t pivot = pivot_of(source);
      pivots |= pivot;
      for (size_t j = 0; j < rows.count; j++) {
        const uint64_t cleared = bits[j] ^ source;
        bits[j] = (bits[j] & pivot) != 0 ? cleared : bits[j];
      }
      bits[i] = source;
    }
    auto next_without_pivot = static_cast<size_t>(__builtin_popcountll(pivots));
    for (size_t i = 0; i < rows.count; i++) {
      const uint64_t pivot = pivot_of(bits[i]);
      const size_t place =
          pivot != 0 ? static_cast<size_t>(__builtin_popcountll(pivots & (pivot - 1))) : next_without_pivot++;
      for (size_t j = 0; j < rows.size; j += Isa::kRowBytes) {
        store(rows.data + (place * rows.stride) + j, Isa::from_bits(static_cast<uint32_t>(bits[i] >> j)));
      }
    }
    return pivots;
  }

  static void select_columns(RowsView<uint8_t> out, RowsView<const uint8_t> in, const uint8_t* chosen) {
    for (size_t j = 0; j < out.size; j += Isa::kRowBytes) {
      const auto columns = load<Row>(chosen + j);
      for (size_t i = 0; i < in.count; i++) {
        Row entries{};
        for (size_t start = 0; start < in.size; start += 16) {
          entries |= (columns & 0xF0) == static_cast<uint8_t>(start)
                         ? Isa::lookup(in.data + (i * in.stride) + start, columns & 15)
                         : Row{};
        }
        store(out.data + (i * out.stride) + j, entries);
      }
    }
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
    scan(table, word, count, [out](size_t i, Limbs distance) { store(out + i, Isa::narrow(distance)); });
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

  // The buckets are looked up and fetched in a pass of their own, so that their cache misses overlap.
  template <size_t FixedLimbs, size_t FixedPlanes>
  static size_t near_in_buckets_shape(PackedTableView table, const uint32_t* starts, PackedTableView probes,
                                      const uint32_t* buckets, size_t count, uint32_t radius,
                                      uint32_t* indices, uint64_t* compared) {
    const size_t limbs = FixedLimbs != 0 ? FixedLimbs : table.limbs;
    const size_t planes = FixedPlanes != 0 ? FixedPlanes : table.planes;
    struct Range {
      uint32_t probe, first, end;
    };
    Range ranges[kMaxProbes + 1];  // NOLINT(*-avoid-c-arrays, *-member-init)
    size_t occupied = 0;
    uint64_t total = 0;
    for (uint32_t i = 0; i < count; i++) {
      const Range range = {.probe = i, .first = starts[buckets[i]], .end = starts[buckets[i] + 1]};
      ranges[occupied] = range;
      occupied += range.first != range.end ? 1 : 0;
      total += range.end - range.first;
    }
    *compared += total;
    constexpr size_t kAhead = 8;
    size_t found = 0;
    for (size_t r = 0; r < occupied; r++) {
      const uint32_t later = ranges[r + kAhead < occupied ? r + kAhead : r].first;
      for (size_t part = 0; part < limbs * planes; part++)
        __builtin_prefetch(table.data + (part * table.stride) + later);
      const Range range = ranges[r];
      unsigned near = 0;
      for (size_t i = range.first; i < range.end; i += kLimbLanes) {
        Limbs distance{};
        for (size_t limb = 0; limb < limbs; limb++) {
          Limbs differs{};
          for (size_t part = limb * planes; part < (limb + 1) * planes; part++)
            differs |= load<Limbs>(table.data + (part * table.stride) + i) ^
                       probes.data[(part * probes.stride) + range.probe];
          distance += Isa::popcounts(differs);
        }
        near |= Isa::at_most(distance, radius);
      }
      if (near != 0) indices[found++] = range.probe;
    }
    return found;
  }

  static size_t near_in_buckets(const PackedTableView& table, const uint32_t* starts,
                                const PackedTableView& probes, const uint32_t* buckets, size_t count,
                                uint32_t radius, uint32_t* indices, uint64_t* compared) {
    auto* shape = near_in_buckets_shape<0, 0>;
    if (table.planes == 1)
      shape = table.limbs == 2 ? near_in_buckets_shape<2, 1> : near_in_buckets_shape<0, 1>;
    if (table.limbs == 1 && table.planes == 1) shape = near_in_buckets_shape<1, 1>;
    if (table.limbs == 1 && table.planes == 2) shape = near_in_buckets_shape<1, 2>;
    if (table.limbs == 1 && table.planes == 3) shape = near_in_buckets_shape<1, 3>;
    if (table.limbs == 1 && table.planes == 4) shape = near_in_buckets_shape<1, 4>;
    return shape(table, starts, probes, buckets, count, radius, indices, compared);
  }

  static size_t count_at_most(const uint32_t* values, size_t count, uint32_t bound) {
    using Signed = Vector<int32_t, Isa::kBytes>;
    Signed above{};
    size_t i = 0;
    for (; i < count; i += kCountLanes) above -= load<Signed>(values + i) > static_cast<int32_t>(bound);
    return i - lane_sum<Isa::kBytes>(__builtin_bit_cast(Counts, above));
  }

  static uint32_t* list_bits(uint64_t bits, size_t offset, uint32_t* out) {
    for (; bits != 0; bits &= bits - 1)
      *out++ = static_cast<uint32_t>(offset) + static_cast<uint32_t>(__builtin_ctzll(bits));
    return out;
  }

  static void list_at_most(const uint32_t* values, size_t count, uint32_t bound, uint32_t* indices) {
    for (size_t start = 0; start < count; start += 64) {
      uint64_t lanes = 0;
      for (size_t i = 0; i < 64 && start + i < count; i += kCountLanes) {
        lanes |= uint64_t{Isa::at_most(load<Counts>(values + start + i), bound)} << i;
      }
      indices = list_bits(lanes, start, indices);
    }
  }

  static uint64_t bytes_at_most(const uint8_t* values, uint8_t bound) {
    uint64_t lanes = 0;
    for (size_t i = 0; i < 64; i += Isa::kRowBytes) {
      lanes |= uint64_t{Isa::top_bits(__builtin_bit_cast(Row, load<Row>(values + i) <= bound))} << i;
    }
    return lanes;
  }

  static size_t count_bytes_at_most(const uint8_t* values, size_t count, uint8_t bound) {
    size_t total = 0;
    for (size_t i = 0; i < count; i += 64)
      total += static_cast<size_t>(__builtin_popcountll(bytes_at_most(values + i, bound)));
    return total;
  }

  static void list_bytes_at_most(const uint8_t* values, size_t count, uint8_t bound, uint32_t* indices) {
    for (size_t start = 0; start < count; start += 64)
      indices = list_bits(bytes_at_most(values + start, bound), start, indices);
  }

  // The stages of the Walsh-Hadamard transform from `half` on, which is at least a vector.
  template <class V, class Lane>
  static void butterflies(Lane* values, size_t size, size_t half) {
    constexpr size_t kLanes = sizeof(V) / sizeof(Lane);  // NOLINT(bugprone-sizeof-expression): V may be Lane.
    for (; half < size; half *= 2) {
      for (size_t pair = 0; pair < size / 2; pair += kLanes) {
        Lane* low = values + pair + (pair & -half);
        const auto a = load<V>(low);
        const auto b = load<V>(low + half);
        store(low, a + b);
        store(low + half, a - b);
      }
    }
  }

  // A large transform would wait for memory in every stage. So its quarters are finished one by one, and then
  // two stages are done in one pass.
  static constexpr size_t kCachedTransform = 4096;
  static void transform_by_quarters(uint32_t* values, size_t quarter) {
    using V = Vector<uint32_t, Isa::kRowBytes>;
    for (size_t i = 0; i < 4; i++) walsh_transform(values + (i * quarter), quarter);
    for (uint32_t* first = values; first != values + quarter; first += Isa::kRowBytes / 4) {
      const auto a = load<V>(first);
      const auto b = load<V>(first + quarter);
      const auto c = load<V>(first + (2 * quarter));
      const auto d = load<V>(first + (3 * quarter));
      store(first, (a + b) + (c + d));
      store(first + quarter, (a - b) + (c - d));
      store(first + (2 * quarter), (a + b) - (c + d));
      store(first + (3 * quarter), (a - b) - (c - d));
    }
  }

  static void walsh_transform(uint32_t* values, size_t size) {
    using Four = Vector<uint32_t, 16>;
    if (size < 16) {
      butterflies<uint32_t>(values, size, 1);
      return;
    }
    if (size > kCachedTransform) {
      transform_by_quarters(values, size / 4);
      return;
    }
    for (size_t i = 0; i < size; i += 8) {
      const auto first = load<Four>(values + i);
      const auto second = load<Four>(values + i + 4);
      Four a = first + second;
      Four b = first - second;
      // Each round pairs the lanes that differ in their lowest bit, and rotates the bits of a lane's number.
      for (int round = 0; round < 2; round++) {
        const Four even = __builtin_shufflevector(a, b, 0, 2, 4, 6);
        const Four odd = __builtin_shufflevector(a, b, 1, 3, 5, 7);
        a = even + odd;
        b = even - odd;
      }
      store(values + i, Four{__builtin_shufflevector(a, b, 0, 2, 4, 6)});
      store(values + i + 4, Four{__builtin_shufflevector(a, b, 1, 3, 5, 7)});
    }
    butterflies<Vector<uint32_t, Isa::kRowBytes>>(values, size, 8);
  }

  // The transform over the low five bits of a single column is a row of the Hadamard matrix.
  static void walsh_weights(const uint32_t* columns, size_t count, uint8_t* weights, size_t size) {
    for (size_t j = 0; j < count; j++) {
      for (size_t i = 0; i < 32; i += Isa::kRowBytes) {
        uint8_t* sums = weights + (columns[j] & ~31U) + i;
        store(sums, load<Row>(sums) + load<Row>(&kHadamard.signs[columns[j] & 31][i]));
      }
    }
    butterflies<Row>(weights, size, 32);
    for (size_t i = 0; i < size; i += Isa::kRowBytes)
      store(weights + i, (static_cast<uint8_t>(count) - load<Row>(weights + i)) >> 1);
  }

  template <size_t FixedOrder>
  static void shear_order(const FieldTables& field, const uint16_t* in, uint16_t* out, size_t outer,
                          size_t inner) {
    using Cells = Vector<uint16_t, Isa::kRowBytes>;
    const size_t q = FixedOrder != 0 ? FixedOrder : field.order;
    const size_t slice = outer * q * inner;
    const uint16_t* sources[FixedOrder != 0 ? FixedOrder : 256];  // NOLINT(*-avoid-c-arrays)
    for (size_t v = 0; v < q; v++) {
      for (size_t x = 0; x < q; x++) {
        const uint8_t* minus_x_times = field.products + (field.negatives[x] * q);
        for (size_t c = 0; c < q; c++)
          sources[c] = in + (field.sums[(v * q) + minus_x_times[c]] * slice) + (c * inner);
        uint16_t* target = out + (v * slice) + (x * inner);
        for (size_t start = 0; start < slice; start += q * inner) {
          for (size_t j = start; j < start + inner; j += sizeof(Cells) / 2) {
            Cells total{};
            for (size_t c = 0; c < q; c++) total += load<Cells>(sources[c] + j);
            store(target + j, total);
          }
        }
      }
    }
  }

  static void shear(const FieldTables& field, const uint16_t* in, uint16_t* out, size_t outer, size_t inner) {
    auto* task = shear_order<0>;
    if (field.order == 2) task = shear_order<2>;
    if (field.order == 3) task = shear_order<3>;
    if (field.order == 4) task = shear_order<4>;
    task(field, in, out, outer, inner);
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

  // Several blocks are hashed at once, so that they share the loading of each point's colour and the final
  // sum across lanes.
  template <size_t Blocks, bool Packed = false>
  static void hash_blocks(const int16_t* entries, size_t points, const uint16_t* point_colors,
                          const uint32_t* asked, size_t count, uint32_t* sums) {
    constexpr size_t kPerBlock = kLinesPerBlock / kHashLanes;
    constexpr size_t kVectors = Blocks * kPerBlock;
    const auto at = [=](size_t point, size_t v) {
      const size_t block = v / kPerBlock;
      const int16_t* first = entries + (point * kLinesPerBlock) + (v % kPerBlock * kHashLanes);
      if constexpr (Packed) {
        return (load<Hashes>(first) >> static_cast<int>(block)) & 1;
      } else {
        return load<Hashes>(first + (block * points * kLinesPerBlock));
      }
    };
    Hashes lines[kVectors] = {};  // NOLINT(*-avoid-c-arrays)
    for (size_t point = 0; point < points; point++) {
      for (size_t v = 0; v < kVectors; v++) lines[v] += at(point, v) * point_colors[point];
    }
    for (auto& line : lines) line = scramble(line);
    for (size_t i = 0; i < count; i++) {
      Counts total{};
      for (size_t v = 0; v < kVectors; v++) total += Isa::dot_pairs(at(asked[i], v), lines[v]);
      sums[asked[i]] += lane_sum<Isa::kBytes>(total);
    }
  }

  static void hash_incidence(const IncidenceView& incidence, const uint16_t* point_colors,
                             const uint32_t* asked, size_t count, uint32_t* sums) {
    const size_t points = incidence.points;
    for (size_t block = 0; block < incidence.blocks; block += incidence.is_packed ? 1 : 4) {
      const int16_t* entries = incidence.entries + (block * points * kLinesPerBlock);
      const size_t left = incidence.blocks - block;
      auto* task = hash_blocks<4>;
      if (left == 1) task = hash_blocks<1>;
      if (left == 2) task = hash_blocks<2>;
      if (left == 3) task = hash_blocks<3>;
      if (incidence.is_packed) task = hash_blocks<kBlocksPerPack, true>;
      task(entries, points, point_colors, asked, count, sums);
    }
  }

  static bool count_differences(RowsView<const uint8_t> rows, const uint8_t* values, const uint8_t* start,
                                uint8_t least, uint8_t* out) {
    for (size_t j = 0; j < rows.stride; j += Isa::kRowBytes) {
      Row counts = load<Row>(start + j) + static_cast<uint8_t>(rows.count);
      for (size_t i = 0; i < rows.count; i++)
        counts += __builtin_bit_cast(Row, load<Row>(rows.data + (i * rows.stride) + j) == values[i]);
      if (Isa::top_bits(__builtin_bit_cast(Row, counts < least)) != 0) return false;
      store(out + j, counts);
    }
    return true;
  }

  static void scramble_bytes(const uint8_t* bytes, uint8_t* hashes, size_t size) {
    // NOLINTNEXTLINE(*-avoid-c-arrays)
    static constexpr uint8_t kTables[32] = {157, 12, 233, 78, 201, 45, 119, 250, 3,  182, 96,
                                            219, 61, 140, 27, 171, 0,  109, 214, 53, 167, 90,
                                            241, 18, 133, 76, 198, 39, 229, 150, 7,  184};
    for (size_t j = 0; j < size; j += Isa::kRowBytes) {
      const auto x = load<Row>(bytes + j);
      store(hashes + j, Isa::lookup(kTables, x & 15) ^ Isa::lookup(kTables + 16, x >> 4));
    }
  }

  static uint32_t sum_where_different(const uint8_t* row, uint8_t value, const uint8_t* terms, size_t size) {
    Vector<uint64_t, Isa::kRowBytes> sums{};
    for (size_t j = 0; j < size; j += Isa::kRowBytes)
      sums += Isa::byte_sums(load<Row>(row + j) == value ? Row{} : load<Row>(terms + j));
    uint64_t total = 0;
    for (size_t i = 0; i < Isa::kRowBytes / 8; i++) total += sums[i];
    return static_cast<uint32_t>(total);
  }

  static void rank_keys(const uint32_t* keys, size_t count, uint32_t* ranks) {
    for (size_t i = 0; i < count; i += kCountLanes) {
      const auto own = load<Counts>(keys + i);
      Vector<int32_t, Isa::kBytes> rank{};
      for (size_t j = 0; j < count; j++) rank -= keys[j] < own;
      store(ranks + i, rank);
    }
  }

  static void add_weighted_rows(RowsView<const uint64_t> rows, const uint32_t* weights, uint32_t* sums) {
    constexpr size_t kVectors = 32 / kCountLanes;
    Counts lane_bits{};
    for (size_t lane = 0; lane < kCountLanes; lane++) lane_bits[lane] = 1U << lane;
    for (size_t start = 0; start < rows.size; start += 32) {
      const auto* bytes = reinterpret_cast<const uint8_t*>(rows.data) + (start / 8);
      Counts totals[kVectors];  // NOLINT(*-avoid-c-arrays)
      for (size_t v = 0; v < kVectors; v++) totals[v] = load<Counts>(sums + start + (v * kCountLanes));
      for (size_t i = 0; i < rows.count; i++) {
        const Counts bits = Counts{} + load<uint32_t>(bytes + (8 * i * rows.stride));
        for (size_t v = 0; v < kVectors; v++) {
          const Counts own = lane_bits << (v * kCountLanes);
          totals[v] += __builtin_bit_cast(Counts, (bits & own) == own) & weights[i];
        }
      }
      for (size_t v = 0; v < kVectors; v++) store(sums + start + (v * kCountLanes), totals[v]);
    }
  }
};

}  // namespace equicode
