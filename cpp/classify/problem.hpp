// What is to be classified, and by which method.
//
// Both methods grow a list of points of a projective space, one point at a time. Column by column the points
// are the columns of a generator matrix; row by row they are those of a check matrix. The matrix of the
// points is always (I | A), and the code that it generates is the "point code".
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "classify/constraints/constraint.hpp"
#include "code/isometry.hpp"
#include "field/matrix.hpp"

namespace equicode {

enum class Method : uint8_t { kColumns, kRows };

struct Constraints {
  std::vector<bool> weights;  // Which weights a nonzero word may have, from 0 to the greatest length.
  size_t min_length = 0;
  size_t dual_distance = 1;
  std::vector<std::shared_ptr<const Constraint>> others;
};

// What the words of the point code need from the next point, if they are to end with allowed weights.
struct WeightNeeds {
  static constexpr uint8_t kMustGrow = 1;
  static constexpr uint8_t kMustStay = 2;

  std::vector<uint8_t> flags;      // For each present weight, whether such a word must grow or stay.
  std::vector<uint32_t> deficits;  // For each present weight, the distance to the next allowed weight.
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
  // Returns what the words of a list of that many points need from the next point.
  [[nodiscard]] WeightNeeds weight_needs(size_t length) const;

  // Returns the limits that the inner loops keep for a code that will get that many more rows.
  [[nodiscard]] ListingLimits limits(size_t further_rows) const;
  [[nodiscard]] bool has_orthogonal_rows() const { return final_limits_.orthogonal_rows; }
  // Returns the places of the points that have as many copies in the list as they may have.
  [[nodiscard]] Buffer<Point> full_points(const Matrix& points) const {
    return method_ == Method::kColumns ? crowded_columns(points, final_limits_.max_multiplicity)
                                       : Buffer<Point>();
  }

  // The extenders enforce the constraints that survive the removal of a point. These functions tell whether
  // the others can still come true with `remaining` more points. For none, they tell whether those hold.
  [[nodiscard]] bool weights_are_within_reach(const Matrix& points, size_t remaining) const;
  [[nodiscard]] bool others_are_within_reach(const Matrix& points, size_t remaining) const;
  [[nodiscard]] bool tests_others() const { return !tested_.empty(); }
  [[nodiscard]] bool is_solved_by(const Matrix& points) const {
    return weights_are_within_reach(points, 0) && others_are_within_reach(points, 0);
  }

  // A generator matrix of the code that these points stand for.
  [[nodiscard]] Matrix code_of(const Matrix& points) const;

 private:
  [[nodiscard]] Growth growth() const {
    return method_ == Method::kColumns ? Growth::kColumn : Growth::kRowAndColumn;
  }

  const Field* field_;
  Equivalence equivalence_;
  Method method_;
  Constraints constraints_;
  ListingLimits final_limits_;
  std::vector<const Constraint*> tested_;  // The constraints that the extenders do not enforce.
  size_t distance_ = 1;
  bool rows_decide_weights_ = false;
  // For each weight of the point code, the distance to the next allowed one.
  std::vector<uint32_t> deficits_;
};

Matrix with_point(const Matrix& points, const Element* point);

// Returns the part A of the matrix (I | A).
Matrix added_points(const Matrix& points);

}  // namespace equicode
