// All splits of one point, told apart by the digits of their moments.
//
// For field elements a and t with digits a_j and t_j, moment t of a split x is the sum over a of
// x[a] * product of binomial(a_j, t_j). Digit e of it, in base p, lies in layer (p - 1) e + sum of the t_j.
// Divisibility asks many linear conditions of layer 1, fewer of layer 2 given layer 1, and so on, as in
// Ward's polarisation of weights.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "classify/lengthening/system.hpp"

namespace equicode {

struct SplitRule {
  unsigned q;
  unsigned exponent;  // How many digits of each moment matter.
  Part total;
  Part least_part;
  Part greatest_part;
  bool is_anchor;

  auto operator<=>(const SplitRule&) const = default;
};

class SplitTrie {
 public:
  struct Digit {
    size_t layer;
    unsigned moment;
    unsigned step;  // The place value of the digit.

    auto operator<=>(const Digit&) const = default;
  };

  // A level holds a digit in which splits differ, and the following digits that it determines. The first
  // level holds the digits that all splits share, and the last has an edge for each split.
  struct Level {
    size_t layer = 0;
    std::vector<Digit> digits;
    // Where the edges below each edge of the previous level start, and where the last of them end.
    std::vector<uint32_t> first_edges;
    std::vector<uint32_t> labels;     // The label of each edge.
    std::vector<std::string> values;  // The values of the digits for each label.
  };

  // Returns null if the splits are too many. Each thread keeps the tries that it has built.
  static std::shared_ptr<const SplitTrie> of(const SplitRule& rule);

  // There are no levels if there is no split.
  [[nodiscard]] const std::vector<Level>& levels() const { return levels_; }
  [[nodiscard]] std::span<const Part> split(size_t edge) const { return {&parts_[edge * q_], q_}; }

 private:
  struct Entry {
    std::string digits;
    std::vector<Part> parts;

    auto operator<=>(const Entry&) const = default;
  };
  class Lister;

  SplitTrie(unsigned q, const std::vector<Digit>& digits, const std::vector<Entry>& sorted);

  size_t q_;
  std::vector<Level> levels_;
  std::vector<Part> parts_;
};

// Turns the coefficients of the parts into those of the moments, by Newton's differences. Each of the q rows
// of `coefficients` holds whole runs, with an entry for each point.
void to_moment_coefficients(const Field& field, unsigned modulus, std::span<Residue> coefficients);

}  // namespace equicode
