// Each row and column is doubled into itself and its negative. Once proportional ones are folded, the two are
// each other's only complements, so every automorphism of the doubled matrix keeps the pairs.
#include "kinds/signs/signs.hpp"

#include <algorithm>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "kinds/matrix/structure.hpp"
#include "runtime/stop.hpp"
#include "search/random_leaves.hpp"
#include "search/splitting.hpp"
#include "search/twins.hpp"

namespace equicode {
namespace {

constexpr uint64_t kMaxProductCost = uint64_t{1} << 31;
constexpr uint64_t kCostlyProducts = uint64_t{1} << 26;
constexpr size_t kMaxRowsWithProducts = 4096;

BitMatrix with_negated_rows(const BitMatrix& signs) {
  Buffer<Point> twice(2 * signs.rows());
  for (Point i = 0; i < twice.size(); i++) twice[i] = i / 2;
  BitMatrix result = signs.select_rows(twice);
  for (size_t i = 1; i < twice.size(); i += 2) result.flip_row(i);
  return result;
}

// In a Hadamard matrix any three rows look alike, and only the products of four differ. Those through one
// or two fixed rows are much fewer than all, and symmetry spares most of the nodes that need them.
class SignStructure : public MatrixStructure {
 public:
  SignStructure(const ColoredMatrix& doubled, const ColoredMatrix& signs, bool points_are_rows)
      : MatrixStructure(doubled, points_are_rows),
        rows_((points_are_rows ? signs.planes() : signs.transposes())[0]) {
    const BitMatrix& columns = (points_are_rows ? signs.transposes() : signs.planes())[0];
    set_relations(Relation::doubling(rows_, columns), Relation::doubling(columns, rows_));
  }

  void refine(Partition& partition, Trace& trace) override {
    MatrixStructure::refine(partition, trace);
    if (!may_refine(partition, trace) || rows_.rows() > kMaxRowsWithProducts) return;
    const size_t size = rows_.rows();
    Buffer<uint64_t> base(rows_.words());
    Buffer<uint32_t> weights(size);
    size_t fixed = 0;
    for (Point row = 0; row < size; row++) {
      weights[row] = mix32(mix32(partition.cell_of(2 * row)) + mix32(partition.cell_of((2 * row) + 1)));
      if (!partition.is_fixed(2 * row) && !partition.is_fixed((2 * row) + 1)) continue;
      if (++fixed > 2) return;
      for (size_t w = 0; w < base.size(); w++) base[w] ^= rows_[row][w];
    }
    const size_t set_size = fixed == 1 ? 3 : 2;
    if (profile_cost(size, rows_.columns(), set_size) > kMaxProductCost || (set_size == 3 && skips_triples_))
      return;
    std::shared_ptr<const PairColors> pairs =
        set_size == 3 && base == last_row_ ? triples_of_last_row_ : nullptr;
    if (!pairs) pairs = std::make_shared<const PairColors>(PairColors::of_products(rows_, set_size, base));
    if (set_size == 3) std::tie(last_row_, triples_of_last_row_) = std::tie(base, pairs);
    Buffer<uint32_t> keys;
    for (Point row = 0; row < size; row++)
      keys.resize(keys.size() + 2, pairs->weighted_sum(row, weights.data()));
    if (split_and_record(partition, keys, trace)) MatrixStructure::refine(partition, trace);
  }

  [[nodiscard]] std::unique_ptr<Structure> copy_for_thread() const override {
    return std::make_unique<SignStructure>(*this);
  }

 protected:
  void refine_root(Partition& root) override {
    Trace trace;
    refine(root, trace);
  }

  // The products through one row cost as much as dozens of whole paths without them. If random leaves of that
  // cheaper tree show that many rows are equivalent, the search needs those products for few rows.
  void find_automorphisms(const Partition& root, std::vector<Permutation>& known) override {
    const uint64_t cost = profile_cost(rows_.rows(), rows_.columns(), 3);
    const std::span<const Point> children = root.cell(target_cell(root));
    if (cost < kCostlyProducts || cost > kMaxProductCost || children.size() < rows_.rows()) return;
    skips_triples_ = true;
    RandomLeaves leaves;
    for (size_t walks = 0; walks < rows_.rows() / 16 && leaves.wants_more(); walks++) {
      if (std::optional<Permutation> found = leaves.walk(*this, root, children))
        known.push_back(*std::move(found));
    }
    skips_triples_ = false;
  }

 private:
  const BitMatrix& rows_;  // Row i belongs to the points 2i and 2i + 1.
  // The products through one row are dear, and the search often comes back to that row or to its negative.
  Buffer<uint64_t> last_row_;
  std::shared_ptr<const PairColors> triples_of_last_row_;
  bool skips_triples_ = false;
};

Labelling label_without_twins(const ColoredMatrix& signs) {
  Buffer<uint32_t> colors;
  for (const uint32_t color : signs.colors()) colors.resize(colors.size() + 2, color);
  const ColoredMatrix doubled({with_negated_rows(with_negated_rows(signs.transposes()[0]).transposed())},
                              std::move(colors), false);
  const Labelling found = SignStructure(doubled, signs, signs.rows() <= signs.columns()).label_vertices();
  return on_blocks(found, signs.vertices(), [](Point vertex) { return vertex / 2; });
}

}  // namespace

void dephase(BitMatrix& signs) {
  for (size_t i = signs.rows(); i-- > 0;) {
    for (size_t w = 0; w < signs.words(); w++) signs[i][w] ^= signs[0][w];
    if (signs.get(i, 0)) signs.flip_row(i);
    checkpoint_in_pass(signs.words());
  }
}

Labelling label_signs(BitMatrix signs, const Buffer<uint32_t>& colors) {
  // This makes proportional rows equal, and so the columns.
  dephase(signs);
  const ColoredMatrix whole({std::move(signs)}, colors, false);
  Labelling result = label_folded_twins(
      whole.first_twins(), colors, [&](std::span<const Point> kept, const Buffer<uint32_t>& kept_colors) {
        return label_without_twins({whole.planes_on(kept), kept_colors, false});
      });
  sort_by_color(result.order, colors);
  return result;
}

}  // namespace equicode
