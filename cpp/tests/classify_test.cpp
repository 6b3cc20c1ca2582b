#include <doctest/doctest.h>

#include <memory>
#include <utility>

#include "classify/augmentation/augmentation_tree.hpp"
#include "classify/augmentation/extensions.hpp"
#include "classify/constraints/table.hpp"
#include "classify/lengthening/lengthening_tree.hpp"
#include "field/elimination.hpp"
#include "runtime/stop.hpp"
#include "tests/support.hpp"

namespace equicode::testing {
namespace {

struct Request {
  unsigned q;
  size_t n;
  size_t k;
  size_t distance = 1;
  size_t divisor = 1;
  size_t dual_distance = 2;
  std::shared_ptr<const Constraint> other = nullptr;

  [[nodiscard]] Problem problem(Method method) const {
    std::vector<bool> weights(n + 1);
    for (size_t weight = distance; weight <= n; weight += divisor) weights[weight] = true;
    Constraints constraints = {
        .weights = weights, .min_length = n, .dual_distance = dual_distance, .others = {}};
    if (other) constraints.others.push_back(other);
    return {Field::of(q), Equivalence::kSemilinear, method, constraints};
  }
};

std::shared_ptr<const Constraint> self_orthogonal(unsigned q) {
  return make_constraint("self_orthogonal", Field::of(q), 1);
}

// The methods know nothing of this constraint, and it only tests finished codes.
class TrivialHull : public Constraint {
 public:
  [[nodiscard]] bool is_within_reach(const Matrix& generator, Growth /*growth*/,
                                     size_t steps) const override {
    return steps > 0 || hull_dimension(generator, 0) == 0;
  }
};

// Splits at every chance, which must change nothing.
size_t count_classes(std::shared_ptr<const Tree> tree) {
  std::vector<Subtrees> pieces;
  pieces.emplace_back(std::move(tree));
  size_t classes = 0;
  while (!pieces.empty()) {
    classes += pieces.back().walk(1e-4).codes.size();
    if (pieces.back().size() == 0) {
      pieces.pop_back();
    } else {
      pieces.push_back(pieces.back().split());
    }
  }
  return classes;
}

size_t count_classes(const Request& request, Method method) {
  std::vector<bool> wanted(request.n + 1);
  wanted[request.n] = true;
  const size_t rank = method == Method::kColumns ? request.k : request.n - request.k;
  return count_classes(
      std::make_shared<AugmentationTree>(request.problem(method), rank, wanted, Yield::kCodes));
}

// The basis is left as it is, which costs only time.
size_t count_classes(const Request& request, SolverChoice choice) {
  const Solvers solvers = {.choice = choice, .reduce = [](const IntegerRows& basis) { return basis; }};
  return count_classes(std::make_shared<LengtheningTree>(
      request.problem(Method::kRows), std::vector<Cell>{{request.n, request.k}}, Yield::kCodes, solvers));
}

}  // namespace

// From Tables I, V and VII of Bouyukliev, Bouyuklieva and Kurz, and the known numbers of all binary codes.
TEST_CASE("all methods give published numbers of classes") {
  const std::vector<std::pair<Request, size_t>> cases = {
      {{.q = 2, .n = 8, .k = 4, .dual_distance = 1}, 106},
      {{.q = 2, .n = 11, .k = 5, .distance = 3}, 227},
      {{.q = 2, .n = 12, .k = 2, .distance = 3}, 15},
      {{.q = 2, .n = 14, .k = 7, .distance = 2, .divisor = 2, .other = self_orthogonal(2)}, 4},
      {{.q = 3, .n = 11, .k = 4, .distance = 6, .divisor = 3, .other = self_orthogonal(3)}, 1},
      {{.q = 4, .n = 10, .k = 3, .distance = 4, .divisor = 4, .other = self_orthogonal(4)}, 1},
  };
  with_each_simd_level([&] {
    for (const auto& [request, classes] : cases) {
      CHECK(count_classes(request, Method::kColumns) == classes);
      CHECK(count_classes(request, Method::kRows) == classes);
    }
  });
  for (const auto& [request, classes] : cases) {
    CHECK(count_classes(request, SolverChoice::kDigits) == classes);
    CHECK(count_classes(request, SolverChoice::kLattice) == classes);
  }
}

// The known number of binary [12,5] codes that meet their duals only in zero is 978.
TEST_CASE("every method obeys a constraint that is only a test") {
  const Request request = {.q = 2, .n = 12, .k = 5, .other = std::make_shared<TrivialHull>()};
  CHECK(count_classes(request, Method::kColumns) == 978);
  CHECK(count_classes(request, Method::kRows) == 978);
  CHECK(count_classes(request, SolverChoice::kDigits) == 978);
}

TEST_CASE("the methods agree over larger fields") {
  for (const Request& request :
       {Request{.q = 3, .n = 9, .k = 6, .distance = 2}, Request{.q = 9, .n = 6, .k = 3, .distance = 3},
        Request{.q = 25, .n = 5, .k = 2}}) {
    CHECK(count_classes(request, Method::kColumns) == count_classes(request, Method::kRows));
  }
}

TEST_CASE("lengthening finds the 9-divisible ternary codes of Table IV") {
  CHECK(count_classes({.q = 3, .n = 36, .k = 4, .distance = 9, .divisor = 9}, SolverChoice::kAuto) == 22);
}

TEST_CASE("a lattice too skew for floating point is refused") {
  CHECK_THROWS_AS(orthogonalize({{1e15, 1}, {1e15 + 1, 1}}, 10), TooLarge);
  CHECK(orthogonalize({{3, 1}, {1, 2}}, 10).slack < 1e-6);
}

TEST_CASE("the Hamming code has one extension by a column to distance 4") {
  const Matrix hamming = matrix_of(
      2, {{1, 0, 0, 0, 0, 1, 1}, {0, 1, 0, 0, 1, 0, 1}, {0, 0, 1, 0, 1, 1, 0}, {0, 0, 0, 1, 1, 1, 1}});
  const Problem problem = Request{.q = 2, .n = 8, .k = 4, .distance = 4}.problem(Method::kColumns);
  CHECK(extensions(problem, hamming, {}, Step::kColumn) == matrix_of(2, {{1, 1, 1, 0}}));
}

}  // namespace equicode::testing
