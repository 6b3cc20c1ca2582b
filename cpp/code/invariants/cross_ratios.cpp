// A field automorphism changes cross-ratios, and its orbits on them can be too coarse to tell anything: over
// GF(32) all sets of four points are semilinearly equivalent. So each conjugate of the code is hashed in a
// lane of its own, and the lanes are combined symmetrically only at the end.
// Cross-ratios in the two-dimensional shortened codes. They serve codes over large fields whose supports say
// little or nothing, such as MDS codes.

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "code/invariants/table.hpp"
#include "code/refiner.hpp"
#include "runtime/counting.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "words/pencils.hpp"

namespace equicode {
namespace {

using Lanes [[gnu::vector_size(2 * Field::kMaxDegree)]] = uint16_t;

Lanes scramble(Lanes x) {
  x = (x ^ (x >> 7)) * 0x2993;
  x = (x ^ (x >> 5)) * 0xE877;
  return x ^ (x >> 9);
}

struct RatioTables {
  std::array<uint16_t, Field::kMaxOrder> logarithms{};
  // By a logarithm below 4 (q - 1): in lane e, a hash of the six cross-ratios of the e-th conjugate.
  std::vector<Lanes> hashes;

  explicit RatioTables(const Field& field) : hashes(size_t{4} * (field.order() - 1)) {
    Element ratio = 1;
    for (size_t log = 0; log < hashes.size(); log++, ratio = field.mul(ratio, field.primitive())) {
      logarithms[ratio] = static_cast<uint16_t>(log % (field.order() - 1));
      for (unsigned e = 0; e < field.degree(); e++) {
        const Element x = field.frobenius(ratio, e);
        const Element y = field.sub(1, x);
        const Element z = field.neg(field.div(x, y));
        hashes[log][e] =
            static_cast<uint16_t>(mix(std::min({x, y, z, field.inv(x), field.inv(y), field.inv(z)})));
      }
    }
  }

  static const RatioTables& of(const Field& field) {
    thread_local std::map<unsigned, RatioTables> tables;
    return tables.try_emplace(field.order(), field).first->second;
  }
};

class PencilHasher {
 public:
  PencilHasher(const Field& field, std::vector<uint16_t> column_colors)
      : field_(field),
        tables_(RatioTables::of(field)),
        column_colors_(std::move(column_colors)),
        column_hashes_(column_colors_.size()) {
    places_.fill(kAbsent);
  }

  [[nodiscard]] const std::vector<Lanes>& column_hashes() const { return column_hashes_; }

  void add(const Pencil& pencil) {
    gather_points(pencil);
    find_determinants();
    const Lanes total = hash_quadruples();
    for (Lanes& hash : point_hashes_) hash = scramble(hash);
    for (size_t j = 0; j < pencil.slopes.size(); j++) {
      const uint16_t slope = pencil.slopes[j];
      column_hashes_[j] += slope == Pencil::kVanishing ? scramble(~total) : point_hashes_[places_[slope]];
    }
    for (const uint16_t slope : slopes_) places_[slope] = kAbsent;
  }

 private:
  static constexpr uint16_t kAbsent = Pencil::kSlopes;

  void gather_points(const Pencil& pencil) {
    slopes_.clear();
    colors_.clear();
    for (size_t j = 0; j < pencil.slopes.size(); j++) {
      const uint16_t slope = pencil.slopes[j];
      if (slope == Pencil::kVanishing) continue;
      if (places_[slope] == kAbsent) {
        places_[slope] = static_cast<uint16_t>(slopes_.size());
        slopes_.push_back(slope);
        colors_.push_back(0);
      }
      colors_[places_[slope]] += column_colors_[j];
    }
  }

  // The logarithms of the determinants of points a < b, which are (1, s) or (0, 1).
  void find_determinants() {
    const size_t size = slopes_.size();
    logs_.resize(size * size);
    for (size_t a = 0; a < size; a++) {
      for (size_t b = a + 1; b < size; b++) {
        Element determinant = slopes_[a] == Pencil::kVertical ? field_.neg(1) : 1;
        if (std::max(slopes_[a], slopes_[b]) < Pencil::kVertical) {
          determinant = field_.sub(static_cast<Element>(slopes_[b]), static_cast<Element>(slopes_[a]));
        }
        logs_[(a * size) + b] = tables_.logarithms[determinant];
      }
    }
  }

  // Adds the hash of |ac| |bd| / (|ad| |bc|) to each of the four points, and returns the sum of all.
  Lanes hash_quadruples() {
    const size_t size = slopes_.size();
    const Lanes* by_log = &tables_.hashes[size_t{2} * (field_.order() - 1)];
    point_hashes_.assign(size, Lanes{});
    Lanes* hashes = point_hashes_.data();
    const uint16_t* colors = colors_.data();
    Lanes total{};
    for (size_t a = 0; a + 3 < size; a++) {
      for (size_t b = a + 1; b + 2 < size; b++) {
        const int* from_a = &logs_[a * size];
        const int* from_b = &logs_[b * size];
        Lanes with_pair{};
        for (size_t c = b + 1; c + 1 < size; c++) {
          const Lanes* by_rest = by_log + (from_a[c] - from_b[c]);
          const int color = colors[a] + colors[b] + colors[c];
          Lanes with_triple{};
          for (size_t d = c + 1; d < size; d++) {
            const Lanes hash =
                by_rest[from_b[d] - from_a[d]] * static_cast<uint16_t>((color + colors[d]) | 1);
            hashes[d] += hash;
            with_triple += hash;
          }
          hashes[c] += with_triple;
          with_pair += with_triple;
        }
        hashes[a] += with_pair;
        hashes[b] += with_pair;
        total += with_pair;
      }
      checkpoint(size * size * size / 8);
    }
    return total;
  }

  const Field& field_;
  const RatioTables& tables_;
  std::vector<uint16_t> column_colors_;
  std::vector<Lanes> column_hashes_;

  // The distinct points of the current pencil.
  std::array<uint16_t, Pencil::kSlopes> places_{};
  std::vector<uint16_t> slopes_;
  std::vector<uint16_t> colors_;
  std::vector<int> logs_;
  std::vector<Lanes> point_hashes_;
};

// At most how many cross-ratios an [n, k] code has.
uint64_t cross_ratio_count(unsigned q, size_t n, size_t k) {
  return times(binomial(n, k - 2), binomial(std::min<size_t>(n - (k - 2), q + 1), 4) + n);
}

// Sets the key of each free point from the cross-ratios in all pencils of the shortened code.
void hash_cross_ratios(const FixedSpan& span, const Partition& partition, std::span<uint32_t> keys) {
  const Matrix shortened = span.shortened();
  const Field& field = shortened.field();
  const std::span<const Point> points = span.free_points();
  std::vector<uint16_t> colors(points.size());
  for (size_t j = 0; j < points.size(); j++)
    colors[j] = static_cast<uint16_t>(mix(partition.cell_of(points[j])));
  PencilHasher hasher(field, std::move(colors));
  for_each_pencil(shortened, [&](const Pencil& pencil) {
    hasher.add(pencil);
    return true;
  });
  for (size_t j = 0; j < points.size(); j++) {
    uint64_t hash = 0;
    for (unsigned e = 0; e < field.degree(); e += span.frobenius_step())
      hash += mix(hasher.column_hashes()[j][e]);
    keys[points[j]] = static_cast<uint32_t>(hash);
  }
}

// A single pencil always pays: without it, three more points would have to be fixed in every way.
bool split_by_cross_ratios(Site& site) {
  const FixedSpan& span = site.fixed_span();
  const size_t dimension = span.shortened_dimension();
  if (dimension < 2) return false;
  if (dimension > 2 && cross_ratio_count(site.code.shape.q, span.free_points().size(), dimension) >
                           site.code.cross_ratio_budget)
    return false;
  hash_cross_ratios(span, site.partition, site.keys());
  return site.split();
}

// The root is refined only once, so it may spend far more than a node.
bool allow_cross_ratios(Site& site) {
  constexpr uint64_t kBudgetAtRoot = uint64_t{1} << 24;
  constexpr uint64_t kBudgetAtNode = uint64_t{1} << 16;
  site.code.cross_ratio_budget = kBudgetAtRoot;
  site.refiner.refine_root(site.partition);
  site.code.cross_ratio_budget = kBudgetAtNode;
  return false;
}

}  // namespace

std::unique_ptr<Invariant> cross_ratios_at_root(const Subject& /*code*/) {
  return stateless<allow_cross_ratios>();
}

std::unique_ptr<Invariant> cross_ratios_at_node(const Subject& /*code*/) {
  return stateless<split_by_cross_ratios>();
}

}  // namespace equicode
