#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "field/dispatch.hpp"
#include "kinds/matrix/bits.hpp"
#include "kinds/task.hpp"
#include "sift/graph6.hpp"
#include "tests/support.hpp"

namespace equicode {
namespace {

// Sparse enough for twins and components.
MatrixTask random_task(TaskShape shape, unsigned values, testing::Random& random) {
  const size_t columns =
      1 + random.below(shape == TaskShape::kMatrix || shape == TaskShape::kGraph ? 80 : 16);
  const size_t rows = shape == TaskShape::kGraph ? columns : 1 + random.below(12);
  MatrixTask task = {
      .shape = shape, .rows = rows, .columns = columns, .entries = {}, .colors = {}, .tag = {}};
  const size_t rarity = 1 + random.below(columns);
  for (size_t i = 0; i < rows * columns; i++)
    task.entries.push_back(static_cast<uint8_t>(random.below(rarity) == 0 ? random.below(values) : 0));
  return task;
}

MatrixTask shuffled(const MatrixTask& task, testing::Random& random) {
  const auto permutation = [&](size_t size) {
    std::vector<size_t> images(size);
    std::iota(images.begin(), images.end(), 0);
    for (size_t i = 0; i < size; i++) std::swap(images[i], images[random.below(i + 1)]);
    return images;
  };
  const std::vector<size_t> columns = permutation(task.columns);
  const std::vector<size_t> rows = task.shape == TaskShape::kGraph ? columns : permutation(task.rows);
  MatrixTask result = task;
  for (size_t i = 0; i < task.entries.size(); i++)
    result.entries[(rows[i / task.columns] * task.columns) + columns[i % task.columns]] = task.entries[i];
  return result;
}

TEST_CASE("the form of a task does not depend on its labelling or on the kernels") {
  testing::Random random(1);
  const std::vector<std::pair<TaskShape, unsigned>> cases = {
      {TaskShape::kMatrix, 2}, {TaskShape::kMatrix, 40}, {TaskShape::kGraph, 2},
      {TaskShape::kSigns, 2},  {TaskShape::kZ4, 4},      {TaskShape::kCodePair, 2}};
  for (size_t round = 0; round < 40 * cases.size(); round++) {
    const auto [shape, values] = cases[round % cases.size()];
    const MatrixTask task = random_task(shape, values, random);
    task.validate();
    Context context({.form_version = kNewestFormVersion});
    const std::string form = canonize_task(task, context).form;
    for (const Kernels* level : supported_kernels()) {
      select_kernels(level->name);
      CHECK(canonize_task(shuffled(task, random), context).form == form);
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
    REQUIRE(batch.tasks.size() == (end.error.empty() ? 1 : 0));
    for (const MatrixTask& task : batch.tasks) task.validate();
  }
}

}  // namespace
}  // namespace equicode
