#include "kinds/matrix/quadrilaterals.hpp"

#include <algorithm>

#include "kinds/matrix/linear_space.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxLines = size_t{1} << 15;

// The two lines meet in `corner`. This counts the pairs of lines across both that meet each other outside
// them.
uint32_t count_quadrilaterals(const LinearSpace& space, const BitMatrix& meetings, Point corner, Point first,
                              Point second) {
  Buffer<Point> across;
  for (const Point a : space.points_on(first)) {
    for (const Point b : space.points_on(second)) {
      if (a != corner && b != corner) across.push_back(space.join(a, b));
    }
  }
  const size_t width = space.points_on(second).size() - 1;
  uint32_t count = 0;
  for (size_t i = 0; i < across.size(); i++) {
    const size_t own = i % width;
    for (size_t start = i - own + width; start < across.size(); start += width) {
      for (size_t b = 0; b < width; b++)
        count += b != own && meetings.get(across[i], across[start + b]) ? 1 : 0;
    }
  }
  checkpoint(8 + (across.size() * across.size()));
  return count;
}

}  // namespace

bool add_quadrilaterals(const BitMatrix& by_point, const BitMatrix& by_line, uint64_t budget,
                        std::span<uint32_t> line_colors) {
  size_t longest = 0;
  uint64_t corners = 0;
  for (size_t line = 0; line < by_line.rows(); line++) longest = std::max(longest, count_ones(by_line[line]));
  for (size_t point = 0; point < by_point.rows(); point++)
    corners += binomial(count_ones(by_point[point]), 2);
  if (longest < 3 || by_line.rows() > kMaxLines || times(corners, power(longest - 1, 4)) > budget)
    return false;
  const LinearSpace space(by_line);
  if (!space.is_valid()) return false;
  // The last row and column stand for the line through points that no line joins, which meets none.
  BitMatrix meetings(by_line.rows() + 1, by_line.rows() + 1);
  for (Point line = 0; line < by_line.rows(); line++) {
    for (const Point point : space.points_on(line)) {
      for (size_t w = 0; w < by_point.words(); w++) meetings[line][w] |= by_point[point][w];
    }
    checkpoint(longest * by_point.words());
  }
  for (Point corner = 0; corner < by_point.rows(); corner++) {
    for_each_one(by_point[corner], [&](Point first) {
      for_each_one(by_point[corner], [&](Point second) {
        if (second <= first) return;
        const uint32_t hash = mix32(count_quadrilaterals(space, meetings, corner, first, second));
        line_colors[first] += hash;
        line_colors[second] += hash;
      });
    });
  }
  return true;
}

}  // namespace equicode
