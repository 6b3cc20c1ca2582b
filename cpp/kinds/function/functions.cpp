#include "kinds/function/functions.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <optional>
#include <utility>

#include "code/invariants/sum_graph.hpp"
#include "field/elimination.hpp"
#include "kinds/quantum/code_pairs.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "search/splitting.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxSpectrumDimension = 24;
constexpr size_t kMaxPointsWithTriples = 4096;

// A subspace, with the basis in which it was given.
class Span {
 public:
  struct Parts {
    uint64_t rest;  // The same for a whole coset, and zero for the subspace.
    uint64_t coefficients;
  };

  [[nodiscard]] size_t dimension() const { return basis_.size(); }

  [[nodiscard]] Parts split(uint64_t vector) const {
    Parts parts = {.rest = vector, .coefficients = 0};
    for (const Parts& row : basis_) {
      const uint64_t mask = (parts.rest ^ row.rest) < parts.rest ? ~uint64_t{0} : 0;
      parts.rest ^= row.rest & mask;
      parts.coefficients ^= row.coefficients & mask;
    }
    return parts;
  }

  // Returns the coefficients of the vector, which joins the basis if it is outside the subspace.
  uint64_t add(uint64_t vector) {
    const Parts parts = split(vector);
    if (parts.rest == 0) return parts.coefficients;
    const uint64_t unit = uint64_t{1} << basis_.size();
    basis_.push_back({.rest = parts.rest, .coefficients = parts.coefficients | unit});
    return unit;
  }

 private:
  Buffer<Parts, 512> basis_;
};

// This hash changes sign with its argument, so it does not matter which point is the origin.
constexpr uint32_t odd_hash(uint32_t value, uint32_t seed) {
  return mix32(seed + value) - mix32(seed - value);
}

// The points are refined against all affine forms, which a Walsh transform hashes at once.
class FunctionStructure : public Structure {
 public:
  // The points span a space of that dimension, and the low bits of each are its number.
  FunctionStructure(const std::vector<uint64_t>& points, size_t dimension, bool keeps_inputs)
      : views_{points},
        dimension_(dimension),
        input_forms_(keeps_inputs ? points.size() : 0),
        spectrum_(size_t{1} << dimension),
        keys_(points.size()) {
    if (!keeps_inputs) return;
    std::vector<uint64_t>& inputs = views_.emplace_back(points.size());
    std::iota(inputs.begin(), inputs.end(), 0);
  }

  Labelling label() {
    const Buffer<uint32_t> colors(keys_.size());
    Partition root(colors);
    hash_forms(root);
    if (keys_.size() <= kMaxPointsWithTriples) triple_colors_ = spectrum_;
    for (uint32_t& color : triple_colors_) color = mix32(color);
    Trace trace;
    if (split_and_record(root, keys_, trace)) refine(root, trace);
    return search(*this, root, root.is_discrete() ? std::vector<Buffer<Point>>() : translations());
  }

  void refine(Partition& partition, Trace& trace) override {
    while (may_refine(partition, trace) && split_once(partition, trace)) continue;
  }

  Certificate certificate(std::span<const Point> order) override {
    Certificate result;
    for (const std::vector<uint64_t>& view : views_)
      append_bytes<uint64_t>(result, affine_coordinates(view, order));
    return result;
  }

  size_t target_cell(const Partition& partition) override { return partition.largest_cell(); }

 private:
  // Tries the invariants from the cheapest on, until one splits a cell or the trace is worse.
  bool split_once(Partition& partition, Trace& trace) {
    const Buffer<Point> fixed = partition.fixed_points();
    if (!fixed.empty()) {
      hash_cosets(partition, fixed);
      if (split_and_record(partition, keys_, trace)) return true;
      if (trace.is_worse()) return false;
    }
    if (fixed.size() == 2 && partition.cell_count() == 3 && SumGraph::suits(keys_.size(), dimension_)) {
      if (!sum_graph_) sum_graph_.emplace(views_[0], dimension_);
      sum_graph_->hash_points(fixed[0], fixed[1], keys_);
      if (split_and_record(partition, keys_, trace)) return true;
      if (trace.is_worse()) return false;
    }
    hash_forms(partition);
    if (split_and_record(partition, keys_, trace)) return true;
    if (trace.is_worse() || fixed.empty() || triple_colors_.empty()) return false;
    hash_triples(partition, fixed[0]);
    return split_and_record(partition, keys_, trace);
  }

  // Every translation of the inputs belongs to an automorphism of a quadratic function, and these are the
  // ones that are studied most. The search would find them too, but only after many nodes that look alike.
  std::vector<Buffer<Point>> translations() {
    const Buffer<Point> unmoved = all_points(keys_.size());
    const Certificate original = certificate(unmoved);
    std::vector<Buffer<Point>> found;
    for (Point step = 1; step < unmoved.size(); step *= 2) {
      Buffer<Point> images = unmoved;
      for (Point& image : images) image ^= step;
      if (certificate(images) == original) found.push_back(std::move(images));
    }
    return found;
  }

  // Points in the affine span of the fixed ones are told by their coordinates, the others by their cosets.
  void hash_cosets(const Partition& partition, std::span<const Point> fixed) {
    std::ranges::fill(keys_, 0);
    Buffer<uint32_t> cosets(keys_.size());
    for (const std::vector<uint64_t>& view : views_) {
      Span span;
      for (const Point point : fixed) span.add(view[point] ^ view[fixed[0]]);
      for (Point point = 0; point < keys_.size(); point++) {
        const auto [rest, coefficients] = span.split(view[point] ^ view[fixed[0]]);
        cosets[point] = static_cast<uint32_t>(rest);
        spectrum_[rest] = 0;
        keys_[point] = mix32(keys_[point] + static_cast<uint32_t>(rest == 0 ? coefficients : 0));
      }
      for (Point point = 0; point < keys_.size(); point++)
        spectrum_[cosets[point]] += mix32(partition.cell_of(point));
      for (Point point = 0; point < keys_.size(); point++) keys_[point] += spectrum_[cosets[point]];
      checkpoint(keys_.size() * (4 + span.dimension()));
    }
  }

  // A round of colour refinement. It leaves in `spectrum_` the key that any vector would get.
  void hash_forms(const Partition& partition) {
    const std::vector<uint64_t>& points = views_[0];
    std::ranges::fill(spectrum_, 0);
    for (Point point = 0; point < points.size(); point++)
      spectrum_[points[point]] = mix32(partition.cell_of(point));
    transform();
    for (uint32_t& value : std::span(spectrum_).first(input_forms_)) value = odd_hash(value, 0x68E31DA4);
    for (uint32_t& value : std::span(spectrum_).subspan(input_forms_)) value = odd_hash(value, 0xB5297A4D);
    transform();
    for (Point point = 0; point < points.size(); point++) keys_[point] = spectrum_[points[point]];
  }

  void transform() {
    kernels().walsh_transform(spectrum_.data(), spectrum_.size());
    checkpoint(4 * spectrum_.size());
  }

  // The sum of three points is a point of the space, so the root's key there is an invariant of the three.
  void hash_triples(const Partition& partition, Point origin) {
    const std::vector<uint64_t>& points = views_[0];
    Buffer<uint32_t> weights(partition.cells());
    for (uint32_t& weight : weights) weight = mix32(weight);
    for (Point point = 0; point < points.size(); point++) {
      if (partition.is_fixed(point)) continue;
      const uint64_t pair = points[origin] ^ points[point];
      uint32_t key = 0;
      for (Point third = 0; third < points.size(); third++)
        key += triple_colors_[pair ^ points[third]] * weights[third];
      keys_[point] = key;
      checkpoint(2 * points.size());
    }
  }

  std::vector<std::vector<uint64_t>> views_;  // The points, and their inputs alone if those are kept.
  size_t dimension_;
  size_t input_forms_;  // The first so many forms read only the inputs, and are hashed differently.
  std::vector<uint32_t> spectrum_;
  std::vector<uint32_t> triple_colors_;
  std::optional<SumGraph> sum_graph_;
  Buffer<uint32_t> keys_;
};

// The code with the columns (1, the low `bits` bits of a point).
Matrix code_of_points(std::span<const uint64_t> points, size_t bits) {
  Matrix code(Field::of(2), bits + 1, points.size());
  for (size_t i = 0; i <= bits; i++) {
    for (size_t j = 0; j < points.size(); j++) code[i][j] = i == bits ? 1 : (points[j] >> i) & 1;
  }
  row_reduce(code);
  return code;
}

}  // namespace

std::vector<uint64_t> affine_coordinates(std::span<const uint64_t> vectors, std::span<const Point> order) {
  std::vector<uint64_t> coordinates;
  coordinates.reserve(order.size());
  Span span;
  for (const Point point : order) coordinates.push_back(span.add(vectors[point] ^ vectors[order[0]]));
  checkpoint_in_pass(order.size() * span.dimension());
  return coordinates;
}

std::vector<uint64_t> graph_points(std::span<const uint32_t> table) {
  std::vector<uint64_t> points(table.size());
  for (size_t x = 0; x < table.size(); x++) points[x] = x + (table.size() * table[x]);
  return points;
}

Labelling label_function(std::span<const uint32_t> table, bool keeps_inputs) {
  const auto n = static_cast<size_t>(std::countr_zero(table.size()));
  // Taking away an affine function, and coordinates in the span of the outputs that remain, loses nothing.
  std::vector<uint64_t> points(table.size());
  Span outputs;
  for (size_t x = 0; x < table.size(); x++) {
    uint32_t value = table[x] ^ table[0];
    for (size_t unit = 1; unit <= x; unit *= 2) value ^= (x & unit) != 0 ? table[unit] ^ table[0] : 0;
    points[x] = x | outputs.add(value) << n;
  }
  const size_t dimension = n + outputs.dimension();
  if (dimension <= std::min(kMaxSpectrumDimension, (2 * n) + 2))
    return FunctionStructure(points, dimension, keeps_inputs).label();
  const CodePair codes = {code_of_points(points, dimension), code_of_points(points, keeps_inputs ? n : 0)};
  return label_code_pair(codes, Buffer<uint32_t>(points.size()));
}

}  // namespace equicode
