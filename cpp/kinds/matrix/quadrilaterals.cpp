#include "kinds/matrix/quadrilaterals.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "kinds/matrix/relation.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxLines = size_t{1} << 15;

class LinearSpace {
 public:
  LinearSpace(const BitMatrix& by_point, const BitMatrix& by_line)
      : size_(by_point.rows()),
        points_on_(by_line.rows()),
        joins_(size_ * size_, static_cast<Point>(by_line.rows())),
        meetings_(by_line.rows() + 1, by_line.rows() + 1) {
    for (Point line = 0; line < by_line.rows(); line++) {
      for_each_one(by_line[line], [&](Point point) { points_on_[line].push_back(point); });
      for (const Point a : points_on_[line]) {
        for (size_t w = 0; w < by_point.words(); w++) meetings_[line][w] |= by_point[a][w];
        for (const Point b : points_on_[line]) {
          if (a != b && std::exchange(joins_[(a * size_) + b], line) != by_line.rows()) return;
        }
      }
      checkpoint(points_on_[line].size() * (by_point.words() + points_on_[line].size()));
    }
    is_valid_ = true;
  }

  [[nodiscard]] bool is_valid() const { return is_valid_; }

  // How many pairs of lines across these two, which meet in `corner`, meet each other outside them.
  [[nodiscard]] uint32_t quadrilaterals(Point corner, Point first, Point second) const {
    Buffer<Point> across;
    for (const Point a : points_on_[first]) {
      for (const Point b : points_on_[second]) {
        if (a != corner && b != corner) across.push_back(joins_[(a * size_) + b]);
      }
    }
    const size_t width = points_on_[second].size() - 1;
    uint32_t count = 0;
    for (size_t i = 0; i < across.size(); i++) {
      const size_t own = i % width;
      for (size_t start = i - own + width; start < across.size(); start += width) {
        for (size_t b = 0; b < width; b++)
          count += b != own && meetings_.get(across[i], across[start + b]) ? 1 : 0;
      }
    }
    checkpoint(8 + (across.size() * across.size()));
    return count;
  }

 private:
  size_t size_;
  std::vector<std::vector<Point>> points_on_;
  std::vector<Point> joins_;  // Points that no line joins have one past the last, which meets none.
  BitMatrix meetings_;
  bool is_valid_ = false;
};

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
  const LinearSpace space(by_point, by_line);
  if (!space.is_valid()) return false;
  for (Point corner = 0; corner < by_point.rows(); corner++) {
    for_each_one(by_point[corner], [&](Point first) {
      for_each_one(by_point[corner], [&](Point second) {
        if (second <= first) return;
        const uint32_t hash = mix32(space.quadrilaterals(corner, first, second));
        line_colors[first] += hash;
        line_colors[second] += hash;
      });
    });
  }
  return true;
}

}  // namespace equicode
