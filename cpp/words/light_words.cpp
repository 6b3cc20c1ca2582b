#include "words/light_words.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "field/elimination.hpp"
#include "field/packed.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"
#include "words/brouwer_zimmermann.hpp"
#include "words/coset_transforms.hpp"
#include "words/distribution.hpp"
#include "words/enumeration.hpp"
#include "words/pencils.hpp"

namespace equicode {
namespace {

constexpr uint64_t kQuickerThanSettingUpLevels = 1 << 16;
constexpr size_t kMaxListedEntries = size_t{1} << 28;

// Keeps every word that vanishes on at least k - 1 coordinates.
class WordKeeper : public WordSink {
 public:
  explicit WordKeeper(const Matrix& basis)
      : WordSink(static_cast<uint32_t>(basis.columns() - basis.rows() + 1)),
        packing_(basis.field(), basis.columns()),
        words_(basis.field(), 0, basis.columns()) {}

  void take(const uint64_t* word, uint32_t /*weight*/) override {
    if (words_.rows() * words_.stride() > kMaxListedEntries)
      throw TooLarge("the minimal codewords are too many to list");
    words_.resize_rows(words_.rows() + 1);
    packing_.unpack(word, words_[words_.rows() - 1]);
  }

  Matrix finish() && {
    words_.normalize_rows();
    return std::move(words_);
  }

 private:
  Packing packing_;
  Matrix words_;
};

class LightestWeight : public WordSink {
 public:
  LightestWeight(uint32_t upper_bound, bool any_will_do)
      : WordSink(upper_bound - 1), value_(upper_bound), any_will_do_(any_will_do) {}

  [[nodiscard]] uint32_t value() const { return value_; }

  void take(const uint64_t* /*word*/, uint32_t weight) override {
    value_ = weight;
    shrink_to(any_will_do_ ? 0 : weight - 1);
  }

 private:
  uint32_t value_;
  bool any_will_do_;
};

template <class Weights>
LightWords select_lightest(const Matrix& basis, const Weights& all, const WordRequest& request) {
  size_t radius = request.max_weight;
  for (size_t too_small = 0; too_small + 1 < radius;) {
    const size_t middle = (too_small + radius) / 2;
    (all.count_up_to(middle) >= std::min(request.wanted, request.capacity + 1) ? radius : too_small) = middle;
  }
  const bool overflowed = all.size() > request.capacity && all.count_up_to(radius) > request.capacity;
  if (overflowed) radius--;
  const Buffer<uint32_t> numbers = all.numbers_up_to(radius);
  Buffer<uint32_t> places(radius + 1);
  for (const uint32_t number : numbers) places[all.weight(number)]++;
  std::exclusive_scan(places.begin(), places.end(), places.begin(), 0U);
  Buffer<uint32_t> sorted(numbers.size());
  Buffer<uint32_t> weights(numbers.size());
  for (const uint32_t number : numbers) {
    const uint32_t weight = all.weight(number);
    weights[places[weight]] = weight;
    sorted[places[weight]++] = number;
  }
  return {.columns = numbered_words(basis, sorted), .weights = std::move(weights), .overflowed = overflowed};
}

}  // namespace

void scan_words(const Matrix& basis, WordKind kind, size_t radius, WordSink& sink) {
  const size_t n = basis.columns();
  const size_t k = basis.rows();
  if (basis.field().order() == 2 &&
      coset_transform_cost(n, k) < brouwer_zimmermann_cost(basis.field(), n, k, radius)) {
    scan_by_coset_transforms(basis, sink);
  } else if (kind == WordKind::kMinimal && pencil_cost(n, k) <= kQuickerThanSettingUpLevels) {
    minimal_words(basis, sink);
  } else {
    brouwer_zimmermann(basis, kind, sink);
  }
}

size_t expected_radius(unsigned q, size_t n, size_t k, size_t wanted) {
  constexpr double kHuge = 0x1p500;
  // The number of words of one weight is `words` times 2^`exponent`.
  double exponent =
      (-static_cast<double>(n - k) * std::log2(q)) - std::log2((q - 1.0) * static_cast<double>(wanted));
  double enough = std::exp2(-exponent);
  double words = 1;
  for (size_t weight = 1; weight < n; weight++) {
    words *= (q - 1.0) * static_cast<double>(n - weight + 1) / static_cast<double>(weight);
    if (words > kHuge) {
      words /= kHuge;
      exponent += 500;
      enough = std::exp2(-exponent);
    }
    if (words >= enough) return weight;
  }
  return n;
}

LightWords LightWordFinder::find(const WordRequest& request) {
  if (kind_ == WordKind::kAll && !all_weights_ && !walsh_weights_) weigh_all_if_cheaper(request);
  if (walsh_weights_) return select_lightest(basis_, *walsh_weights_, request);
  if (all_weights_) return select_lightest(basis_, *all_weights_, request);
  Collector collector(Packing(basis_.field(), basis_.columns()), request);
  scan_words(basis_, kind_, likely_radius(request), collector);
  heaviest_found_ = collector.radius();
  return std::move(collector).finish();
}

size_t LightWordFinder::likely_radius(const WordRequest& request) const {
  const size_t expected =
      expected_radius(basis_.field().order(), basis_.columns(), basis_.rows(), request.wanted);
  return std::min(std::max(heaviest_found_ + 1, expected), request.max_weight);
}

void LightWordFinder::weigh_all_if_cheaper(const WordRequest& request) {
  constexpr uint64_t kTooQuickToCompare = 4096;
  const Field& field = basis_.field();
  const size_t n = basis_.columns();
  const size_t k = basis_.rows();
  const uint64_t words = projective_count(field.order(), k);
  if (words > kMaxStoredWeights) return;
  const bool walsh = WalshWeights::suits(field, n, k);
  const uint64_t cost = walsh ? WalshWeights::cost(k) : all_weights_cost(field, n, k) + words;
  if (cost > kTooQuickToCompare && cost > brouwer_zimmermann_cost(field, n, k, likely_radius(request)))
    return;
  // Past the caches, transforms of cosets are quicker and need no table.
  if (field.order() == 2 && k > 20 && coset_transform_cost(n, k) < cost) return;
  if (walsh) {
    walsh_weights_.emplace(basis_);
  } else {
    all_weights_.emplace(basis_);
  }
}

// Minimal words can be found at a cost that does not grow with q. But weighing all words finds others too,
// and long codes have far fewer words than pencils.
WordKind cheaper_word_kind(unsigned q, size_t n, size_t k) {
  if (q < 7 || n < k + 3 || k < 3) return WordKind::kAll;
  const uint64_t by_pencils = times(binomial(n + 1, k - 2), 16 + n);
  return by_pencils <= projective_count(q, k) ? WordKind::kMinimal : WordKind::kAll;
}

Matrix minimum_weight_words(const Matrix& basis) {
  if (basis.rows() == 0) return basis;
  LightWordFinder finder(basis, cheaper_word_kind(basis.field().order(), basis.columns(), basis.rows()));
  const WordRequest request = {
      .wanted = 1, .max_weight = basis.columns(), .capacity = kMaxListedEntries / basis.stride()};
  Matrix words = finder.find(request).columns.transposed();
  if (words.rows() == 0) throw TooLarge("the words of minimum weight are too many to list");
  words.normalize_rows();
  return words;
}

Matrix minimal_codewords(const Matrix& basis) {
  if (basis.rows() == 0) return basis;
  WordKeeper keeper(basis);
  const size_t n = basis.columns();
  const size_t k = basis.rows();
  const uint64_t candidates = std::min(projective_count(basis.field().order(), k),
                                       brouwer_zimmermann_cost(basis.field(), n, k, n - k + 1));
  if (pencil_cost(n, k) < times(candidates, n * k)) {
    minimal_words(basis, keeper);
  } else {
    brouwer_zimmermann(basis, WordKind::kMinimal, keeper);
  }
  return std::move(keeper).finish();
}

uint32_t minimum_distance(const Matrix& basis, uint32_t threshold) {
  const size_t n = basis.columns();
  const size_t k = basis.rows();
  if (k == 0) return 0;
  size_t bound = n;
  for (size_t row = 0; row < k; row++) bound = std::min(bound, basis.row_weight(row));
  if (bound < threshold || bound == 1) return static_cast<uint32_t>(bound);
  LightestWeight lightest(threshold != 0 ? threshold : static_cast<uint32_t>(bound), threshold != 0);
  const Field& field = basis.field();
  const size_t radius = std::min<size_t>(lightest.radius(), expected_radius(field.order(), n, k, 1));
  const uint64_t by_levels = brouwer_zimmermann_cost(field, n, k, radius);
  if (projective_count(field.order(), k) <= kMaxStoredWeights && all_weights_cost(field, n, k) < by_levels) {
    return std::ranges::min(AllWeights(basis).values());
  }
  scan_words(basis, cheaper_word_kind(field.order(), n, k), radius, lightest);
  return lightest.value();
}

}  // namespace equicode
