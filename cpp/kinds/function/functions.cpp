#include "kinds/function/functions.hpp"

#include <algorithm>
#include <bit>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>

#include "code/invariants/sum_graph.hpp"
#include "field/elimination.hpp"
#include "kinds/function/parities.hpp"
#include "kinds/quantum/code_pairs.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "search/lookahead.hpp"
#include "search/splitting.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxSpectrumDimension = 24;
constexpr size_t kMaxPointsWithTriples = 4096;
constexpr size_t kLeastPointsToLookAhead = 2048;
constexpr uint64_t kManyPairOrbits = 64;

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

  Labelling label(Context& context) {
    const Buffer<uint32_t> colors(keys_.size());
    Partition root(colors);
    hash_forms(root);
    const bool tries_lookahead = context.allows(2) && needs_two_points();
    if (keys_.size() <= kMaxPointsWithTriples) {
      const auto colors_of_sums = std::make_shared<std::vector<uint32_t>>(spectrum_);
      for (uint32_t& color : *colors_of_sums) color = mix32(color);
      triple_colors_ = colors_of_sums;
    }
    Trace trace;
    if (split_and_record(root, keys_, trace)) refine(root, trace);
    std::vector<Permutation> known = root.is_discrete() ? std::vector<Permutation>() : translations();
    if (tries_lookahead) {
      if (std::optional<Labelling> labelling = label_by_lookahead(root, known, context))
        return *std::move(labelling);
    }
    return search(*this, root, std::move(known));
  }

  void refine(Partition& partition, Trace& trace) override {
    if (looks_ahead_) {
      const Buffer<Point> fixed = partition.fixed_points();
      if (fixed.size() < 2) return;
      if (fixed.size() == 2) {
        hash_by_parities(sum_graph().adjacency(fixed[0], fixed[1]), keys_);
        if (split_and_record(partition, keys_, trace)) return;
      }
    }
    while (may_refine(partition, trace) && split_once(partition, trace)) continue;
  }

  Certificate certificate(std::span<const Point> order) override {
    Certificate result;
    for (const std::vector<uint64_t>& view : views_)
      append_bytes<uint64_t>(result, affine_coordinates(view, order));
    return result;
  }

  size_t target_cell(const Partition& partition) override {
    // The lookahead has put the points to start from into the first cell.
    return looks_ahead_ && partition.fixed_points().empty() ? 0 : partition.largest_cell();
  }

  [[nodiscard]] std::unique_ptr<Structure> copy_for_thread() const override {
    return std::make_unique<FunctionStructure>(*this);
  }

 private:
  // Tells whether the root's round of refinement gave one key to all points and one to all other vectors, as
  // it does for an almost bent function. Then nothing splits before the graph of sums, which is slow for so
  // many points.
  [[nodiscard]] bool needs_two_points() const {
    const size_t n = keys_.size();
    if (n < kLeastPointsToLookAhead || !SumGraph::suits(n, dimension_)) return false;
    // The points have different inputs, so this vector is no point.
    const uint32_t outside = spectrum_[views_[0][0] ^ n];
    return std::cmp_equal(std::ranges::count(keys_, keys_[0]), n) &&
           std::cmp_equal(std::ranges::count(spectrum_, outside), spectrum_.size() - n);
  }

  // Keys change only where the lookahead singles out some points, and form version 1 is sure to be slow
  // because it builds a graph of sums for each of many orbits of pairs. Otherwise this only adds to the
  // `known` automorphisms.
  std::optional<Labelling> label_by_lookahead(Partition root, std::vector<Permutation>& known,
                                              Context& context) {
    looks_ahead_ = true;
    split_by_fewest_partners(*this, root, known);
    std::optional<Labelling> labelling;
    if (root.cell_count() > 1 || context.is_free()) labelling = search(*this, root, known);
    looks_ahead_ = false;
    if (!labelling || context.is_free()) return labelling;
    if (root.size() * (root.size() - 1) / labelling->group_order.saturated() >= kManyPairOrbits) {
      context.use_version(2);
      return labelling;
    }
    known = permutations_of(labelling->generators, root.size());
    return std::nullopt;
  }

  const SumGraph& sum_graph() {
    if (!sum_graph_) sum_graph_ = std::make_shared<const SumGraph>(views_[0], dimension_);
    return *sum_graph_;
  }

  // Tries the invariants from the cheapest on, until one splits a cell or the trace is worse.
  bool split_once(Partition& partition, Trace& trace) {
    const Buffer<Point> fixed = partition.fixed_points();
    if (!fixed.empty()) {
      hash_cosets(partition, fixed);
      if (split_and_record(partition, keys_, trace)) return true;
      if (trace.is_worse()) return false;
    }
    if (fixed.size() == 2 && partition.cell_count() == 3 && SumGraph::suits(keys_.size(), dimension_)) {
      sum_graph().hash_points(fixed[0], fixed[1], keys_);
      if (split_and_record(partition, keys_, trace)) return true;
      if (trace.is_worse()) return false;
    }
    hash_forms(partition);
    if (split_and_record(partition, keys_, trace)) return true;
    if (trace.is_worse() || fixed.empty() || !triple_colors_) return false;
    hash_triples(partition, fixed[0]);
    return split_and_record(partition, keys_, trace);
  }

  // Every translation of the inputs belongs to an automorphism of a quadratic function, and these are the
  // ones that are studied most. The search would find them too, but only after many nodes that look alike.
  std::vector<Permutation> translations() {
    const Buffer<Point> unmoved = all_points(keys_.size());
    const Certificate original = certificate(unmoved);
    std::vector<Permutation> found;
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
    const uint32_t* colors = triple_colors_->data();
    Buffer<uint32_t> weights(partition.cells());
    for (uint32_t& weight : weights) weight = mix32(weight);
    for (Point point = 0; point < points.size(); point++) {
      if (partition.is_fixed(point)) continue;
      const uint64_t pair = points[origin] ^ points[point];
      uint32_t key = 0;
      for (Point third = 0; third < points.size(); third++)
        key += colors[pair ^ points[third]] * weights[third];
      keys_[point] = key;
      checkpoint(2 * points.size());
    }
  }

  std::vector<std::vector<uint64_t>> views_;  // The points, and their inputs alone if those are kept.
  size_t dimension_;
  size_t input_forms_;  // The first so many forms read only the inputs, and are hashed differently.
  std::vector<uint32_t> spectrum_;
  std::shared_ptr<const std::vector<uint32_t>> triple_colors_;
  std::shared_ptr<const SumGraph> sum_graph_;
  bool looks_ahead_ = false;  // If set, nothing is refined until two points are fixed.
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

Labelling label_function(std::span<const uint32_t> table, bool keeps_inputs, Context& context) {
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
    return FunctionStructure(points, dimension, keeps_inputs).label(context);
  const CodePair codes = {code_of_points(points, dimension), code_of_points(points, keeps_inputs ? n : 0)};
  Context first_version({.form_version = 1});
  return label_code_pair(codes, Buffer<uint32_t>(points.size()), first_version);
}

}  // namespace equicode
