#include "kinds/ring/z4.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "field/elimination.hpp"
#include "kinds/matrix/spanning.hpp"
#include "kinds/quantum/code_pairs.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "search/splitting.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxLiftedEntries = size_t{1} << 20;
constexpr size_t kMaxListedEntries = size_t{1} << 22;
constexpr uint64_t kMaxCosetWords = uint64_t{1} << 22;
constexpr size_t kMaxLifts = size_t{1} << 16;
constexpr uint64_t kMaxPatternsPerWord = uint64_t{1} << 14;

using Z4Rows = std::vector<std::vector<uint8_t>>;

// Pivots on odd entries, and returns the number of pivots. The rows below them are left even.
size_t eliminate_units(Z4Rows& rows, size_t n) {
  size_t rank = 0;
  for (size_t j = 0; j < n; j++) {
    const auto odd = std::find_if(rows.begin() + static_cast<ptrdiff_t>(rank), rows.end(),
                                  [&](const std::vector<uint8_t>& row) { return row[j] % 2 == 1; });
    if (odd == rows.end()) continue;
    std::swap(*odd, rows[rank]);
    const std::vector<uint8_t>& unit = rows[rank++];
    for (std::vector<uint8_t>& row : rows) {
      // An odd number is its own inverse.
      const auto factor = static_cast<uint8_t>(row[j] * unit[j]);
      if (&row == &unit || factor == 0) continue;
      std::ranges::transform(row, unit, row.begin(), [=](uint8_t a, uint8_t b) {
        return static_cast<uint8_t>((a - (factor * b)) & 3);
      });
    }
    checkpoint(rows.size() * (1 + (n / 8)));
  }
  return rank;
}

// For the light words r of the residue code, the words over r with the fewest entries 2. Signs change
// neither where a word is odd nor where it is 2, so these pairs of sets are lines on the coordinates. A long
// code has no such light lifts, and then all its words serve if they are few, or else whole cosets are
// searched.
class Lifts {
 public:
  explicit Lifts(const Z4Code& code) : code_(code), n_(code.residue().columns()), odd_(0, n_), twos_(0, n_) {
    is_complete_ = add_lightest_lifts();
    const uint64_t words = power(2, code.residue().rows() + code.torsion().rows());
    if (is_complete_) return;
    if (times(words, n_) > kMaxListedEntries) {
      add_lifts_by_cosets();
      return;
    }
    odd_ = twos_ = BitMatrix(0, n_);
    const std::vector<uint8_t> basis = code.basis();
    add_all_words(basis, Buffer<uint8_t>(n_));
    is_complete_ = true;
  }

  // Whether the lines can be relied on to tell the carries.
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  [[nodiscard]] const BitMatrix& odd() const { return odd_; }
  [[nodiscard]] const BitMatrix& twos() const { return twos_; }

 private:
  bool add_lightest_lifts() {
    const Matrix checks = dual(code_.torsion());
    if (checks.rows() == 0 || code_.residue().rows() == 0) return true;
    if (checks.rows() > 64) return false;
    const BitMatrix syndromes = BitMatrix::from_bytes(checks.view()).transposed();
    const SpanningWords words = spanning_words(code_.residue(), kMaxLiftedEntries);
    bool lifted_all = words.span;
    for (size_t i = 0; i < words.rows.rows() && odd_.rows() <= kMaxLifts; i++)
      lifted_all = lift(words.rows[i], syndromes.all_words()) && lifted_all;
    if (odd_.rows() <= kMaxLifts) return lifted_all;
    odd_ = twos_ = BitMatrix(0, n_);
    return false;
  }

  // Goes through all the words over each light residue word, in Gray order.
  void add_lifts_by_cosets() {
    const uint64_t coset_size = power(2, code_.torsion().rows());
    if (coset_size > kMaxCosetWords) return;
    const Matrix words = spanning_words(code_.residue(), kMaxLiftedEntries).rows;
    if (times(words.rows(), coset_size) > kMaxCosetWords) return;
    const BitMatrix supports = BitMatrix::from_bytes(words.view());
    const BitMatrix torsion = BitMatrix::from_bytes(code_.torsion().view());
    odd_ = twos_ = BitMatrix(0, n_);
    for (Point i = 0; i < words.rows() && odd_.rows() <= kMaxLifts; i++) {
      const Buffer<uint8_t> sum = word_over(words[i]);
      BitMatrix twos = BitMatrix::from_bytes({.data = sum.data(), .count = 1, .size = n_, .stride = n_}, 1);
      BitMatrix lightest(0, n_);
      size_t least = SIZE_MAX;
      for (uint64_t step = 0; step < coset_size; step++) {
        for (size_t w = 0; w < twos.words(); w++) {
          if (step > 0) twos[0][w] ^= torsion[static_cast<size_t>(std::countr_zero(step))][w];
          twos[0][w] &= ~supports[i][w];
        }
        const size_t weight = count_ones(twos[0]);
        if (weight < least) lightest = BitMatrix(0, n_);
        least = std::min(least, weight);
        if (weight == least && lightest.rows() <= kMaxLifts) lightest.append_rows(twos);
        checkpoint(4 * twos.words());
      }
      twos_.append_rows(lightest);
      odd_.append_rows(supports.select_rows(Buffer<Point>(lightest.rows(), i)));
    }
    if (odd_.rows() > kMaxLifts) odd_ = twos_ = BitMatrix(0, n_);
  }

  // Returns some word with this residue. Only the lowest two bits of its entries count.
  [[nodiscard]] Buffer<uint8_t> word_over(const Element* residue) const {
    Buffer<uint8_t> sum(n_);
    for (size_t i = 0; i < code_.residue().rows(); i++) {
      if (residue[code_.residue().leading_column(i)] == 0) continue;
      for (size_t j = 0; j < n_; j++) sum[j] += code_.residue()[i][j] + (2 * code_.carries()[i][j]);
    }
    return sum;
  }

  // Adds as lines the sums of `word` with all combinations of `rows`.
  void add_all_words(std::span<const uint8_t> rows, Buffer<uint8_t> word) {
    if (rows.empty()) {
      const RowsView<const uint8_t> view = {.data = word.data(), .count = 1, .size = n_, .stride = n_};
      odd_.append_rows(BitMatrix::from_bytes(view));
      for (uint8_t& entry : word) entry = entry == 2 ? 1 : 0;
      twos_.append_rows(BitMatrix::from_bytes(view));
      checkpoint(64 + n_);
      return;
    }
    const Buffer<uint8_t> start = word;
    do {
      add_all_words(rows.subspan(n_), word);
      for (size_t j = 0; j < n_; j++) word[j] = (word[j] + rows[j]) % 4;
    } while (word != start);
  }

  // Returns false if the lightest lifts have too many entries 2 to be found.
  bool lift(const Element* word, std::span<const uint64_t> syndromes) {
    const Buffer<uint8_t> sum = word_over(word);
    uint64_t target = 0;
    for (size_t j = 0; j < n_; j++) target ^= (sum[j] & 2) != 0 ? syndromes[j] : 0;
    // The carries within the support are free, so their syndromes are divided out.
    syndromes_.assign(syndromes);
    outside_.resize(0);
    for (Point j = 0; j < n_; j++) {
      if (word[j] == 0) outside_.push_back(j);
      const uint64_t divisor = word[j] == 0 ? 0 : syndromes_[j];
      if (divisor == 0) continue;
      for (uint64_t& syndrome : syndromes_) syndrome = std::min(syndrome, syndrome ^ divisor);
      target = std::min(target, target ^ divisor);
    }
    word_ = word;
    const size_t before = odd_.rows();
    for (size_t weight = 0; odd_.rows() == before && weight <= outside_.size(); weight++) {
      const uint64_t patterns = binomial(outside_.size(), weight);
      if (patterns > kMaxPatternsPerWord) break;
      add_patterns(0, weight, target);
      checkpoint(patterns + (n_ * code_.residue().rows()));
    }
    return odd_.rows() > before;
  }

  void add_patterns(size_t start, size_t weight, uint64_t target) {
    if (weight == 0 && target == 0) {
      odd_.append_rows(BitMatrix::from_bytes({.data = word_, .count = 1, .size = n_, .stride = n_}));
      twos_.append_rows(BitMatrix(1, n_));
      for (const Point j : pattern_) twos_.flip(twos_.rows() - 1, j);
    }
    for (size_t i = start; weight > 0 && i + weight <= outside_.size(); i++) {
      pattern_.push_back(outside_[i]);
      add_patterns(i + 1, weight - 1, target ^ syndromes_[outside_[i]]);
      pattern_.pop_back();
    }
  }

  const Z4Code& code_;
  size_t n_;
  const Element* word_ = nullptr;
  Buffer<uint64_t> syndromes_;
  Buffer<Point> outside_;
  Buffer<Point> pattern_;
  BitMatrix odd_;
  BitMatrix twos_;
  bool is_complete_ = false;
};

class Z4Structure : public PairStructure {
 public:
  Z4Structure(const ColoredMatrix& lines, const CodePair& codes, std::span<const Matrix> unspanned,
              RowsView<const uint8_t> basis, bool lacks_lifts)
      : PairStructure(lines, codes, unspanned), basis_(basis), lacks_lifts_(lacks_lifts) {}

  // The lines know nothing of signs, so the code on the fixed coordinates goes into the trace. Without lifts
  // they know nothing of carries either, and each other coordinate is told by the code on those and itself.
  void refine(Partition& partition, Trace& trace) override {
    PairStructure::refine(partition, trace);
    Buffer<Point> fixed = partition.fixed_points();
    if (!may_refine(partition, trace) || fixed.empty()) return;
    const auto digest = [&] {
      const Certificate punctured = certificate(fixed);
      return hash_bytes(punctured.data(), punctured.size());
    };
    trace.record(digest(), false);
    if (!lacks_lifts_ || trace.is_worse()) return;
    // So many coordinates nearly always determine the words, and more would only cost time.
    fixed.resize(std::min(fixed.size(), (2 * basis_.count) + 16) + 1);
    Buffer<uint32_t> keys(partition.size());
    for (Point point = 0; point < keys.size(); point++) {
      fixed.back() = point;
      if (!partition.is_fixed(point)) keys[point] = static_cast<uint32_t>(digest());
    }
    if (split_and_record(partition, keys, trace)) PairStructure::refine(partition, trace);
  }

  Certificate certificate(std::span<const Point> order) override {
    Z4Code code(basis_, order);
    code.minimize_signs();
    return Certificate(code.basis());
  }

  [[nodiscard]] std::unique_ptr<Structure> copy_for_thread() const override {
    return std::make_unique<Z4Structure>(*this);
  }

 private:
  RowsView<const uint8_t> basis_;
  bool lacks_lifts_;
};

}  // namespace

Z4Code::Z4Code(RowsView<const uint8_t> entries, std::span<const Point> columns)
    : residue_(Field::of(2), 0, columns.size()), torsion_(residue_), carries_(residue_) {
  const size_t n = columns.size();
  Z4Rows rows(entries.count, std::vector<uint8_t>(n));
  for (size_t i = 0; i < rows.size(); i++) {
    for (size_t j = 0; j < n; j++) rows[i][j] = entries.data[(i * entries.stride) + columns[j]];
  }
  const size_t rank = eliminate_units(rows, n);
  residue_.resize_rows(rank);
  carries_.resize_rows(rank);
  torsion_.resize_rows(rows.size());
  for (size_t i = 0; i < rows.size(); i++) {
    for (size_t j = 0; j < n; j++) {
      torsion_[i][j] = i < rank ? rows[i][j] % 2 : rows[i][j] / 2;
      if (i < rank) carries_[i][j] = rows[i][j] / 2;
    }
    if (i < rank) residue_.assign_row(i, torsion_[i]);
  }
  row_reduce(torsion_);
  reduce(carries_);
}

void Z4Code::reduce(Matrix& rows) const {
  for (size_t t = 0; t < torsion_.rows(); t++) {
    const size_t pivot = torsion_.leading_column(t);
    for (size_t i = 0; i < rows.rows(); i++) {
      if (rows[i][pivot] != 0) rows.add_to_row(i, 1, torsion_[t]);
    }
    checkpoint_in_pass(rows.rows() * (1 + (rows.columns() / 32)));
  }
}

std::vector<uint8_t> Z4Code::basis() const {
  const size_t n = residue_.columns();
  std::vector<uint8_t> entries;
  Buffer<bool> is_unit_pivot(n);
  for (size_t i = 0; i < residue_.rows(); i++) {
    is_unit_pivot[residue_.leading_column(i)] = true;
    for (size_t j = 0; j < n; j++)
      entries.push_back(static_cast<uint8_t>(residue_[i][j] + (2 * carries_[i][j])));
  }
  for (size_t t = 0; t < torsion_.rows(); t++) {
    if (is_unit_pivot[torsion_.leading_column(t)]) continue;
    for (size_t j = 0; j < n; j++) entries.push_back(static_cast<uint8_t>(2 * torsion_[t][j]));
  }
  return entries;
}

Matrix Z4Code::minimize_signs() {
  const Field& field = residue_.field();
  const size_t n = residue_.columns();
  const size_t k = residue_.rows();
  Matrix units(field, n, n);
  for (size_t j = 0; j < n; j++) units[j][j] = 1;
  reduce(units);
  // Row j is what negating coordinate j adds to all the carries, and then the unit vector that records it.
  const size_t width = k * n;
  Matrix shifts(field, n, width + n);
  Matrix state(field, 1, width + n);
  for (size_t j = 0; j < n; j++) {
    for (size_t i = 0; i < k; i++) {
      if (residue_[i][j] != 0) std::copy_n(units[j], n, shifts[j] + (i * n));
    }
    shifts[j][width + j] = 1;
  }
  for (size_t i = 0; i < k; i++) std::copy_n(carries_[i], n, state[0] + (i * n));
  const Buffer<Point> pivots = eliminate(shifts, width);
  for (size_t i = 0; i < pivots.size(); i++) {
    if (state[0][pivots[i]] != 0) state.add_to_row(0, 1, shifts[i]);
  }
  for (size_t i = 0; i < k; i++) std::copy_n(state[0] + (i * n), n, carries_[i]);
  Matrix negations(field, 1 + n - pivots.size(), n);
  std::copy_n(state[0] + width, n, negations[0]);
  for (size_t i = 1; i < negations.rows(); i++) std::copy_n(shifts[n - i] + width, n, negations[i]);
  return negations;
}

Labelling label_z4(RowsView<const uint8_t> entries, std::span<const uint32_t> colors) {
  const size_t n = colors.size();
  Z4Code code(entries, all_points(n));
  const std::vector<uint8_t> basis = code.basis();
  const CodePair codes = {code.residue(), code.torsion()};
  PairWords words(codes);
  const Lifts lifts(code);
  BitMatrix twos(words.rows.rows(), n);
  twos.append_rows(lifts.twos());
  words.rows.append_rows(lifts.odd());
  words.colors.resize(twos.rows(), 2);
  const ColoredMatrix lines =
      ColoredMatrix::with_sides({std::move(words.rows), std::move(twos)}, colors, words.colors);
  const RowsView<const uint8_t> rows = {
      .data = basis.data(), .count = basis.size() / n, .size = n, .stride = n};
  Labelling result = Z4Structure(lines, codes, words.unspanned, rows, !lifts.is_complete()).label_points();
  for (size_t i = code.minimize_signs().rows(); i > 1; i--) result.group_order.multiply(2);
  return result;
}

}  // namespace equicode
