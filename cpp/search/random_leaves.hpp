// Automorphisms by the birthday paradox. The search sees one only when it meets its best leaf again, which
// among m classes of leaves takes about m tries. Two random leaves agree after about the square root of that.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>

#include "search/search.hpp"

namespace equicode {

class RandomLeaves {
 public:
  // Whether more walks can be of use.
  [[nodiscard]] bool wants_more() const;
  [[nodiscard]] uint64_t visits() const { return visits_; }

  // Walks from `root` through one of `children`, which lie in its target cell, to a random leaf. Returns an
  // automorphism if an earlier leaf is equivalent to that one.
  std::optional<Permutation> walk(Structure& structure, const Partition& root,
                                  std::span<const Point> children);

 private:
  std::unordered_map<uint64_t, Permutation> orders_;  // The leaves so far, by hashes of their certificates.
  size_t stored_points_ = 0;
  size_t found_ = 0;
  uint64_t visits_ = 0;
};

}  // namespace equicode
