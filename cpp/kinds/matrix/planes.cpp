#include "kinds/matrix/planes.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

#include "kinds/matrix/linear_space.hpp"
#include "kinds/matrix/structure.hpp"
#include "search/splitting.hpp"

namespace equicode {
namespace {

// Smaller planes are searched quickly as they are, and for larger ones the table of joins is too large.
constexpr size_t kLeastPlanePoints = 256;
constexpr size_t kMaxPlanePoints = 4096;
// Form version 1 visits a node for each orbit of quadrangles, and from this many on it takes seconds.
constexpr uint64_t kManyQuadrangleOrbits = 4096;

// The lines through two points P and Q form a grid on the points off the line PQ. The two diagonals of a
// rectangle of that grid meet PQ in two points, their directions. (These are equal exactly if the rectangle
// lies in a Fano subplane.) A pair of directions is coloured by how many rectangles have it, and a point by
// the colours of the rectangles that it is a corner or a direction of.
class Rectangles {
 public:
  Rectangles(const LinearSpace& space, Point p, Point q)
      : space_(space),
        axis_(space.points_on(space.join(p, q))),
        directions_(space.lines(), static_cast<uint32_t>(axis_.size())) {
    Buffer<uint32_t> places(space.lines(), kAbsent);  // The place of each line among those through P or Q.
    std::array<uint32_t, 2> sizes{};
    const auto place_of = [&](size_t side, Point line) {
      if (places[line] == kAbsent) places[line] = sizes.at(side)++;
      return places[line];
    };
    side_ = ((space.points() - 1) / (axis_.size() - 1)) - 1;
    grid_.assign(side_ * side_, kAbsent);
    for (Point x = 0; x < space.points(); x++) {
      if (x == p || x == q || space.join(p, x) == space.join(p, q)) continue;
      grid_[(place_of(0, space.join(p, x)) * side_) + place_of(1, space.join(q, x))] = x;
      for (uint32_t i = 0; i < axis_.size(); i++) directions_[space.join(axis_[i], x)] = i;
    }
  }

  void hash_points(std::span<uint32_t> keys) const {
    // In an affine plane, the lines parallel to PQ have one further direction.
    const size_t size = axis_.size() + 1;
    Buffer<uint32_t, 2048> counts(size * size);
    for_each([&](const Diagonal& one, const Diagonal& other) {
      counts[(one.direction * size) + other.direction]++;
    });
    const auto count = [&](size_t a, size_t b) {
      return mix32((2 * (counts[(a * size) + b] + counts[(b * size) + a])) + (a == b ? 1 : 0));
    };
    Buffer<uint32_t> sums(size);
    for (size_t i = 0; i < counts.size(); i++) sums[i / size] += count(i / size, i % size);
    Buffer<uint32_t, 2048> colors(size * size);
    for (size_t i = 0; i < counts.size(); i++)
      colors[i] = mix32(mix32(count(i / size, i % size) + sums[i / size]) + sums[i % size]);
    std::ranges::fill(keys, 0);
    for (size_t i = 0; i < axis_.size(); i++) keys[axis_[i]] = sums[i];
    const auto add = [&](const Diagonal& diagonal, const Diagonal& crossing) {
      const uint32_t color = colors[(diagonal.direction * size) + crossing.direction];
      keys[diagonal.from] += color;
      keys[diagonal.to] += color;
    };
    for_each([&](const Diagonal& one, const Diagonal& other) {
      add(one, other);
      add(other, one);
    });
  }

 private:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  struct Diagonal {
    Point from;
    Point to;
    uint32_t direction;
  };

  // Visits the two diagonals of each rectangle whose four corners exist.
  template <class Visit>
  void for_each(Visit visit) const {
    const auto diagonal = [&](Point from, Point to) {
      return Diagonal{.from = from, .to = to, .direction = directions_[space_.join(from, to)]};
    };
    for (const Point* top = grid_.begin(); top != grid_.end(); top += side_) {
      for (const Point* bottom = top + side_; bottom != grid_.end(); bottom += side_) {
        for (size_t left = 0; left < side_; left++) {
          if (top[left] == kAbsent || bottom[left] == kAbsent) continue;
          for (size_t right = left + 1; right < side_; right++) {
            if (top[right] != kAbsent && bottom[right] != kAbsent)
              visit(diagonal(top[left], bottom[right]), diagonal(bottom[left], top[right]));
          }
        }
      }
      checkpoint(side_ * side_ * side_);
    }
  }

  const LinearSpace& space_;
  std::span<const Point> axis_;  // The points of the line PQ.
  Buffer<uint32_t> directions_;  // For each line, the place on the axis where it meets it.
  size_t side_ = 0;
  Buffer<Point> grid_;
};

class PlaneStructure : public MatrixStructure {
 public:
  // The matrix and the space must outlive this.
  PlaneStructure(const ColoredMatrix& matrix, bool points_are_rows, const LinearSpace& space)
      : MatrixStructure(matrix, points_are_rows), space_(space) {}

  void refine(Partition& partition, Trace& trace) override {
    MatrixStructure::refine(partition, trace);
    if (!may_refine(partition, trace)) return;
    const Buffer<Point> fixed = partition.fixed_points();
    if (fixed.size() != 2) return;
    Buffer<uint32_t> keys(partition.size());
    Rectangles(space_, fixed[0], fixed[1]).hash_points(keys);
    const uint64_t digest = partition.split(keys);
    // The pairs that split the most cells come first, since their subtrees are the smallest.
    trace.record(partition.size() - partition.cell_count(), true);
    trace.record(digest, true);
    MatrixStructure::refine(partition, trace);
  }

  [[nodiscard]] std::unique_ptr<Structure> copy_for_thread() const override {
    return std::make_unique<PlaneStructure>(*this);
  }

 protected:
  void refine_root(Partition& root) override {
    Trace trace;
    refine(root, trace);
  }

 private:
  const LinearSpace& space_;
};

// Returns the number of points on a line if the sizes are those of a projective or an affine plane, and 0
// otherwise.
size_t line_size_of_plane(const BitMatrix& by_line) {
  const size_t points = by_line.columns();
  if (points < kLeastPlanePoints || points > kMaxPlanePoints) return 0;
  const size_t size = count_ones(by_line[0]);
  if (by_line.rows() > points + size || by_line.rows() * binomial(size, 2) != binomial(points, 2)) return 0;
  for (size_t line = 1; line < by_line.rows(); line++) {
    if (count_ones(by_line[line]) != size) return 0;
  }
  return size;
}

bool is_uncolored(const ColoredMatrix& matrix) {
  const auto is_constant = [](std::span<const uint32_t> colors) {
    return std::ranges::min(colors) == std::ranges::max(colors);
  };
  return is_constant(matrix.colors().first(matrix.columns())) &&
         is_constant(matrix.colors().last(matrix.rows()));
}

}  // namespace

// Keys change only for a projective plane with many orbits of quadrangles, for which version 1 is sure to be
// slow.
std::optional<Labelling> label_plane(const ColoredMatrix& matrix, bool points_are_rows, Context& context) {
  if (!context.allows(2) || matrix.is_graph() || matrix.planes().size() > 1) return std::nullopt;
  const BitMatrix& by_line = (points_are_rows ? matrix.transposes() : matrix.planes())[0];
  const size_t line_size = line_size_of_plane(by_line);
  if (line_size == 0) return std::nullopt;
  // The only known planes of prime order are Desarguesian, and those are quicker without the invariant.
  const auto order = static_cast<unsigned>(line_size - (matrix.rows() == matrix.columns() ? 1 : 0));
  if (Field::exists(order) && Field::of(order).degree() == 1) return std::nullopt;
  if (!context.is_free() && (matrix.rows() != matrix.columns() || !is_uncolored(matrix))) return std::nullopt;
  const LinearSpace space(by_line);
  if (!space.is_valid()) return std::nullopt;
  Labelling labelling = PlaneStructure(matrix, points_are_rows, space).label_vertices();
  if (context.is_free()) return labelling;

  const uint64_t v = space.points();
  const uint64_t quadrangles = v * (v - 1) * (v - line_size) * (v - (3 * (line_size - 1)));
  if (quadrangles / labelling.group_order.saturated() >= kManyQuadrangleOrbits) {
    context.use_version(2);
    return labelling;
  }
  // In a square matrix the points are the columns, which are the first vertices.
  std::vector<Permutation> known = permutations_of(labelling.generators, matrix.vertices());
  for (Permutation& automorphism : known) automorphism.resize(v);
  return MatrixStructure(matrix, points_are_rows).label_vertices(std::move(known));
}

}  // namespace equicode
