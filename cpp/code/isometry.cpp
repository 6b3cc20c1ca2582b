#include "code/isometry.hpp"

#include <numeric>

#include "runtime/stop.hpp"

namespace equicode {

Isometry Isometry::identity(size_t n) {
  Isometry map = {.permutation = Buffer<Point>(n), .scalars = Buffer<Element>(n, 1)};
  std::iota(map.permutation.begin(), map.permutation.end(), 0U);
  return map;
}

Matrix apply(const Isometry& map, const Matrix& rows) {
  const Field& field = rows.field();
  Matrix images(field, rows.rows(), rows.columns());
  for (size_t i = 0; i < rows.rows(); i++) {
    for (size_t j = 0; j < rows.columns(); j++) {
      images[i][map.permutation[j]] = field.mul(map.scalars[j], field.frobenius(rows[i][j], map.frobenius));
    }
    checkpoint(rows.columns());
  }
  return images;
}

Isometry compose(const Field& field, const Isometry& second, const Isometry& first) {
  Isometry result = first;
  result.frobenius = (first.frobenius + second.frobenius) % field.degree();
  for (size_t i = 0; i < first.permutation.size(); i++) {
    const Point middle = first.permutation[i];
    result.permutation[i] = second.permutation[middle];
    result.scalars[i] =
        field.mul(second.scalars[middle], field.frobenius(first.scalars[i], second.frobenius));
  }
  return result;
}

Isometry inverse(const Field& field, const Isometry& map) {
  Isometry result = map;
  result.frobenius = (field.degree() - map.frobenius) % field.degree();
  for (Point i = 0; i < map.permutation.size(); i++) {
    result.permutation[map.permutation[i]] = i;
    result.scalars[map.permutation[i]] = field.frobenius(field.inv(map.scalars[i]), result.frobenius);
  }
  return result;
}

}  // namespace equicode
