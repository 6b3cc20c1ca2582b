#include "code/invariants/projector.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "field/elimination.hpp"
#include "field/packed.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"
#include "words/collector.hpp"

namespace equicode {
namespace {

Matrix block_of(const Matrix& matrix, size_t first_row, size_t end_row, size_t first_column) {
  Matrix block(matrix.field(), end_row - first_row, matrix.columns() - first_column);
  for (size_t i = 0; i < block.rows(); i++)
    std::copy_n(matrix[first_row + i] + first_column, block.columns(), block[i]);
  return block;
}

// All words, with zero and all multiples.
WordTable span_of(const Packing& packing, const Matrix& basis) {
  const unsigned q = basis.field().order();
  WordTable table(packing, power(q, basis.rows()), true);
  for (size_t i = 0; i < basis.rows(); i++) {
    const size_t known = table.size();
    for (unsigned factor = 1; factor < q; factor++) {
      const std::array factors = {static_cast<Element>(factor)};
      table.append_differences(table.from(0),
                               pack_multiples(packing, block_of(basis, i, i + 1, 0), factors)[0], known);
    }
  }
  return table;
}

// Offers the nonzero words of cosets of one subcode.
class CosetOffer {
 public:
  CosetOffer(const Packing& packing, const Matrix& subcode, WordSink& sink)
      : packing_(packing),
        table_(span_of(packing, subcode)),
        near_(table_.size()),
        word_(packing, 1),
        sink_(sink) {}

  void offer(const uint64_t* leader) {
    const size_t count =
        kernels().near_words(table_.view(), leader, table_.size(), sink_.radius(), near_.data());
    for (const uint32_t i : std::span(near_).first(count)) {
      packing_.subtract(word_[0], table_.from(i), leader);
      const uint32_t weight = packing_.weight(word_[0]);
      if (weight > 0 && weight <= sink_.radius()) sink_.take(word_[0], weight);
    }
    checkpoint((table_.size() + 16) * packing_.parts());
  }

 private:
  const Packing& packing_;
  WordTable table_;
  Buffer<uint32_t> near_;
  WordList word_;
  WordSink& sink_;
};

}  // namespace

bool keeps_an_inner_product(const Field& field, Equivalence equivalence) {
  return field.order() <= 4 || equivalence == Equivalence::kPermutation;
}

// Reducing the Gram matrix takes the generator matrix along: to the hull where a row vanishes, and elsewhere
// to words whose products with the pivot rows are unit vectors.
Projector::Projector(const Matrix& basis, Equivalence equivalence)
    : frobenius_(basis.field().order() == 4 && equivalence != Equivalence::kPermutation ? 1 : 0),
      products_(basis.transposed()),
      duals_(basis.field(), 0, 0),
      hull_(basis.field(), 0, 0) {
  const size_t k = basis.rows();
  products_.conjugate(frobenius_);
  const Matrix gram = product(basis, products_);
  Matrix both(basis.field(), k, k + basis.columns());
  for (size_t i = 0; i < k; i++) std::copy_n(basis[i], basis.columns(), std::copy_n(gram[i], k, both[i]));
  const Buffer<Point> pivots = eliminate(both, k);
  products_ = products_.select_columns(pivots);
  duals_ = block_of(both, 0, pivots.size(), k);
  hull_ = block_of(both, pivots.size(), k, k);
  row_reduce(hull_);
}

// Those of the unit vectors, scaled so that equal points of the hull have differences orthogonal to it.
Matrix Projector::projections() const {
  const Field& field = hull_.field();
  Matrix rows = product(products_, duals_);
  const Matrix points = hull_.transposed();
  for (size_t j = 0; j < rows.rows(); j++) {
    const size_t lead = points.leading_column(j);
    if (lead < points.columns()) rows.scale_row(j, field.inv(field.frobenius(points[j][lead], frobenius_)));
  }
  return rows;
}

// The coordinates where the hull vanishes, each alone; or the classes of the others, by their point of the
// hull.
std::vector<std::vector<Point>> Projector::classes(size_t weight) const {
  Matrix points = hull_.transposed();
  points.normalize_rows();
  const Buffer<uint32_t> first = points.first_equal_rows();
  std::vector<std::vector<Point>> result(points.rows());
  for (Point j = 0; j < points.rows(); j++) {
    const bool vanishes = points.leading_column(j) == points.columns();
    if (vanishes == (weight == 1)) result[vanishes ? j : first[j]].push_back(j);
  }
  return result;
}

Matrix Projector::words(size_t weight) const {
  const Field& field = hull_.field();
  const size_t n = hull_.columns();
  const Packing packing(field, n);
  const std::vector<std::vector<Point>> groups = classes(weight);
  uint64_t vectors = 0;
  for (const std::vector<Point>& group : groups) vectors += binomial(group.size(), weight);
  const uint64_t coset_parts = times(power(field.order(), hull_.rows()), packing.parts());
  const uint64_t affordable = std::max<uint64_t>(uint64_t{1} << 22, n * n * packing.parts());
  if (vectors == 0 || coset_parts > uint64_t{1} << 20 || times(vectors, coset_parts) > affordable)
    return {field, n, 0};

  const WordList rows = pack_multiples(packing, projections(), std::array<Element, 1>{1});
  Collector collector(packing,
                      {.wanted = n, .max_weight = n, .capacity = std::max(4 * n, (size_t{1} << 22) / n)});
  CosetOffer cosets(packing, hull_, collector);
  WordList difference(packing, 1);
  for (const std::vector<Point>& group : groups) {
    for (size_t i = 0; i < group.size(); i++) {
      if (weight == 1) cosets.offer(rows[group[i]]);
      for (size_t j = 0; j < i; j++) {
        packing.subtract(difference[0], {.data = rows[group[i]]}, rows[group[j]]);
        cosets.offer(difference[0]);
      }
    }
  }
  return std::move(collector).finish().columns;
}

}  // namespace equicode
