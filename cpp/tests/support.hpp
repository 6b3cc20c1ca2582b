// Seeded codes, and brute force to compare with.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <vector>

#include "code/isometry.hpp"
#include "field/dispatch.hpp"
#include "field/elimination.hpp"
#include "runtime/hash.hpp"

namespace equicode::testing {

using Word = std::vector<Element>;

class Random {
 public:
  explicit Random(uint64_t seed) : state_(mix(seed)) {}
  uint32_t below(size_t bound) { return static_cast<uint32_t>(mix(state_++) % bound); }

 private:
  uint64_t state_;
};

inline Matrix matrix_of(unsigned q, std::initializer_list<Word> rows) {
  Word entries;
  for (const Word& row : rows) entries.insert(entries.end(), row.begin(), row.end());
  return Matrix::from_entries(Field::of(q), rows.begin()->size(), entries);
}

// Only one entry in `sparsity` is drawn; the others are zero.
inline Matrix random_matrix(Random& random, unsigned q, size_t rows, size_t columns, size_t sparsity = 1) {
  Matrix matrix(Field::of(q), rows, columns);
  for (size_t i = 0; i < rows; i++) {
    for (size_t j = 0; j < columns; j++)
      matrix[i][j] = static_cast<Element>(random.below(sparsity) == 0 ? random.below(q) : 0);
  }
  return matrix;
}

inline Isometry random_isometry(Random& random, const Field& field, size_t n, Equivalence equivalence) {
  Isometry map = Isometry::identity(n);
  for (size_t i = 0; i < n; i++) {
    std::swap(map.permutation[i], map.permutation[random.below(i + 1)]);
    if (equivalence != Equivalence::kPermutation)
      map.scalars[i] = static_cast<Element>(1 + random.below(field.order() - 1));
  }
  if (equivalence == Equivalence::kSemilinear) map.frobenius = random.below(field.degree());
  return map;
}

inline size_t weight_of(const Word& word) {
  return word.size() - static_cast<size_t>(std::ranges::count(word, 0));
}

// The words whose first nonzero coefficient is 1, in the order of their numbers.
inline std::vector<Word> list_words(const Matrix& basis) {
  const Field& field = basis.field();
  std::vector<Word> span = {Word(basis.columns())};
  std::vector<Word> words;
  for (size_t row = basis.rows(); row-- > 0;) {
    const size_t size = span.size();
    for (unsigned c = 1; c < (row == 0 ? 2 : field.order()); c++) {
      for (size_t i = 0; i < size; i++) {
        Word word = span[i];
        for (size_t j = 0; j < word.size(); j++)
          word[j] = field.add(word[j], field.mul(static_cast<Element>(c), basis[row][j]));
        if (c == 1) words.push_back(word);
        span.push_back(word);
      }
    }
  }
  return words;
}

template <class Test>
void with_each_simd_level(Test test) {
  for (const Kernels* level : supported_kernels()) {
    select_kernels(level->name);
    test();
  }
  select_kernels("");
}

}  // namespace equicode::testing
