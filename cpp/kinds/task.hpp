// The objects other than linear codes, as the core takes them, and their canonical forms.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "search/settings.hpp"
#include "search/symmetry.hpp"

namespace equicode {

inline constexpr size_t kMaxVertices = 4096;
inline constexpr size_t kMaxZ4Length = 512;

// What the entries mean, and so which maps count.
enum class TaskShape : uint8_t {
  kMatrix,    // Any bytes; permutations of rows and of columns.
  kGraph,     // A square of 0 and 1; one permutation of both.
  kSigns,     // 0 and 1 for the two signs; signed permutations of rows and of columns.
  kCodePair,  // Binary generators of two codes, told apart by the colours of the rows; permutations of
              // columns.
  kZ4,        // Generators modulo 4; signed permutations of columns.
  kCczTable,  // The values of a function, each as a row of four bytes, lowest first; affine maps of its
              // graph.
  kEaTable,   // The same; only the maps that act on the inputs alone too.
};

struct MatrixTask {
  TaskShape shape;
  size_t rows;
  size_t columns;
  // Row after row. A kMatrix may have several such layers, which together make its entries.
  std::vector<uint8_t> entries;
  // Of the columns and then of the rows, or none for all zeros. The rows of a graph have none.
  std::vector<uint32_t> colors;
  // Whatever else gives the entries their meaning. It becomes part of the form.
  std::string tag;

  // Throws std::invalid_argument unless all this holds.
  void validate() const;
};

struct LabelledTask {
  // Equal exactly for equivalent tasks, and never that of a linear code.
  std::string form;
  // Of the columns and then, where they are permuted on their own, of the rows. For a table, of its rows.
  Labelling labelling;
};

LabelledTask canonize_task(const MatrixTask& task, Context& context);

}  // namespace equicode
