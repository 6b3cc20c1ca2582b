#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "field/bit_matrix.hpp"
#include "field/dispatch.hpp"
#include "kinds/graph/graph.hpp"
#include "kinds/matrix/labelling.hpp"
#include "kinds/quantum/code_pairs.hpp"
#include "kinds/ring/z4.hpp"
#include "kinds/signs/signs.hpp"
#include "kinds/table.hpp"
#include "sift/graph6.hpp"
#include "tests/support.hpp"

namespace equicode {
namespace {

// Sparse enough for twins and components.
MatrixInput random_input(const InputKind* kind, unsigned values, testing::Random& random) {
  const size_t columns = 1 + random.below(kind == &kMatrixInput || kind == &kGraphInput ? 80 : 16);
  const size_t rows = kind == &kGraphInput ? columns : 1 + random.below(12);
  MatrixInput input = {
      .kind = kind, .rows = rows, .columns = columns, .entries = {}, .colors = {}, .tag = {}};
  const size_t rarity = 1 + random.below(columns);
  for (size_t i = 0; i < rows * columns; i++)
    input.entries.push_back(static_cast<uint8_t>(random.below(rarity) == 0 ? random.below(values) : 0));
  return input;
}

MatrixInput shuffled(const MatrixInput& input, testing::Random& random) {
  const auto permutation = [&](size_t size) {
    std::vector<size_t> images(size);
    std::iota(images.begin(), images.end(), 0);
    for (size_t i = 0; i < size; i++) std::swap(images[i], images[random.below(i + 1)]);
    return images;
  };
  const std::vector<size_t> columns = permutation(input.columns);
  const std::vector<size_t> rows = input.kind == &kGraphInput ? columns : permutation(input.rows);
  MatrixInput result = input;
  for (size_t i = 0; i < input.entries.size(); i++)
    result.entries[(rows[i / input.columns] * input.columns) + columns[i % input.columns]] = input.entries[i];
  return result;
}

TEST_CASE("the form of an input does not depend on its labelling or on the kernels") {
  testing::Random random(1);
  const std::vector<std::pair<const InputKind*, unsigned>> cases = {{&kMatrixInput, 2}, {&kMatrixInput, 40},
                                                                    {&kGraphInput, 2},  {&kSignsInput, 2},
                                                                    {&kZ4Input, 4},     {&kCodePairInput, 2}};
  for (size_t round = 0; round < 40 * cases.size(); round++) {
    const auto [kind, values] = cases[round % cases.size()];
    const MatrixInput input = random_input(kind, values, random);
    input.validate();
    Context context({.form_version = kNewestFormVersion});
    const std::string form = canonize_input(input, context).form;
    for (const Kernels* level : supported_kernels()) {
      select_kernels(level->name);
      CHECK(canonize_input(shuffled(input, random), context).form == form);
    }
  }
  select_kernels("");
}

TEST_CASE("transposing a matrix of bits") {
  testing::Random random(2);
  BitMatrix matrix(70, 130);
  for (size_t i = 0; i < 3000; i++) {
    const size_t row = random.below(70);
    matrix.flip(row, random.below(130));
  }
  const BitMatrix transpose = matrix.transposed();
  size_t differences = 0;
  for (size_t i = 0; i < matrix.rows() * 130; i++)
    differences += matrix.get(i / 130, i % 130) == transpose.get(i % 130, i / 130) ? 0 : 1;
  CHECK(differences == 0);
}

TEST_CASE("any line is either a valid graph or an error") {
  testing::Random random(3);
  const std::string_view characters = ":&~??@ABC_o";
  for (size_t round = 0; round < 3000; round++) {
    std::string line(1 + random.below(6), ' ');
    for (char& character : line) character = characters[random.below(characters.size())];
    MatrixBatch batch;
    const GraphScanEnd end = scan_graph6(line, {}, batch);
    REQUIRE(batch.inputs.size() == (end.error.empty() ? 1 : 0));
    for (const MatrixInput& input : batch.inputs) input.validate();
  }
}

}  // namespace
}  // namespace equicode
