// The words of the code shortened and punctured at some cells. One light word splits the coordinates into its
// support and the rest, and on the rest further words are far cheaper to find than in the whole code.
#include <algorithm>

#include "code/invariants/table.hpp"
#include "code/spanning_rounds.hpp"
#include "field/elimination.hpp"

namespace equicode {
namespace {

// The points of the smallest cells: as many as leave the shortened code a few dimensions, but at least one
// cell.
Buffer<Point> points_to_remove(const Partition& partition, size_t dimension) {
  const size_t most = dimension - std::min<size_t>(dimension / 4, 8);
  std::vector<std::pair<size_t, size_t>> cells;
  for (size_t start = 0; start < partition.size(); start += partition.cell_size(start))
    cells.emplace_back(partition.cell_size(start), start);
  std::ranges::sort(cells);
  cells.pop_back();
  Buffer<Point> points;
  for (const auto& [size, start] : cells) {
    if (points.empty() || points.size() + size <= most) points.append(partition.cell(start));
  }
  return points;
}

Matrix shortened_at(Matrix rows, std::span<const Point> points) {
  for (const Point point : points) {
    size_t row = 0;
    while (row < rows.rows() && rows[row][point] == 0) row++;
    if (row == rows.rows()) continue;
    pivot(rows, row, point);
    rows.swap_rows(row, rows.rows() - 1);
    rows.resize_rows(rows.rows() - 1);
  }
  return rows;
}

// The punctured coordinates stay, as zeros.
Matrix punctured_at(Matrix rows, std::span<const Point> points) {
  for (size_t row = 0; row < rows.rows(); row++) {
    for (const Point point : points) rows[row][point] = 0;
  }
  row_reduce(rows);
  return rows;
}

class ShortenedCodes : public Invariant {
 public:
  uint64_t effort(const Site& site) override {
    if (std::exchange(cell_count_, site.partition.cell_count()) != site.partition.cell_count())
      start_anew(site);
    return least_effort(sources_);
  }

  bool apply(Site& site) override {
    cheapest(sources_).take(site);
    return true;
  }

 private:
  void start_anew(const Site& site) {
    const Matrix& basis = *site.code.basis;
    Buffer<Point> points = points_to_remove(site.partition, basis.rows());
    std::ranges::sort(points);
    if (points == removed_) return;
    removed_ = points;
    sources_.clear();
    for (const Matrix& code : {shortened_at(basis, points), punctured_at(basis, points)}) {
      if (code.rows() > 0 && code.rows() + points.size() < code.columns()) sources_.emplace_back(code);
    }
  }

  size_t cell_count_ = 1;
  Buffer<Point> removed_;
  std::vector<SpanningRounds> sources_;
};

}  // namespace

std::unique_ptr<Invariant> words_of_shortened_codes(const Subject& /*code*/) {
  return std::make_unique<ShortenedCodes>();
}

}  // namespace equicode
