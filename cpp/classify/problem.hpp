// What is to be classified, and by which method.
//
// Both methods grow a list of points of a projective space, one point at a time. Column by column the points
// are the columns of a generator matrix; row by row they are those of a check matrix. The matrix of the
// points is always (I | A), and the code that it generates is the "point code".
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "code/isometry.hpp"
#include "field/matrix.hpp"

namespace equicode {

enum class Method : uint8_t { kColumns, kRows };

struct Constraints {
  std::vector<bool> weights;  // Which weights a nonzero word may have, from 0 to the greatest length.
  size_t min_length = 0;
  size_t dual_distance = 1;
  size_t max_multiplicity = SIZE_MAX;  // Of a nonzero column, up to scalars.
  // For q = 2, 3 and, in the Hermitian sense, 4. The weights must then be even, or for q = 3 divisible by 3.
  bool self_orthogonal = false;
};

// What the words of the point code need from the next point, if they are to end with allowed weights.
struct Outlook {
  static constexpr uint8_t kMustGrow = 1;
  static constexpr uint8_t kMustStay = 2;

  std::vector<uint8_t> needs;      // By present weight.
  std::vector<uint32_t> deficits;  // By present weight: how far the next allowed weight is.
};

class Problem {
 public:
  // Throws std::invalid_argument for constraints that equivalence does not keep.
  Problem(const Field& field, Equivalence equivalence, Method method, Constraints constraints);

  [[nodiscard]] const Field& field() const { return *field_; }
  [[nodiscard]] Equivalence equivalence() const { return equivalence_; }
  [[nodiscard]] Method method() const { return method_; }
  [[nodiscard]] const Constraints& constraints() const { return constraints_; }
  [[nodiscard]] size_t max_length() const { return constraints_.weights.size() - 1; }

  // The least allowed weight.
  [[nodiscard]] size_t distance() const { return distance_; }
  [[nodiscard]] bool allows_weight(size_t weight) const {
    return weight <= max_length() && constraints_.weights[weight];
  }
  // Whether all weights of a code are allowed once it has the distance, rows of allowed weights, and
  // orthogonal rows if those are asked for.
  [[nodiscard]] bool rows_decide_weights() const { return rows_decide_weights_; }

  // No fewer points than this may be dependent.
  [[nodiscard]] size_t least_dependency() const {
    return method_ == Method::kColumns ? constraints_.dual_distance : distance_;
  }
  // For a list of that many points.
  [[nodiscard]] Outlook outlook(size_t length) const;

  // Removing a point keeps some constraints, and the extenders enforce those. These two test the others:
  // whether they can still come true within `remaining` more points, which for none is whether they hold.
  [[nodiscard]] bool weights_are_within_reach(const Matrix& points, size_t remaining) const;
  [[nodiscard]] bool shape_is_within_reach(const Matrix& points, size_t remaining) const;
  [[nodiscard]] bool shape_matters() const;
  [[nodiscard]] bool is_solved_by(const Matrix& points) const {
    return weights_are_within_reach(points, 0) && shape_is_within_reach(points, 0);
  }

  // A generator matrix of the code that these points stand for.
  [[nodiscard]] Matrix code_of(const Matrix& points) const;

 private:
  [[nodiscard]] bool multiplicities_are_within_reach(const Matrix& points, size_t remaining) const;

  const Field* field_;
  Equivalence equivalence_;
  Method method_;
  Constraints constraints_;
  size_t distance_ = 1;
  bool rows_decide_weights_ = false;
  std::vector<uint32_t> deficits_;  // For the point code.
};

Matrix with_point(const Matrix& points, const Element* point);

// A, from (I | A).
Matrix added_points(const Matrix& points);

}  // namespace equicode
