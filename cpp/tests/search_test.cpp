#include <doctest/doctest.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>
#include <memory>
#include <thread>
#include <vector>

#include "runtime/hash.hpp"
#include "runtime/stop.hpp"
#include "search/lookahead.hpp"
#include "search/search.hpp"
#include "search/stabilizer.hpp"
#include "tests/support.hpp"

namespace equicode::testing {
namespace {

using Arcs = std::vector<std::vector<uint8_t>>;

// A digraph whose refinement splits nothing, so that its search is long. It records only the arcs among the
// first `recorded` points that are fixed.
class SlowDigraph : public Structure {
 public:
  SlowDigraph(const Arcs& arcs, size_t recorded, std::atomic<size_t>& copied_nodes)
      : arcs_(arcs), recorded_(recorded), copied_nodes_(copied_nodes) {}

  void refine(Partition& partition, Trace& trace) override {
    // Sleeping makes the search last long enough for threads, and lets them overtake each other.
    if (++nodes_ % 64 == 0) std::this_thread::sleep_for(std::chrono::microseconds(300));
    copied_nodes_ += is_copy_ ? 1 : 0;
    const Buffer<Point> fixed = partition.fixed_points();
    const Certificate among = certificate(std::span(fixed).first(std::min(recorded_, fixed.size())));
    trace.record(hash_bytes(among.data(), among.size()), false);
  }

  Certificate certificate(std::span<const Point> order) override {
    Certificate result;
    for (const Point from : order) {
      for (const Point to : order) result.push_back(arcs_[from][to]);
    }
    return result;
  }

  [[nodiscard]] std::unique_ptr<Structure> copy_for_thread() const override {
    auto copy = std::make_unique<SlowDigraph>(*this);
    copy->is_copy_ = true;
    return copy;
  }

 private:
  const Arcs& arcs_;
  size_t recorded_;
  std::atomic<size_t>& copied_nodes_;
  size_t nodes_ = 0;
  bool is_copy_ = false;
};

// The arcs are the orbits of a few random arcs under a random permutation.
Arcs symmetric_arcs(size_t n, Random& random) {
  Permutation symmetry = all_points(n);
  for (size_t i = 0; i < n; i++) std::swap(symmetry[i], symmetry[random.below(i + 1)]);
  Arcs arcs(n, std::vector<uint8_t>(n));
  for (size_t orbits = 1 + random.below(4); orbits > 0; orbits--) {
    auto from = static_cast<Point>(random.below(n));
    auto to = static_cast<Point>(random.below(n));
    for (; arcs[from][to] == 0; from = symmetry[from], to = symmetry[to]) arcs[from][to] = 1;
  }
  return arcs;
}

uint64_t count_automorphisms(Structure& structure, size_t n) {
  Permutation order = all_points(n);
  const Certificate unmoved = structure.certificate(order);
  uint64_t count = 0;
  do {
    count += structure.certificate(order) == unmoved ? 1 : 0;
  } while (std::ranges::next_permutation(order).found);
  return count;
}

Labelling search_on(size_t threads, Structure& structure, const Partition& root) {
  Stop stop(std::numeric_limits<double>::infinity());
  stop.allow_threads(threads);
  const StopScope scope(stop);
  return search(structure, root);
}

TEST_CASE("threads that share a search find the whole group, and the same labelling and generators") {
  constexpr size_t kPoints = 7;
  Random random(5);
  const Partition root((Buffer<uint32_t>(kPoints)));
  std::atomic<size_t> copied_nodes = 0;
  for (size_t round = 0; round < 24; round++) {
    const Arcs arcs = symmetric_arcs(kPoints, random);
    SlowDigraph digraph(arcs, round % 3, copied_nodes);
    const Labelling alone = search_on(1, digraph, root);
    CHECK(alone.group_order.saturated() == count_automorphisms(digraph, kPoints));
    for (const size_t threads : {2, 7}) {
      const Labelling shared = search_on(threads, digraph, root);
      CHECK(shared.order == alone.order);
      CHECK(shared.group_order.saturated() == alone.group_order.saturated());
      CHECK(permutations_of(shared.generators, kPoints) == permutations_of(alone.generators, kPoints));
    }
  }
  CHECK(copied_nodes > 0);
}

TEST_CASE("standard generators depend only on the group, also where its orbits are long cycles") {
  constexpr Point kPoints = 101;
  const auto affine_map = [](Point factor, Point shift) {
    Permutation images = all_points(kPoints);
    for (Point& x : images) x = ((factor * x) + shift) % kPoints;
    return images;
  };
  const std::vector<Point> base = {0, 1};
  const auto standard = [&](const std::vector<Permutation>& generators) {
    Labelling labelling = {.order = all_points(kPoints), .group_order = {}, .generators = {}};
    describe_group(generators, base, labelling);
    CHECK(labelling.group_order.saturated() == 101 * 100);
    standardize_generators(base, labelling);
    return permutations_of(labelling.generators, kPoints);
  };
  // Both 2 and 3 are primitive roots. The first standard generator takes 2 to 1, and the second exchanges 0
  // and 1.
  const std::vector<Permutation> expected = {affine_map(51, 0), affine_map(100, 1)};
  CHECK(standard({affine_map(2, 0), affine_map(1, 1)}) == expected);
  CHECK(standard({affine_map(7, 40), affine_map(3, 0)}) == expected);
}

TEST_CASE("the lookahead singles out the hub of a wheel, whichever automorphisms are known") {
  constexpr Point kHub = 6;
  Arcs arcs(kHub + 1, std::vector<uint8_t>(kHub + 1));
  for (Point i = 0; i < kHub; i++) arcs[kHub][i] = arcs[i][(i + 1) % kHub] = 1;
  std::atomic<size_t> copied_nodes = 0;
  SlowDigraph wheel(arcs, 2, copied_nodes);
  const Permutation rotation(std::vector<Point>{1, 2, 3, 4, 5, 0, kHub});
  for (std::vector<Permutation> known : {std::vector<Permutation>(), std::vector{rotation}}) {
    Partition root((Buffer<uint32_t>(kHub + 1)));
    split_by_fewest_partners(wheel, root, known);
    CHECK(root.cell_count() == 2);
    CHECK(std::ranges::equal(root.cell(0), std::vector{kHub}));
  }
}

}  // namespace
}  // namespace equicode::testing
