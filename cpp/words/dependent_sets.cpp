#include "words/dependent_sets.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>
#include <numeric>
#include <string>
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
struct Half {
  uint64_t key = 0;  // Equal for proportional sums.
  std::array<Point, kMaxHalfOfSet> points{};
  std::array<Element, kMaxHalfOfSet> coefficients{};
  uint8_t size = 0;
  uint32_t next = 0;  // In its chain of the hash table, from 1.

  [[nodiscard]] Point last() const { return points[size - 1]; }
  [[nodiscard]] Half with(Point point, Element coefficient) const {
    Half longer = *this;
    longer.points[size] = point;
    longer.coefficients[size] = coefficient;
    longer.size++;
    return longer;
  }
};

// Over GF(2) keys are linear, so the sums whose keys start with given bits can be listed directly. Each such
// pass needs only a small table.
class Halves {
 public:
  Halves(const Matrix& points, size_t half) : points_(points), is_binary_(points.field().order() == 2) {
    const uint64_t sums = half_sum_count(points.field().order(), points.rows(), half);
    while (is_binary_ && sums >> bits_ > kCachedSums && size_t{4} << bits_ <= points.rows()) bits_++;
    classes_.resize(passes());
    for (Point i = 0; i < points.rows(); i++) {
      uint64_t key = 0;
      for (size_t j = 0; j < points.columns() && is_binary_; j++) key ^= points[i][j] * mix(mix(j));
      keys_.push_back(key);
      classes_[class_of(key)].push_back(i);
      checkpoint_in_pass(points.columns());
    }
  }

  [[nodiscard]] size_t passes() const { return size_t{1} << bits_; }

  // Visits the combinations in that pass which continue `start` by `more` points.
  template <class Visit>
  void list(size_t pass, const Half& start, size_t more, Matrix& scratch, Visit& visit) const {
    const Point first = start.size == 0 ? 0 : start.last() + 1;
    const unsigned coefficients = start.size == 0 ? 2 : points_.field().order();
    const std::vector<Point>& last_points = classes_[pass ^ class_of(start.key)];
    const auto extend = [&](Point point) {
      for (unsigned coefficient = 1; coefficient < coefficients; coefficient++) {
        Half longer = start.with(point, static_cast<Element>(coefficient));
        longer.key ^= keys_[point];
        if (more > 1) {
          list(pass, longer, more - 1, scratch, visit);
          continue;
        }
        if (!is_binary_) longer.key = hash_bytes(normalized_sum(longer, scratch, 0), points_.columns());
        visit(longer);
      }
    };
    if (more > 1) {
      for (Point point = first; point < points_.rows(); point++) extend(point);
    } else {
      for (size_t i = last_points.size(); i > 0 && last_points[i - 1] >= first; i--)
        extend(last_points[i - 1]);
    }
    checkpoint(16 * last_points.size() * coefficients);
  }

  // Keys depend on the basis, so a collision must never count. `scratch` has two rows.
  bool are_proportional(const Half& a, const Half& b, Matrix& scratch) const {
    if (!is_binary_) {
      const Element* sum = normalized_sum(a, scratch, 0);
      return std::equal(sum, sum + points_.columns(), normalized_sum(b, scratch, 1));
    }
    for (size_t j = 0; j < points_.columns(); j += 8) {
      uint64_t sum = 0;
      for (size_t i = 0; i < a.size; i++) sum ^= load64(points_[a.points[i]] + j);
      for (size_t i = 0; i < b.size; i++) sum ^= load64(points_[b.points[i]] + j);
      if (sum != 0) return false;
    }
    return true;
  }

 private:
  [[nodiscard]] size_t class_of(uint64_t key) const { return bits_ == 0 ? 0 : key >> (64 - bits_); }

  const Element* normalized_sum(const Half& half, Matrix& scratch, size_t row) const {
    scratch.assign_row(row, points_[half.points[0]]);
    for (size_t i = 1; i < half.size; i++)
      scratch.add_to_row(row, half.coefficients[i], points_[half.points[i]]);
    const size_t lead = scratch.leading_column(row);
    if (lead < scratch.columns()) scratch.scale_row(row, points_.field().inv(scratch[row][lead]));
    return scratch[row];
  }

  const Matrix& points_;
  bool is_binary_;
  size_t bits_ = 0;
  std::vector<uint64_t> keys_;
  std::vector<std::vector<Point>> classes_;
};

// What the threads find together. Whether a list overflows does not depend on their timing.
class Findings {
 public:
  Findings(size_t half, size_t capacity)
      : lists_{{{.size = (2 * half) - 1, .members = {}}, {.size = 2 * half, .members = {}}}},
        capacity_(capacity) {}

  [[nodiscard]] bool wants(size_t list) const { return !overflowed_[list].load(std::memory_order_relaxed); }

  // Empties `members`.
  void add(size_t list, Buffer<Point>& members) {
    const std::scoped_lock lock(mutex_);
    SetList& sets = lists_[list];
    sets.overflowed = sets.overflowed || sets.members.size() + members.size() > capacity_ * sets.size;
    if (sets.overflowed) {
      overflowed_[list] = true;
      sets.members = {};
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
      : halves_(halves),
        half_(half),
        findings_(findings),
        scratch_(points.field(), 2, points.columns()),
        chains_(std::bit_ceil(
            2 * (1 + (half_sum_count(points.field().order(), points.rows(), half) / halves.passes())))) {}

  void run(size_t pass) {
    std::ranges::fill(chains_, 0);
    table_.resize(0);
    const auto store = [&](const Half& sum) { insert(sum); };
    const auto match = [&](const Half& sum) {
      look_up(sum);
      if (findings_.wants(1)) insert(sum);
    };
    halves_.list(pass, {}, half_ - 1, scratch_, store);
    halves_.list(pass, {}, half_, scratch_, match);
    for (size_t list = 0; list < 2; list++) findings_.add(list, found_[list]);
  }

 private:
  uint32_t& chain_of(const Half& sum) { return chains_[sum.key & (chains_.size() - 1)]; }

  void insert(const Half& sum) {
    table_.push_back(sum);
    table_.back().next = std::exchange(chain_of(sum), static_cast<uint32_t>(table_.size()));
  }

  void look_up(const Half& sum) {
    for (uint32_t i = chain_of(sum); i != 0; i = table_[i - 1].next) {
      const Half& other = table_[i - 1];
      if (other.key != sum.key) continue;
      if (other.last() < sum.points[0] || (other.size == half_ && sum.last() < other.points[0]))
        record(other, sum);
      checkpoint(16);
    }
  }

  void record(const Half& other, const Half& sum) {
    constexpr size_t kBatch = 1 << 14;
    const size_t list = other.size == half_ ? 1 : 0;
    if (!findings_.wants(list) || !halves_.are_proportional(other, sum, scratch_)) return;
    for (size_t i = 0; i < other.size; i++) found_[list].push_back(other.points[i]);
    for (size_t i = 0; i < sum.size; i++) found_[list].push_back(sum.points[i]);
    if (found_[list].size() >= kBatch) findings_.add(list, found_[list]);
  }

  const Halves& halves_;
  size_t half_;
  Findings& findings_;
  Matrix scratch_;
  Buffer<uint32_t> chains_;
  Buffer<Half> table_;
  std::array<Buffer<Point>, 2> found_;
};

}  // namespace

std::array<SetList, 2> dependent_sets(const Matrix& points, size_t half, size_t capacity) {
  const Halves halves(points, half);
  Findings findings(half, capacity);
  Shares passes(halves.passes());
  const Activity activity("seeking dependent sets of up to " + std::to_string(2 * half) + " among " +
                              std::to_string(points.rows()) + " columns",
                          [&] { return passes.fraction_taken(); });
  const uint64_t steps = times(half_sum_count(points.field().order(), points.rows(), half), 16);
  run_on_threads(std::min(threads_for(steps), halves.passes()), [&] {
    Matcher matcher(points, halves, half, findings);
    for (size_t pass = 0; passes.take(pass) && (findings.wants(0) || findings.wants(1));) matcher.run(pass);
  });
  return std::move(findings).finish();
}

uint64_t half_sum_count(unsigned q, size_t n, size_t half) {
  const uint64_t sums = times(binomial(n, half), power(q - 1, half - 1));
  return sums / (q == 2 ? 1 + (n / 4) : 1) <= kMaxSumsInPass ? sums : kCountless;
}

}  // namespace equicode
