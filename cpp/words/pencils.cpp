#include "words/pencils.hpp"

#include <array>
#include <utility>
#include <vector>

#include "field/elimination.hpp"
#include "field/packed.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

class PencilWalk {
 public:
  PencilWalk(const Matrix& basis, const std::function<bool(const Pencil&)>& visit)
      : visit_(visit),
        subcodes_(basis.rows() - 1, basis),
        supports_(basis.field(), basis.rows() - 1, basis.columns()),
        slopes_(basis.columns()) {
    find_support(0);
  }

  // Subcode `depth` vanishes on that many chosen columns, all before `first_unused`.
  bool descend(size_t depth, size_t first_unused) {
    if (depth + 1 == subcodes_.size()) return visit(subcodes_[depth], first_unused);
    for (size_t column = first_unused; column < slopes_.size(); column++) {
      if (supports_[depth][column] == 0) continue;
      shorten(depth, column);
      if (is_greedy(depth, column) && !descend(depth + 1, column + 1)) return false;
    }
    return true;
  }

 private:
  void shorten(size_t depth, size_t column) {
    Matrix& rows = subcodes_[depth + 1] = subcodes_[depth];
    const size_t last = rows.rows() - 1;
    size_t row = last;
    while (rows[row][column] == 0) row--;
    rows.swap_rows(row, last);
    pivot(rows, last, column);
    rows.resize_rows(last);
    find_support(depth + 1);
  }

  void find_support(size_t depth) {
    const Matrix& rows = subcodes_[depth];
    const size_t size = rows.stride();
    Element* __restrict support = supports_[depth];
    for (size_t j = 0; j < size; j++) support[j] = rows[0][j] | rows[1][j];
    for (size_t i = 2; i < rows.rows(); i++) {
      const Element* row = rows[i];
      for (size_t j = 0; j < size; j++) support[j] |= row[j];
    }
  }

  // If an earlier column vanishes together with this one, choosing that one reaches the same subcode.
  [[nodiscard]] bool is_greedy(size_t depth, size_t column) const {
    const Element* before = supports_[depth];
    const Element* after = supports_[depth + 1];
    for (size_t j = 0; j < column; j++) {
      if (after[j] == 0 && before[j] != 0) return false;
    }
    return true;
  }

  bool visit(const Matrix& rows, size_t first_unused) {
    const Field& field = rows.field();
    const Element* xs = rows[0];
    const Element* ys = rows[1];
    for (size_t j = 0; j < slopes_.size(); j++) {
      const uint16_t special = ys[j] == 0 ? Pencil::kVanishing : Pencil::kVertical;
      const uint16_t slope = field.div(ys[j], xs[j]);
      slopes_[j] = xs[j] == 0 ? special : slope;
    }
    checkpoint(8 * slopes_.size());
    return visit_({.rows = rows, .slopes = slopes_, .first_unused = first_unused});
  }

  const std::function<bool(const Pencil&)>& visit_;
  std::vector<Matrix> subcodes_;
  Matrix supports_;  // Row `depth` is nonzero where that subcode is.
  std::vector<uint16_t> slopes_;
};

}  // namespace

void for_each_pencil(const Matrix& basis, const std::function<bool(const Pencil&)>& visit) {
  PencilWalk(basis, visit).descend(0, 0);
}

// A minimal word vanishes on k - 1 independent columns: those of a pencil and those of one slope.
void minimal_words(const Matrix& basis, WordSink& sink) {
  const Field& field = basis.field();
  const size_t n = basis.columns();
  const Packing packing(field, n);
  Matrix word(field, 1, n);
  WordList packed(packing, 1);
  std::array<uint32_t, Pencil::kSlopes> counts{};
  for_each_pencil(basis, [&](const Pencil& pencil) {
    for (const uint16_t slope : pencil.slopes) counts[slope]++;
    const auto support = static_cast<uint32_t>(n - counts[Pencil::kVanishing]);
    counts[Pencil::kVanishing] = 0;
    for (size_t j = 0; j < n; j++) {
      const uint16_t slope = pencil.slopes[j];
      const uint32_t zeros = std::exchange(counts[slope], 0);
      // The word belongs to the pencil from which column j continues the greedy basis of its zeros.
      if (support - zeros > sink.radius() || zeros == 0 || j < pencil.first_unused) continue;
      word.assign_row(0, pencil.rows[slope == Pencil::kVertical ? 0 : 1]);
      if (slope != Pencil::kVertical)
        word.add_to_row(0, field.neg(static_cast<Element>(slope)), pencil.rows[0]);
      packing.pack(word[0], packed[0]);
      sink.take(packed[0], support - zeros);
    }
    return sink.radius() > 0;
  });
}

uint64_t pencil_cost(size_t n, size_t k) {
  return k < 2 ? kCountless : times(binomial(n + 1, k - 2), 64 + (4 * n));
}

}  // namespace equicode
