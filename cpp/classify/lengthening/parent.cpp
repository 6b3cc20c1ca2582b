#include "classify/lengthening/parent.hpp"

#include <algorithm>
#include <numeric>
#include <string>
#include <tuple>

#include "field/elimination.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// The solver needs two more bytes for each of these entries.
constexpr uint64_t kMaxWordEntries = uint64_t{1} << 27;

// All vectors of length k, as columns.
Matrix all_messages(const Field& field, size_t k) {
  const size_t count = power(field.order(), k);
  Matrix messages(field, k, count);
  for (size_t row = 0, run = 1; row < k; row++, run *= field.order()) {
    for (size_t a = 0; a < field.order(); a++)
      std::fill_n(messages[row] + (a * run), run, static_cast<Element>(a));
    for (size_t done = run * field.order(); done < count; done *= 2)
      std::copy_n(messages[row], std::min(done, count - done), messages[row] + done);
  }
  return messages;
}

// The first independent points become the anchors, so the best ones go first. The first layer of a split
// decides its shift exactly if p does not divide its total, and otherwise a small total decides it soonest.
Buffer<Point> anchors_first(const Code& multiset) {
  const unsigned p = multiset.generator.field().characteristic();
  Buffer<Point> order = all_points(multiset.colors.size());
  std::ranges::sort(order, {},
                    [&](Point i) { return std::tuple(multiset.colors[i] % p == 0, multiset.colors[i], i); });
  return order;
}

void require_word_table(unsigned q, size_t k, size_t points) {
  if (times(power(q, k), points) <= kMaxWordEntries) return;
  throw TooLarge("the " + std::to_string(q) + "^" + std::to_string(k) +
                 " words of a code to be lengthened are too many");
}

}  // namespace

Parent::Parent(const Code& multiset) : points_(multiset.generator), words_(points_.field(), 0, 0) {
  require_word_table(field().order(), points_.rows(), points_.columns());
  const Buffer<Point> order = anchors_first(multiset);
  points_ = points_.select_columns(order);
  pivots_ = row_reduce(points_);
  for (const Point i : order) multiplicities_.push_back(static_cast<Part>(multiset.colors[i]));
  length_ = std::reduce(multiplicities_.begin(), multiplicities_.end(), size_t{0});
  words_ = product(points_.transposed(), all_messages(field(), points_.rows()));
}

void Parent::count_agreements(std::span<const Part> parts, std::vector<int16_t>& agreements) const {
  const size_t q = field().order();
  agreements.assign(words_.columns(), 0);
  for (size_t point = 0; point < words_.rows(); point++) {
    add_split({words_[point], words_.columns()}, parts.subspan(point * q, q), agreements.data(),
              agreements.data());
    checkpoint_in_pass(words_.columns() / 4);
  }
}

size_t Parent::count_words(std::span<const int16_t> agreements, size_t count, size_t point,
                           Element entry) const {
  // Sums of 16 bits vectorise best.
  constexpr size_t kBlock = 1 << 15;
  const Element* entries = words_[point];
  const auto wanted = static_cast<int16_t>(count);
  size_t found = 0;
  for (size_t start = 0; start < agreements.size(); start += kBlock) {
    uint16_t in_block = 0;
    for (size_t u = start; u < std::min(start + kBlock, agreements.size()); u++) {
      in_block = static_cast<uint16_t>(
          in_block + (static_cast<int>(agreements[u] == wanted) & static_cast<int>(entries[u] == entry)));
    }
    found += in_block;
  }
  checkpoint_in_pass(agreements.size() / 4);
  return found;
}

void Parent::weigh() const {
  std::vector<Part> zero_row(multiplicities_.size() * field().order());
  for (size_t point = 0; point < multiplicities_.size(); point++)
    zero_row[point * field().order()] = multiplicities_[point];
  count_agreements(zero_row, zeros_);
  distribution_.resize(length_ + 1);
  vanishing_.resize(length_ + 1);
  for (const int16_t zeros : zeros_) distribution_[length_ - static_cast<size_t>(zeros)]++;
}

size_t Parent::words_of_weight(size_t weight) const {
  if (zeros_.empty()) weigh();
  return weight <= length_ ? distribution_[weight] : 0;
}

size_t Parent::words_of_weight(size_t weight, size_t point) const {
  constexpr size_t kUnknown = SIZE_MAX;
  if (words_of_weight(weight) == 0) return 0;
  vanishing_[weight].resize(multiplicities_.size(), kUnknown);
  size_t& count = vanishing_[weight][point];
  if (count == kUnknown) count = count_words(zeros_, length_ - weight, point, 0);
  return count;
}

Code to_multiset(const Matrix& generator) {
  Matrix columns = generator.transposed();
  columns.normalize_rows();
  std::vector<int64_t> counts(columns.rows());
  for (const uint32_t first : columns.first_equal_rows()) counts[first]++;
  Buffer<Point> distinct;
  for (Point j = 0; j < counts.size(); j++) {
    if (counts[j] > 0) distinct.push_back(j);
  }
  std::erase(counts, 0);
  return {.generator = generator.select_columns(distinct), .colors = std::move(counts)};
}

// Zero columns fill up the length.
Matrix from_multiset(const Code& multiset, size_t length) {
  const Matrix& points = multiset.generator;
  Matrix generator(points.field(), points.rows(), length);
  for (size_t row = 0; row < points.rows(); row++) {
    Element* out = generator[row];
    for (size_t j = 0; j < points.columns(); j++) out = std::fill_n(out, multiset.colors[j], points[row][j]);
  }
  return generator;
}

}  // namespace equicode
