#include "kinds/quantum/code_pairs.hpp"

#include <algorithm>
#include <utility>

#include "code/ladder.hpp"
#include "code/reach.hpp"
#include "field/elimination.hpp"
#include "kinds/matrix/labelling.hpp"
#include "kinds/matrix/spanning.hpp"
#include "kinds/quantum/css_parts.hpp"
#include "runtime/hash.hpp"
#include "search/splitting.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxPairWordEntries = size_t{1} << 25;

// Tells the coordinates in the span of the fixed ones by their coefficients, and the others by the cells of
// those that agree with them modulo that span.
void hash_modulo_fixed(const Matrix& basis, const Partition& partition, std::span<const Point> fixed,
                       std::span<uint32_t> keys) {
  Buffer<Point> order(fixed);
  for (const Point point : partition.points()) {
    if (!partition.is_fixed(point)) order.push_back(point);
  }
  Matrix arranged = basis.select_columns(order);
  const size_t rank = eliminate(arranged, fixed.size()).size();
  Matrix columns = arranged.transposed();
  Buffer<uint32_t> coefficients(order.size());
  for (size_t j = fixed.size(); j < order.size(); j++) {
    const uint64_t hash = hash_bytes(columns[j], rank);
    std::fill_n(columns[j], rank, 0);
    if (columns.row_weight(j) == 0) coefficients[j] = static_cast<uint32_t>(hash);
  }
  const Buffer<uint32_t> first = columns.first_equal_rows();
  Buffer<uint32_t> cells(order.size());
  for (size_t j = fixed.size(); j < order.size(); j++) cells[first[j]] += mix32(partition.cell_of(order[j]));
  for (size_t j = fixed.size(); j < order.size(); j++)
    keys[order[j]] = mix32(keys[order[j]] + coefficients[j]) + cells[first[j]];
}

}  // namespace

PairWords::PairWords(const CodePair& codes, uint64_t max_effort) : rows(0, codes[0].columns()) {
  for (uint32_t side = 0; side < 2; side++) {
    const SpanningWords words = spanning_words(smaller_side(codes[side]), kMaxPairWordEntries, max_effort);
    is_cut_short = words.is_cut_short;
    if (is_cut_short) return;
    rows.append_rows(BitMatrix::from_bytes(words.rows.view()));
    colors.resize(rows.rows(), side);
    if (!words.span) unspanned.push_back(codes[side]);
  }
}

void PairStructure::refine(Partition& partition, Trace& trace) {
  MatrixStructure::refine(partition, trace);
  while (!unspanned_.empty() && may_refine(partition, trace)) {
    const Buffer<Point> fixed = partition.fixed_points();
    Buffer<uint32_t> keys(partition.size());
    for (const Matrix& code : unspanned_) hash_modulo_fixed(code, partition, fixed, keys);
    if (!split_and_record(partition, keys, trace)) return;
    MatrixStructure::refine(partition, trace);
  }
}

Certificate PairStructure::certificate(std::span<const Point> order) {
  Certificate result;
  for (const Matrix& code : codes_) {
    Matrix arranged = code.select_columns(order);
    row_reduce(arranged);
    result.append(arranged.padded_entries());
  }
  return result;
}

Labelling label_code_pair(const CodePair& codes, std::span<const uint32_t> colors, Context& context) {
  PairWords words(codes, effort_limit(context));
  if (words.is_cut_short) {
    const CodePair smaller = {smaller_side(css_parts(codes[0], codes[1]).value_or(codes[0])),
                              smaller_side(codes[1])};
    Refiner refiner(smaller, Equivalence::kPermutation, context);
    refiner.go_on_to_version(2);
    return climb_and_search(refiner, colors);
  }
  const ColoredMatrix lines = ColoredMatrix::with_sides({std::move(words.rows)}, colors, words.colors);
  if (!words.unspanned.empty()) return PairStructure(lines, codes, words.unspanned).label_points();
  return on_blocks(label_matrix(lines), colors.size(), [](Point vertex) { return vertex; });
}

}  // namespace equicode
