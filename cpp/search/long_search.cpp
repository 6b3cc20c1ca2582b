#include "search/long_search.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <compare>
#include <condition_variable>
#include <limits>
#include <mutex>
#include <typeinfo>
#include <utility>

#include "runtime/parallel.hpp"
#include "runtime/stop.hpp"
#include "search/random_leaves.hpp"
#include "search/stabilizer.hpp"

namespace equicode {
namespace {

// Less work than this is not worth starting or waking a thread for.
constexpr double kLeastSharedSeconds = 1e-3;
// A walk looks for idle threads once in this many visits.
constexpr uint64_t kVisitsBetweenOffers = 4;
constexpr uint64_t kVisitsBeforeHunting = 256;

// A walk, and how much of what it knows the others know too.
struct Worker {
  Structure& structure;
  TreeWalk& walk;
  uint64_t discoveries_told = 0;
  uint64_t version_heard = 0;
  size_t own_automorphisms_told = 0;
  size_t common_automorphisms_heard = 0;
  uint64_t next_hunt = kVisitsBeforeHunting;
};

// What all walks together have found.
class CommonKnowledge {
 public:
  // Makes the worker and this know the same. It is quick if neither has news.
  void exchange(Worker& worker) {
    TreeWalk& walk = worker.walk;
    if (worker.discoveries_told == walk.discoveries() && worker.version_heard == version_) return;
    const std::scoped_lock lock(mutex_);
    std::vector<Permutation> news(
        automorphisms_.begin() + static_cast<ptrdiff_t>(worker.common_automorphisms_heard),
        automorphisms_.end());
    if (worker.discoveries_told != walk.discoveries()) take_discoveries(worker, news);
    if (walk.best().path != best_.path) walk.learn_best(best_, best_trace_);
    walk.learn_automorphisms(news);
    worker.discoveries_told = walk.discoveries();
    worker.version_heard = version_;
    worker.own_automorphisms_told = walk.automorphisms().size();
    worker.common_automorphisms_heard = automorphisms_.size();
  }

  void add(Permutation automorphism) {
    const std::scoped_lock lock(mutex_);
    automorphisms_.push_back(std::move(automorphism));
    version_++;
  }

  // A walk may have compared a leaf with one that is equivalent to the best leaf but is not that leaf. The
  // maps from the best leaf to all that tied with it make the automorphisms a strong generating set again.
  Labelling finish() && {
    for (const Permutation& order : tied_orders_)
      automorphisms_.push_back(permutation_between(best_.order, order));
    Labelling result;
    result.order = std::move(best_.order);
    describe_group(automorphisms_, best_.path, result);
    standardize_generators(best_.path, result);
    return result;
  }

 private:
  // An automorphism that the worker does not know yet is added to `news` as well.
  void take_discoveries(const Worker& worker, std::vector<Permutation>& news) {
    version_++;
    const auto found = std::span(worker.walk.automorphisms()).subspan(worker.own_automorphisms_told);
    automorphisms_.insert(automorphisms_.end(), found.begin(), found.end());
    Leaf leaf = worker.walk.best();
    if (leaf.path != best_.path) {
      const std::strong_ordering standing = compare_with_best(leaf, worker);
      if (is_gt(standing)) return;
      if (is_lt(standing)) {
        tied_orders_.clear();
        best_trace_.assign(worker.walk.best_trace());
      } else {
        news.push_back(automorphisms_.emplace_back(permutation_between(best_.order, leaf.order)));
      }
      tied_orders_.push_back(leaf.order);
      if (is_lt(standing) || std::ranges::lexicographical_compare(leaf.path, best_.path)) best_ = leaf;
    }
    for (const Permutation& automorphism : found) {
      for (Point& point : tied_orders_.emplace_back(leaf.order)) point = automorphism[point];
    }
  }

  // Compares the traces and then the certificates, which it fills in if they are needed.
  std::strong_ordering compare_with_best(Leaf& leaf, const Worker& worker) {
    const auto compare = [](const auto& a, const auto& b) {
      return std::lexicographical_compare_three_way(a.begin(), a.end(), b.begin(), b.end());
    };
    if (best_.path.empty()) return std::strong_ordering::less;
    const std::strong_ordering by_trace = compare(worker.walk.best_trace(), best_trace_);
    if (is_neq(by_trace)) return by_trace;
    for (Leaf* each : {&leaf, &best_}) {
      if (each->certificate.empty()) each->certificate = worker.structure.certificate(each->order);
    }
    return compare(leaf.certificate, best_.certificate);
  }

  std::mutex mutex_;
  std::atomic<uint64_t> version_ = 0;
  Leaf best_;
  Buffer<uint64_t> best_trace_;
  std::vector<Permutation> automorphisms_;
  std::vector<Permutation> tied_orders_;
};

// Branches that wait for a thread, and threads that wait for branches.
class WorkQueue {
 public:
  [[nodiscard]] size_t idle_threads() const { return static_cast<size_t>(std::max<ptrdiff_t>(unserved_, 0)); }

  void put(Branches branches) {
    const std::scoped_lock lock(mutex_);
    waiting_.push_back(std::move(branches));
    unserved_--;
    changed_.notify_one();
  }

  // Waits for work, and returns nothing once no walk has any. `was_busy` tells whether the caller has just
  // finished some.
  std::optional<Branches> take(bool was_busy) {
    std::unique_lock lock(mutex_);
    if (was_busy) busy_--;
    unserved_++;
    while (waiting_.empty() && busy_ > 0) {
      changed_.wait_for(lock, std::chrono::milliseconds(20));
      StopScope::poll();
    }
    if (waiting_.empty()) {
      changed_.notify_all();
      return std::nullopt;
    }
    busy_++;
    Branches branches = std::move(waiting_.back());
    waiting_.pop_back();
    return branches;
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Branches> waiting_;
  size_t busy_ = 1;                      // At the start, one walk has the whole tree.
  std::atomic<ptrdiff_t> unserved_ = 0;  // The waiting threads, less the waiting branches.
};

class LongSearch {
 public:
  LongSearch(Structure& structure, const Partition& root, TreeWalk& walk)
      : root_(root), children_(walk.children_of_root()), first_{.structure = structure, .walk = walk} {}

  Labelling run() && {
    const uint64_t visits_before = first_.walk.visits();
    knowledge_.exchange(first_);
    while (!first_.walk.is_done() && threads_ == 1) {
      advance(first_);
      count_threads();
    }
    if (!first_.walk.is_done()) {
      std::atomic<bool> is_first_taken = false;
      seconds_per_visit_ = clock_.elapsed() / static_cast<double>(first_.walk.visits() - visits_before);
      run_on_threads(threads_, [&] { is_first_taken.exchange(true) ? help() : work(first_); });
    }
    return std::move(knowledge_).finish();
  }

 private:
  // Returns the copy from which all others are made, or null if the structure has none. Only the first walk
  // may be running.
  const Structure* prototype() {
    if (!std::exchange(has_asked_for_prototype_, true)) {
      prototype_ = first_.structure.copy_for_thread();
      // A class that inherits this function from its base class gets only a part of itself.
      const Structure* copy = prototype_.get();
      if (copy != nullptr && typeid(*copy) != typeid(first_.structure)) prototype_.reset();
    }
    return prototype_.get();
  }

  void count_threads() {
    const size_t usable = StopScope::usable_threads();
    if (usable > 1 && clock_.elapsed() > 4 * kLeastSharedSeconds && prototype() != nullptr) threads_ = usable;
  }

  void advance(Worker& worker) {
    worker.walk.step();
    if (worker.walk.visits() >= worker.next_hunt && !worker.walk.is_done()) hunt(worker);
    knowledge_.exchange(worker);
  }

  // A thread copies the structure only once it gets work.
  void help() {
    const std::optional<Branches> branches = queue_.take(false);
    if (!branches) return;
    const std::unique_ptr<Structure> structure = prototype_->copy_for_thread();
    TreeWalk walk(*structure, root_, children_);
    Worker worker = {.structure = *structure, .walk = walk};
    knowledge_.exchange(worker);
    walk.take_over(*branches);
    work(worker);
  }

  void work(Worker& worker) {
    while (true) {
      walk_and_share(worker);
      const std::optional<Branches> branches = queue_.take(true);
      if (!branches) return;
      knowledge_.exchange(worker);
      worker.walk.take_over(*branches);
    }
  }

  void walk_and_share(Worker& worker) {
    const auto least_visits = static_cast<uint64_t>(kLeastSharedSeconds / seconds_per_visit_);
    const uint64_t patience = (4 * least_visits) + 64;
    // Threads for which there is no subtree may still share the refinement of a large node.
    Stop lender(std::numeric_limits<double>::infinity());
    const StopScope scope(lender);
    for (uint64_t visits_in_vain = 0; !worker.walk.is_done();) {
      const size_t idle = std::min(queue_.idle_threads(), threads_ - 1);
      lender.allow_threads(1 + (idle / (threads_ - idle)));
      for (uint64_t i = 0; i < kVisitsBetweenOffers; i++) advance(worker);
      visits_in_vain = queue_.idle_threads() > 0 ? visits_in_vain + kVisitsBetweenOffers : 0;
      if (visits_in_vain == 0) continue;
      if (std::optional<Branches> branches = worker.walk.give_away(least_visits, visits_in_vain > patience)) {
        queue_.put(*std::move(branches));
        visits_in_vain = 0;
      }
    }
  }

  // Random leaves get an eighth of the visits. Their paths go through the top of the tree, whose nodes can be
  // far dearer than the others, so they also get no more than a quarter of the time.
  void hunt(Worker& worker) {
    const uint64_t visits = worker.walk.visits();
    worker.next_hunt = visits + (visits / 2);
    const std::unique_lock lock(hunting_, std::try_to_lock);
    const double seconds = clock_.elapsed() * static_cast<double>(threads_) / 4;
    if (!lock || !random_leaves_.wants_more()) return;
    // A few leaves are useless, so the time must suffice for several at the cost of those so far.
    if (seconds <= seconds_hunted_ * (1 + (4 / std::max(leaves_hunted_, 1.0)))) return;
    if (!hunter_ && prototype() != nullptr) hunter_ = prototype_->copy_for_thread();
    const Stop turn(seconds - seconds_hunted_);
    while (random_leaves_.wants_more() && 8 * random_leaves_.visits() < visits * threads_ &&
           !turn.expired()) {
      leaves_hunted_++;
      if (std::optional<Permutation> found =
              random_leaves_.walk(hunter_ ? *hunter_ : worker.structure, root_, children_))
        knowledge_.add(*std::move(found));
    }
    if (!hunter_) worker.walk.retrace_path();
    seconds_hunted_ += turn.elapsed();
  }

  const Partition& root_;
  Buffer<Point> children_;
  Worker first_;
  Stop clock_{std::numeric_limits<double>::infinity()};
  double seconds_per_visit_ = 0;
  size_t threads_ = 1;
  bool has_asked_for_prototype_ = false;
  std::unique_ptr<Structure> prototype_;
  CommonKnowledge knowledge_;
  WorkQueue queue_;

  std::mutex hunting_;  // It guards the members below.
  std::unique_ptr<Structure> hunter_;
  RandomLeaves random_leaves_;
  double seconds_hunted_ = 0;
  double leaves_hunted_ = 0;
};

}  // namespace

Labelling finish_long_search(Structure& structure, const Partition& root, TreeWalk& walk) {
  return LongSearch(structure, root, walk).run();
}

}  // namespace equicode
