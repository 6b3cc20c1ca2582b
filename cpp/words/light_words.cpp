#include "words/light_words.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "field/elimination.hpp"
#include "field/packed.hpp"
#include "runtime/counting.hpp"
#include "runtime/stop.hpp"
#include "words/brouwer_zimmermann.hpp"
#include "words/distribution.hpp"
#include "words/enumeration.hpp"
#include "words/pencils.hpp"

namespace equicode {
namespace {

// Keeps the words that may still belong to the answer, and narrows the radius as they come in.
class Collector : public WordSink {
 public:
  Collector(const Matrix& basis, const WordRequest& request)
      : WordSink(static_cast<uint32_t>(request.max_weight)),
        request_(request),
        packing_(basis.field(), basis.columns()),
        words_(packing_),
        counts_(request.max_weight + 1) {}

  void take(const uint64_t* word, uint32_t weight) override {
    if (weights_.size() > (2 * live_) + 256) drop_heavy_words();
    words_.resize(weights_.size() + 1);
    std::copy_n(word, packing_.parts(), words_[weights_.size()]);
    weights_.push_back(weight);
    counts_[weight]++;
    live_++;
    while (live_ - counts_[radius()] >= request_.wanted || live_ > request_.capacity) {
      live_ -= counts_[radius()];
      shrink_to(radius() - 1);
    }
  }

  LightWords finish() && {
    Matrix words(packing_.field(), live_, packing_.length());
    Buffer<uint32_t> weights(live_);
    std::exclusive_scan(counts_.begin(), counts_.end(), counts_.begin(), size_t{0});
    for (size_t i = 0; i < weights_.size(); i++) {
      if (weights_[i] > radius()) continue;
      const size_t place = counts_[weights_[i]]++;
      packing_.unpack(words_[i], words[place]);
      weights[place] = weights_[i];
      checkpoint_in_pass(packing_.length());
    }
    return {.columns = words.transposed(), .weights = std::move(weights)};
  }

 private:
  void drop_heavy_words() {
    size_t kept = 0;
    for (size_t i = 0; i < weights_.size(); i++) {
      if (weights_[i] > radius()) continue;
      if (kept != i) std::copy_n(words_[i], packing_.parts(), words_[kept]);
      weights_[kept++] = weights_[i];
    }
    weights_.resize(kept);
  }

  WordRequest request_;
  Packing packing_;
  WordList words_;
  Buffer<uint32_t> weights_;
  Buffer<size_t, 512> counts_;
  size_t live_ = 0;  // How many are within the radius.
};

// A word is minimal exactly if the columns where it vanishes span a hyperplane.
class MinimalOnly : public WordSink {
 public:
  MinimalOnly(const Matrix& basis, WordSink& sink)
      : WordSink(sink.radius()), basis_(basis), packing_(basis.field(), basis.columns()), sink_(sink) {}

  void take(const uint64_t* word, uint32_t weight) override {
    Buffer<Point> zeros;
    for (Point j = 0; j < basis_.columns(); j++) {
      if ((packing_.support(word, j / 64) >> (j % 64) & 1) == 0) zeros.push_back(j);
    }
    Matrix columns = basis_.select_columns(zeros);
    if (row_reduce(columns).size() + 1 == basis_.rows()) sink_.take(word, weight);
    shrink_to(sink_.radius());
    checkpoint(basis_.rows() * basis_.columns() * 4);
  }

 private:
  const Matrix& basis_;
  Packing packing_;
  WordSink& sink_;
};

// Pencils cost the same for every code, while levels end early if there are very light words. So where
// pencils take long, levels get a fraction of that time first.
bool levels_find_minimal_words(const Matrix& basis, WordSink& sink) {
  constexpr double kLeastSeconds = 0.005;
  const double seconds = static_cast<double>(pencil_cost(basis.columns(), basis.rows())) * 1e-9 / 8;
  MinimalOnly filter(basis, sink);
  return seconds >= kLeastSeconds && finishes_within(seconds, [&] { brouwer_zimmermann(basis, filter); });
}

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
  if (all.size() > request.capacity && all.count_up_to(radius) > request.capacity) radius--;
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
  return {.columns = numbered_words(basis, sorted), .weights = std::move(weights)};
}

// The weight up to which a random code has `wanted` words. It only guides the choice of a method.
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

}  // namespace

LightWords LightWordFinder::find(const WordRequest& request) {
  if (kind_ == WordKind::kAll && !all_weights_ && !walsh_weights_) weigh_all_if_cheaper(request);
  if (walsh_weights_) return select_lightest(basis_, *walsh_weights_, request);
  if (all_weights_) return select_lightest(basis_, *all_weights_, request);
  Collector collector(basis_, request);
  if (kind_ == WordKind::kAll) {
    brouwer_zimmermann(basis_, collector);
  } else if (!levels_find_minimal_words(basis_, collector)) {
    Collector afresh(basis_, request);
    minimal_words(basis_, afresh);
    return std::move(afresh).finish();
  }
  heaviest_found_ = collector.radius();
  return std::move(collector).finish();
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
  if (cost > kTooQuickToCompare) {
    const size_t radius = std::max(heaviest_found_ + 1, expected_radius(field.order(), n, k, request.wanted));
    if (cost > brouwer_zimmermann_cost(field, n, k, std::min(radius, request.max_weight))) return;
  }
  if (walsh) {
    walsh_weights_.emplace(basis_);
  } else {
    all_weights_.emplace(basis_);
  }
}

// Brouwer-Zimmermann pays a factor q for each level, and over a large field the light words have nearly
// n - k nonzero entries, spread over n / k information sets.
WordKind cheaper_word_kind(unsigned q, size_t n, size_t k) {
  constexpr uint64_t kMaxPencilCost = uint64_t{1} << 38;
  if (q < 7 || n < k + 3) return WordKind::kAll;
  const size_t level = std::clamp<size_t>((n - k - 2) * k / n, 1, k);
  const uint64_t by_levels = times(combination_count(q, k, level), 4 * n / k);
  const uint64_t by_weighing = times(projective_count(q, k), 4);
  const uint64_t by_pencils = pencil_cost(n, k);
  return by_pencils < std::min({by_levels, by_weighing, kMaxPencilCost}) ? WordKind::kMinimal
                                                                         : WordKind::kAll;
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
    MinimalOnly filter(basis, keeper);
    brouwer_zimmermann(basis, filter);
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
  if (cheaper_word_kind(field.order(), n, k) == WordKind::kMinimal && pencil_cost(n, k) < by_levels) {
    if (!levels_find_minimal_words(basis, lightest)) minimal_words(basis, lightest);
  } else {
    brouwer_zimmermann(basis, lightest);
  }
  return lightest.value();
}

}  // namespace equicode
