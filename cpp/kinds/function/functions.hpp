// Functions between binary vector spaces, as the points (x, F(x)) of their graphs under affine maps. That is
// CCZ equivalence. EA equivalence allows only the maps that act on the x alone too.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kinds/interface/input.hpp"
#include "search/symmetry.hpp"

namespace equicode {

inline constexpr size_t kMaxInputBits = 16;

// The coordinates of each vector in that order, with the first as origin and a basis taken greedily. Two
// lists give the same exactly if an affine map takes one to the other.
std::vector<uint64_t> affine_coordinates(std::span<const uint64_t> vectors, std::span<const Point> order);

// The points x + 2^n F(x) of a table of 2^n values.
std::vector<uint64_t> graph_points(std::span<const uint32_t> table);

// Labels the inputs. The group is the one that the affine maps induce on them.
Labelling label_function(std::span<const uint32_t> table, bool keeps_inputs, Context& context);

// Each row is one value of a function in four bytes, lowest first. The labelling is of the rows.
extern const InputKind kCczTableInput;
extern const InputKind kEaTableInput;

}  // namespace equicode
