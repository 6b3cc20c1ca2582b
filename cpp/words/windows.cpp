#include "words/windows.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "field/elimination.hpp"
#include "runtime/hash.hpp"
#include "words/matching.hpp"

namespace equicode {
namespace {

// The windows that cover `entries` nonzero entries among `columns`, with b = `blocks` as in windows.hpp.
struct Covering {
  size_t columns = 0;
  size_t entries = 0;
  size_t groups = 1;
  size_t blocks = 0;  // With none there is one empty window, and all pairs of halves are compared.

  [[nodiscard]] size_t tolerance(size_t group) const { return ((entries + 1 + group) / groups) - 1; }
  [[nodiscard]] size_t all_blocks() const { return (groups * blocks) + entries + 1 - groups; }

  [[nodiscard]] double count() const {
    double total = 0;
    for (size_t group = 0; group < groups; group++)
      total += static_cast<double>(binomial(blocks + tolerance(group), blocks));
    return total;
  }

  // That a random word vanishes on a window. The sizes of the blocks differ by at most one.
  [[nodiscard]] double chance(unsigned q) const {
    if (blocks == 0) return 1;
    const size_t size = columns / all_blocks();
    const double larger = static_cast<double>(columns % all_blocks()) / static_cast<double>(all_blocks());
    return std::pow(std::pow(q, -static_cast<double>(size)) * (1 - larger + (larger / q)), blocks);
  }

  [[nodiscard]] std::vector<Window> windows() const {
    std::vector<Window> result;
    for (size_t group = 0, first = 0; group < groups; first += blocks + tolerance(group++)) {
      std::vector<bool> chosen(blocks + tolerance(group));
      std::fill_n(chosen.begin(), blocks, true);
      do {
        Window& window = result.emplace_back(ceil_div(columns, 64));
        for (size_t i = 0; i < chosen.size(); i++) {
          for (size_t j = start(first + i); chosen[i] && j < start(first + i + 1); j++)
            window[j / 64] |= uint64_t{1} << (j % 64);
        }
      } while (std::prev_permutation(chosen.begin(), chosen.end()));  // NOLINT(modernize-use-ranges)
    }
    return result;
  }

 private:
  [[nodiscard]] size_t start(size_t block) const { return blocks == 0 ? 0 : block * columns / all_blocks(); }
};

// One matching, over all windows of a covering.
struct Job {
  std::vector<RowChoice> stored;
  std::vector<RowChoice> streamed;
  size_t covering = 0;
  double cost = HUGE_VAL;
};

// Cuts the combinations into products of choices from ranges of rows, so that each has two halves of good
// sizes.
class Planner {
 public:
  // Further columns would only make the words longer: by then the windows are large and few words look light.
  Planner(const Field& field, size_t redundancy, size_t entries)
      : q_(field.order()),
        narrow_(field,
                std::min(redundancy,
                         round_up((entries + 1) * std::max(3, 12 / static_cast<int>(std::bit_width(q_ - 1))),
                                  64))) {
    constexpr size_t kMaxBlocks = 10;
    constexpr double kMaxWindows = 1000;
    std::vector<Option> all = {
        {.covering = {.columns = narrow_.length(), .entries = entries}, .count = 1, .chance = 1}};
    for (size_t groups = 1; groups <= entries + 1; groups++) {
      for (size_t blocks = 1; blocks <= kMaxBlocks; blocks++) {
        const Covering covering = {
            .columns = narrow_.length(), .entries = entries, .groups = groups, .blocks = blocks};
        if (covering.all_blocks() > covering.columns || covering.count() > kMaxWindows) break;
        all.push_back({.covering = covering, .count = covering.count(), .chance = covering.chance(q_)});
      }
    }
    // More windows are worth having only if fewer pairs are compared in all.
    std::ranges::sort(all, {}, [](const Option& option) { return std::pair(option.count, option.chance); });
    for (const Option& option : all) {
      if (options_.empty() ||
          option.count * option.chance < 0.8 * options_.back().count * options_.back().chance)
        options_.push_back(option);
    }
  }

  [[nodiscard]] size_t columns() const { return narrow_.length(); }
  [[nodiscard]] size_t coverings() const { return options_.size(); }
  [[nodiscard]] const Covering& covering(size_t number) const { return options_[number].covering; }

  // The cheapest covering for halves of these sizes, and its cost.
  [[nodiscard]] std::pair<double, size_t> cheapest(double stored, double streamed) const {
    std::pair<double, size_t> best = {HUGE_VAL, 0};
    for (size_t i = 0; i < options_.size(); i++)
      best = std::min(
          best,
          {options_[i].count * CollisionSearch::cost(stored, streamed, options_[i].chance, narrow_), i});
    return best;
  }

  // What that many combinations would cost if their halves could have any sizes.
  [[nodiscard]] double ideal_cost(double combinations) const {
    double best = HUGE_VAL;
    const double most = std::min(std::sqrt(combinations), capacity());
    for (const double stored : {most, most / 4, most / 16})
      best = std::min(best, cheapest(stored, combinations / stored).first);
    return best;
  }

  // Appends the jobs for the product of the choices, and returns their cost.
  double plan(const std::vector<RowChoice>& choices, std::vector<Job>& jobs) const {
    constexpr size_t kMaxChoices = 6;
    const Job whole = best_job(choices);
    const auto largest =
        std::ranges::max_element(choices, {}, [&](const RowChoice& choice) { return choice.size(q_); });
    double combinations = 1.0 / (q_ - 1);
    for (const RowChoice& choice : choices) combinations *= static_cast<double>(choice.size(q_));
    const bool is_good = whole.cost < 0x1p16 + (2 * ideal_cost(combinations));
    if (whole.cost == HUGE_VAL || (!is_good && choices.size() < kMaxChoices && largest->count > 1)) {
      const size_t before = jobs.size();
      const double cost =
          plan_halved(choices, static_cast<size_t>(largest - choices.begin()), whole.cost, jobs);
      if (cost < whole.cost) return cost;
      jobs.resize(before);
    }
    jobs.push_back(whole);
    return whole.cost;
  }

 private:
  struct Option {
    Covering covering;
    double count;
    double chance;
  };

  [[nodiscard]] double capacity() const { return static_cast<double>(CollisionSearch::capacity(narrow_)); }

  // Halves the rows of one choice, and shares its count between the halves in every way.
  double plan_halved(const std::vector<RowChoice>& choices, size_t halved, double limit,
                     std::vector<Job>& jobs) const {
    const auto [first, end, count] = choices[halved];
    const size_t middle = (first + end) / 2;
    double cost = 0;
    for (size_t low = count - std::min(count, end - middle);
         low <= std::min(count, middle - first) && cost < limit; low++) {
      std::vector<RowChoice> parts = choices;
      parts[halved] = {.first = first, .end = middle, .count = low};
      parts.push_back({.first = middle, .end = end, .count = count - low});
      std::erase_if(parts, [](const RowChoice& choice) { return choice.count == 0; });
      cost += plan(parts, jobs);
    }
    return cost;
  }

  // Tries every way to store some of the choices and stream the others.
  [[nodiscard]] Job best_job(const std::vector<RowChoice>& choices) const {
    Job best;
    std::vector<double> sizes;
    sizes.reserve(choices.size());
    for (const RowChoice& choice : choices) sizes.push_back(static_cast<double>(choice.size(q_)));
    if (std::ranges::max(sizes) > std::max(capacity(), static_cast<double>(q_))) return best;
    size_t best_subset = 0;
    for (size_t subset = 0; subset + 1 < size_t{1} << sizes.size(); subset++) {
      double stored = 1;
      double streamed = 1.0 / (q_ - 1);
      for (size_t i = 0; i < sizes.size(); i++) ((subset >> i & 1) != 0 ? stored : streamed) *= sizes[i];
      if (stored > capacity() || stored > streamed * q_) continue;
      const auto [cost, covering] = cheapest(stored, streamed);
      if (cost >= best.cost) continue;
      best.cost = cost;
      best.covering = covering;
      best_subset = subset;
    }
    for (size_t i = 0; i < sizes.size(); i++)
      ((best_subset >> i & 1) != 0 ? best.stored : best.streamed).push_back(choices[i]);
    return best;
  }

  unsigned q_;
  Packing narrow_;
  std::vector<Option> options_;
};

// The mean number of windows on which a combination vanishes, from a sample.
double mean_windows(const RowMultiples& multiples, size_t rows, size_t level,
                    std::span<const Window> windows) {
  constexpr size_t kSamples = 1024;
  size_t vanishing = 0;
  uint64_t draws = 0;
  for (size_t sample = 0; sample < kSamples; sample++) {
    WordList word(multiples.narrow_packing, 1);
    for (size_t i = 0; i < level; i++)
      multiples.narrow_packing.subtract(word[0], {.data = word[0]},
                                        multiples.narrow[mix(draws++) % (rows * multiples.factors)]);
    if (multiples.narrow_packing.weight(word[0]) == 0) continue;  // It may have drawn each row twice.
    for (const Window& window : windows)
      vanishing += vanishes_on(multiples.narrow_packing, word[0], window) ? 1 : 0;
  }
  return static_cast<double>(vanishing) / kSamples;
}

// Neighbouring columns of a structured code are often alike, so the windows take them in a scrambled order.
Matrix scrambled_redundancy(const Matrix& rows, std::span<const Point> pivots, size_t columns) {
  Buffer<Point> sorted(pivots);
  std::ranges::sort(sorted);
  Buffer<Point> rest = non_pivots(sorted, rows.columns());
  std::ranges::sort(rest, {}, [](Point column) { return mix(column); });
  return rows.select_columns(std::span(rest).first(columns));
}

}  // namespace

bool scan_by_windows(const Matrix& rows, std::span<const Point> pivots, size_t level, size_t radius,
                     WordSink& sink) {
  const size_t k = rows.rows();
  const Planner planner(rows.field(), rows.columns() - k, radius - level);
  const RowMultiples multiples(scrambled_redundancy(rows, pivots, planner.columns()), rows,
                               rows.field().order() - 1);
  std::vector<Job> jobs;
  const double cost = planner.plan({{.first = 0, .end = k, .count = level}}, jobs);
  std::ranges::sort(jobs, std::greater(), &Job::cost);
  std::vector<std::vector<Window>> windows(planner.coverings());
  std::vector<std::pair<size_t, size_t>> shares;  // A job and a window each.
  for (size_t job = 0; job < jobs.size(); job++) {
    std::vector<Window>& own = windows[jobs[job].covering];
    if (own.empty()) own = planner.covering(jobs[job].covering).windows();
    for (size_t window = 0; window < own.size(); window++) shares.emplace_back(job, window);
  }
  // A lopsided job may do without windows in any code, so it is the finest covering that is tried.
  const size_t finest = std::ranges::max(jobs, {}, &Job::covering).covering;
  if (mean_windows(multiples, k, level, windows[finest]) > 0.5) return false;

  share_scan(shares.size(), saturated(cost), sink, [&](Shares& remaining, WordSink& shared) {
    std::optional<CollisionSearch> collisions;
    size_t current_job = jobs.size();
    const auto slack = [&] {
      return static_cast<uint32_t>(std::clamp<size_t>(shared.radius(), level, radius) - level);
    };
    for (size_t share = 0; remaining.take(share) && shared.radius() >= level;) {
      const auto [job, window] = shares[share];
      if (job != std::exchange(current_job, job))
        collisions.emplace(multiples, jobs[job].stored, jobs[job].streamed);
      const std::vector<Window>& own = windows[jobs[job].covering];
      const std::span earlier = std::span(own).first(window);
      collisions->run(own[window], slack(), [&](const uint64_t* narrow, const uint64_t* word) {
        // A word belongs to the first window on which it vanishes.
        const auto vanishes = [&](const Window& other) {
          return vanishes_on(multiples.narrow_packing, narrow, other);
        };
        const uint32_t weight = multiples.packing.weight(word);
        if (weight <= std::min<size_t>(shared.radius(), radius) && std::ranges::none_of(earlier, vanishes))
          shared.take(word, weight);
        return slack();
      });
    }
  });
  return true;
}

// The real halves have less even sizes than the ideal ones, and planning takes its time too.
uint64_t windows_cost(const Field& field, size_t n, size_t k, size_t level, size_t radius) {
  constexpr uint64_t kPlanning = 1 << 20;
  const uint64_t combinations = combination_count(field.order(), k, level);
  if (level < 2 || radius < level || radius - level >= n - k || combinations < kPlanning ||
      combinations >= uint64_t{1} << 56)
    return kCountless;
  return plus(
      kPlanning,
      saturated(6 * Planner(field, n - k, radius - level).ideal_cost(static_cast<double>(combinations))));
}

}  // namespace equicode
