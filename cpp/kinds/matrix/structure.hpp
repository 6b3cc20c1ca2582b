// A coloured matrix or graph under the search. Every choice here must depend on invariants alone, and every
// change to one changes the canonical forms.
//
// Only one side of a matrix, the points, is partitioned. The other, the lines, is hashed in each round and
// sorted at a leaf, so a matrix with very many lines still has small nodes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "kinds/matrix/colored.hpp"
#include "kinds/matrix/profile.hpp"
#include "kinds/matrix/relation.hpp"
#include "search/search.hpp"

namespace equicode {

class MatrixStructure : public Structure {
 public:
  // `matrix` must outlive this.
  MatrixStructure(const ColoredMatrix& matrix, bool points_are_rows);

  // Labels the points alone. Automorphisms that are `known` act on the points.
  Labelling label_points(std::vector<Permutation> known = {});
  // Labels the points and the lines. No two lines of one colour may be equal.
  Labelling label_vertices(std::vector<Permutation> known = {});

  void refine(Partition& partition, Trace& trace) override;
  Certificate certificate(std::span<const Point> order) override;
  // Small cells are a trap in geometries, where fixing all points of a line in turn refines nothing.
  size_t target_cell(const Partition& partition) override { return partition.largest_cell(); }
  [[nodiscard]] std::unique_ptr<Structure> copy_for_thread() const override {
    return std::make_unique<MatrixStructure>(*this);
  }

 protected:
  // Refines the root with whatever invariants are worth their cost.
  virtual void refine_root(Partition& root);
  // Adds any automorphisms that are worth looking for before the search.
  virtual void find_automorphisms(const Partition& /*root*/, std::vector<Permutation>& /*known*/) {}
  // Replaces the two relations of a matrix with one plane by quicker ones that give the same sums.
  void set_relations(Relation to_lines, Relation to_points) {
    to_lines_[0] = std::move(to_lines);
    to_points_[0] = std::move(to_points);
  }

 private:
  struct SortedLines {
    std::vector<BitMatrix> planes;  // A row for each line, unsorted, with the points in their new order.
    Buffer<Point> order;
  };

  void weigh_cells(const Partition& partition);
  void hash_points(const Partition& partition);
  void add_point_profile(size_t set_size, Partition& root);
  [[nodiscard]] SortedLines sort_lines(std::span<const Point> order) const;

  const ColoredMatrix& matrix_;
  const std::vector<BitMatrix>& by_point_;
  const std::vector<BitMatrix>& by_line_;
  size_t points_;
  size_t lines_;
  Point first_point_;
  Point first_line_;
  std::vector<Relation> to_lines_;
  std::vector<Relation> to_points_;
  PairColors pairs_;
  Buffer<uint32_t> line_seeds_;
  Buffer<uint32_t> weights_;
  Buffer<uint32_t> line_keys_;
  Buffer<uint32_t> keys_;
};

}  // namespace equicode
