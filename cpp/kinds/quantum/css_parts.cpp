#include "kinds/quantum/css_parts.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <set>
#include <vector>

#include "code/invariants/schur_products.hpp"
#include "field/elimination.hpp"
#include "runtime/disjoint_sets.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxQubits = 2048;
// The algebra of an indecomposable code is larger only if the code has many words of weight 2.
constexpr size_t kMaxAlgebraDimension = 10;

// The entries of a word at the first two coordinates, a and b, determine the third.
using Qubit = std::array<Point, 3>;

std::optional<std::vector<Qubit>> qubits_of(const Matrix& code, const Matrix& triples) {
  if (3 * triples.rows() != triples.columns()) return std::nullopt;
  std::vector<Qubit> qubits(triples.rows());
  Buffer<bool> is_taken(triples.columns());
  for (size_t row = 0; row < triples.rows(); row++) {
    if (triples.row_weight(row) != 3) return std::nullopt;
    size_t next = 0;
    for (Point point = 0; point < triples.columns(); point++) {
      if (triples[row][point] == 0) continue;
      if (std::exchange(is_taken[point], true)) return std::nullopt;
      qubits[row].at(next++) = point;
    }
  }
  Matrix parities = product(code, triples.transposed());
  if (!row_reduce(parities).empty()) return std::nullopt;
  return qubits;
}

// The qubits of each indecomposable summand.
std::vector<std::vector<Qubit>> summands_of(const Matrix& code, const std::vector<Qubit>& qubits) {
  DisjointSets linked(qubits.size());
  for (size_t row = 0; row < code.rows(); row++) {
    std::optional<uint32_t> first;
    for (uint32_t i = 0; i < qubits.size(); i++) {
      if ((code[row][qubits[i][0]] | code[row][qubits[i][1]]) == 0) continue;
      if (!first) first = i;
      linked.join(*first, i);
    }
  }
  std::vector<std::vector<Qubit>> summands;
  for (const std::vector<uint32_t>& members : linked.sets()) {
    std::vector<Qubit>& summand = summands.emplace_back();
    for (const uint32_t i : members) summand.push_back(qubits[i]);
  }
  return summands;
}

// `words` has the columns a and b of each qubit. A row of the result has the entries aa, ab, ba and bb of a
// matrix M for each qubit, such that x M is orthogonal to y for all words x and dual words y.
Matrix local_endomorphisms(const Matrix& words) {
  Buffer<Point> left;
  Buffer<Point> right;
  for (Point i = 0; i < 2 * words.columns(); i++) {
    left.push_back(i / 2);
    right.push_back((i / 4 * 2) + (i % 2));
  }
  return dual(schur_product(words.select_columns(left), dual(words).select_columns(right)));
}

// The elements whose matrices all have trace 1 and determinant 0, so that they project onto a line.
std::vector<Matrix> projections_in(const Matrix& algebra) {
  std::vector<Matrix> projections;
  Matrix element(algebra.field(), 1, algebra.columns());
  for (size_t step = 1; step < size_t{1} << algebra.rows(); step++) {
    element.add_to_row(0, 1, algebra[static_cast<size_t>(std::countr_zero(step))]);
    bool projects = true;
    for (const Element* m = element[0]; projects && m < element[0] + element.columns(); m += 4)
      projects = m[0] != m[3] && (m[1] & m[2]) == 0;
    if (projects) projections.push_back(element);
  }
  return projections;
}

// An operator commutes with itself alone, so its own coordinate is the one of the three where it has a zero.
Matrix part_of(const Matrix& words, const Matrix& projection, const std::vector<Qubit>& qubits,
               size_t length) {
  Matrix part(words.field(), words.rows(), length);
  for (size_t row = 0; row < words.rows(); row++) {
    for (size_t i = 0; i < qubits.size(); i++) {
      const Element* x = words[row] + (2 * i);
      const Element* m = projection[0] + (4 * i);
      const auto a = static_cast<size_t>((x[0] & m[0]) ^ (x[1] & m[2]));
      const auto b = static_cast<size_t>((x[0] & m[1]) ^ (x[1] & m[3]));
      if ((a | b) != 0) part[row][qubits[i].at(a + (a & b))] = 1;
    }
  }
  return part;
}

// A word with a single 1 stands for the operator of that coordinate. In this reading every word of the code
// stands for itself, so a summand that does not fall apart can stay as it is.
Matrix unchanged(const Matrix& words, const std::vector<Qubit>& qubits, size_t length) {
  Matrix rows(words.field(), words.rows(), length);
  for (size_t row = 0; row < words.rows(); row++) {
    for (size_t i = 0; i < qubits.size(); i++) {
      const Element a = rows[row][qubits[i][0]] = words[row][2 * i];
      const Element b = rows[row][qubits[i][1]] = words[row][(2 * i) + 1];
      rows[row][qubits[i][2]] = a ^ b;
    }
  }
  return rows;
}

}  // namespace

std::optional<Matrix> css_parts(const Matrix& code, const Matrix& triples) {
  const std::optional<std::vector<Qubit>> all_qubits =
      triples.rows() <= kMaxQubits ? qubits_of(code, triples) : std::nullopt;
  if (!all_qubits) return std::nullopt;
  Matrix parts(code.field(), 0, code.columns());
  bool has_split = false;
  for (const std::vector<Qubit>& qubits : summands_of(code, *all_qubits)) {
    Buffer<Point> columns;
    for (const Qubit& qubit : qubits) columns.append(std::span(qubit).first(2));
    Matrix words = code.select_columns(columns);
    if (row_reduce(words).empty()) continue;
    const Matrix algebra = local_endomorphisms(words);
    const std::vector<Matrix> projections =
        algebra.rows() <= kMaxAlgebraDimension ? projections_in(algebra) : std::vector<Matrix>();
    Matrix own = projections.empty() ? unchanged(words, qubits, code.columns())
                                     : Matrix(code.field(), 0, code.columns());
    for (const Matrix& projection : projections) {
      own = stacked(std::move(own), part_of(words, projection, qubits, code.columns()));
      row_reduce(own);
    }
    parts = stacked(std::move(parts), own);
    has_split |= !projections.empty();
  }
  row_reduce(parts);
  return has_split ? std::optional(std::move(parts)) : std::nullopt;
}

}  // namespace equicode
