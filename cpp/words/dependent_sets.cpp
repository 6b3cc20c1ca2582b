#include "words/dependent_sets.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "runtime/activity.hpp"
#include "runtime/counting.hpp"
#include "runtime/hash.hpp"
#include "runtime/parallel.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr uint64_t kMaxSumsInPass = uint64_t{1} << 22;
constexpr uint64_t kCachedSums = uint64_t{1} << 13;

// A combination of ascending points whose first coefficient is 1.
struct Sum {
  uint64_t key;    // Equal for proportional sums.
  uint64_t terms;  // A field for each, the last lowest: 256 times the point, plus the coefficient.
};

// Over GF(2) keys are linear, so the sums whose keys start with given bits can be listed directly. Each such
// pass needs only a small table.
class Halves {
 public:
  Halves(const Matrix& points, size_t half)
      : points_(points), is_binary_(points.field().order() == 2), width_(64 / half) {
    const uint64_t sums = half_sum_count(points.field().order(), points.rows(), half);
    while (is_binary_ && sums >> bits_ > kCachedSums && size_t{16} << bits_ <= points.rows()) bits_++;
    classes_.resize(passes());
    for (uint64_t i = 0; i < points.rows(); i++) {
      uint64_t key = 0;
      for (size_t j = 0; j < points.columns() && is_binary_; j++) key ^= points[i][j] * mix(mix(j));
      singles_.push_back({.key = key, .terms = i << 8 | 1});
      classes_[class_of(key)].push_back(singles_.back());
      checkpoint_in_pass(points.columns());
    }
  }

  [[nodiscard]] size_t passes() const { return size_t{1} << bits_; }

  // Counting from the last term.
  [[nodiscard]] Point point(const Sum& sum, size_t term) const {
    return static_cast<Point>(field_of(sum, term) >> 8);
  }

  // Appends the sums in that pass which continue `start` by `more` points.
  void list(size_t pass, Sum start, size_t more, Matrix& scratch, Buffer<Sum>& out) const {
    const size_t first = start.terms == 0 ? 0 : point(start, 0) + 1;
    const uint64_t coefficients = start.terms == 0 ? 1 : points_.field().order() - 1;
    const auto followed_by = [&](const Sum& single, uint64_t coefficient) {
      return Sum{.key = start.key ^ single.key,
                 .terms = (start.terms << width_) + single.terms + coefficient};
    };
    for (uint64_t coefficient = 0; coefficient < coefficients; coefficient++) {
      if (more > 1) {
        for (const Sum& single : std::span(singles_).subspan(first))
          list(pass, followed_by(single, coefficient), more - 1, scratch, out);
        continue;
      }
      const std::vector<Sum>& singles = classes_[pass ^ class_of(start.key)];
      for (size_t i = singles.size(); i > 0 && singles[i - 1].terms >> 8 >= first; i--) {
        Sum sum = followed_by(singles[i - 1], coefficient);
        if (!is_binary_) sum.key = hash_bytes(normalized(sum, scratch, 0), points_.columns());
        out.push_back(sum);
      }
      checkpoint_in_pass(8 * singles.size());
    }
  }

  // Keys depend on the basis, so a collision must never count. `scratch` has two rows.
  bool are_proportional(const Sum& a, const Sum& b, Matrix& scratch) const {
    if (!is_binary_) {
      const Element* sum = normalized(a, scratch, 0);
      return std::equal(sum, sum + points_.columns(), normalized(b, scratch, 1));
    }
    for (size_t j = 0; j < points_.columns(); j += 8) {
      uint64_t total = 0;
      for (Sum sum : {a, b}) {
        for (; sum.terms != 0; sum.terms >>= width_) total ^= load64(points_[point(sum, 0)] + j);
      }
      if (total != 0) return false;
    }
    return true;
  }

 private:
  [[nodiscard]] size_t class_of(uint64_t key) const { return bits_ == 0 ? 0 : key >> (64 - bits_); }
  [[nodiscard]] uint64_t field_of(const Sum& sum, size_t term) const {
    return sum.terms >> (term * width_) & ((uint64_t{1} << width_) - 1);
  }

  const Element* normalized(Sum sum, Matrix& scratch, size_t row) const {
    std::fill_n(scratch[row], scratch.columns(), 0);
    for (; sum.terms != 0; sum.terms >>= width_)
      scratch.add_to_row(row, static_cast<Element>(sum.terms), points_[point(sum, 0)]);
    const size_t lead = scratch.leading_column(row);
    if (lead < scratch.columns()) scratch.scale_row(row, points_.field().inv(scratch[row][lead]));
    return scratch[row];
  }

  const Matrix& points_;
  bool is_binary_;
  size_t width_;
  size_t bits_ = 0;
  std::vector<Sum> singles_;
  std::vector<std::vector<Sum>> classes_;
};

// What the threads find together. Whether a list overflows does not depend on their timing.
class Findings {
 public:
  Findings(size_t half, size_t capacity)
      : lists_{{{.size = (2 * half) - 1, .members = {}}, {.size = 2 * half, .members = {}}}},
        capacity_(capacity) {}

  [[nodiscard]] bool wants(size_t list) const { return !overflowed_[list].load(std::memory_order_relaxed); }

  void give_up(size_t list) {
    lists_[list].overflowed = true;
    overflowed_[list] = true;
    lists_[list].members = {};
  }

  // Empties `members`.
  void add(size_t list, Buffer<Point>& members) {
    const std::scoped_lock lock(mutex_);
    SetList& sets = lists_[list];
    if (sets.overflowed || sets.members.size() + members.size() > capacity_ * sets.size) {
      give_up(list);
    } else {
      sets.members.append(members);
    }
    members.resize(0);
  }

  std::array<SetList, 2> finish() && { return std::move(lists_); }

 private:
  std::array<SetList, 2> lists_;
  std::array<std::atomic<bool>, 2> overflowed_{};
  size_t capacity_;
  std::mutex mutex_;
};

// A set is found once: as its first points, and its last `half`.
class Matcher {
 public:
  Matcher(const Matrix& points, const Halves& halves, size_t half, Findings& findings)
      : halves_(halves), half_(half), findings_(findings), scratch_(points.field(), 2, points.columns()) {}

  void run(size_t pass) {
    sums_.resize(0);
    halves_.list(pass, {}, half_ - 1, scratch_, sums_);
    shorter_ = sums_.size();
    halves_.list(pass, {}, half_, scratch_, sums_);
    chains_.resize(0);
    chains_.resize(std::bit_ceil(4 * sums_.size()));
    links_.resize_for_overwrite(sums_.size());
    for (uint32_t i = 0; i < sums_.size(); i++) {
      uint32_t& chain = chains_[sums_[i].key & (chains_.size() - 1)];
      if (chain != 0 && i >= shorter_) match(sums_[i], chain);
      if (i < shorter_ || findings_.wants(1)) links_[i] = std::exchange(chain, i + 1);
    }
    checkpoint(8 * sums_.size());
    for (size_t list = 0; list < 2; list++) findings_.add(list, found_[list]);
  }

 private:
  void match(const Sum& sum, uint32_t chain) {
    uint64_t steps = 0;
    for (; chain != 0; chain = links_[chain - 1], steps += 16) {
      const Sum& other = sums_[chain - 1];
      if (other.key != sum.key) continue;
      const bool is_long = chain > shorter_;
      if (halves_.point(other, 0) < halves_.point(sum, half_ - 1) ||
          (is_long && halves_.point(sum, 0) < halves_.point(other, half_ - 1)))
        record(other, sum, is_long ? 1 : 0);
    }
    checkpoint_in_pass(steps);
  }

  void record(const Sum& other, const Sum& sum, size_t list) {
    constexpr size_t kBatch = 1 << 14;
    if (!findings_.wants(list) || !halves_.are_proportional(other, sum, scratch_)) return;
    for (size_t term = 0; term < half_ - 1 + list; term++) found_[list].push_back(halves_.point(other, term));
    for (size_t term = 0; term < half_; term++) found_[list].push_back(halves_.point(sum, term));
    if (found_[list].size() >= kBatch) findings_.add(list, found_[list]);
  }

  const Halves& halves_;
  size_t half_;
  Findings& findings_;
  Matrix scratch_;
  Buffer<Sum> sums_;
  size_t shorter_ = 0;  // So many of them have a term fewer.
  // A hash table, of the numbers of sums from 1.
  Buffer<uint32_t> chains_;
  Buffer<uint32_t> links_;
  std::array<Buffer<Point>, 2> found_;
};

}  // namespace

std::array<SetList, 2> dependent_sets(const Matrix& points, size_t half, size_t capacity) {
  const Halves halves(points, half);
  Findings findings(half, capacity);
  // By convexity, sums that are spread over so few points would match too often.
  const uint64_t sums = half_sum_count(points.field().order(), points.rows(), half);
  if (times(sums, sums / std::max<uint64_t>(projective_count(points.field().order(), points.columns()), 1)) /
          32 >
      plus(sums, capacity))
    findings.give_up(1);
  Shares passes(halves.passes());
  const Activity activity("seeking dependent sets of up to " + std::to_string(2 * half) + " among " +
                              std::to_string(points.rows()) + " columns",
                          [&] { return passes.fraction_taken(); });
  const uint64_t steps = times(sums, 16);
  run_on_threads(std::min(threads_for(steps), halves.passes()), [&] {
    Matcher matcher(points, halves, half, findings);
    for (size_t pass = 0; passes.take(pass) && (findings.wants(0) || findings.wants(1));) matcher.run(pass);
  });
  return std::move(findings).finish();
}

uint64_t half_sum_count(unsigned q, size_t n, size_t half) {
  const uint64_t sums = times(binomial(n, half), power(q - 1, half - 1));
  return sums / (q == 2 ? 1 + (n / 16) : 1) <= kMaxSumsInPass ? sums : kCountless;
}

}  // namespace equicode
