// Canonical labelling by individualisation and refinement, for any structure on points.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/partition.hpp"
#include "search/symmetry.hpp"
#include "search/trace.hpp"

namespace equicode {

using Certificate = Buffer<uint8_t, 1024>;

template <class Item>
void append_bytes(Certificate& certificate, std::span<const Item> items) {
  certificate.append({reinterpret_cast<const uint8_t*>(items.data()), items.size_bytes()});
}

class Structure {
 public:
  Structure() = default;
  Structure(const Structure&) = delete;
  Structure& operator=(const Structure&) = delete;
  virtual ~Structure() = default;

  // Splits cells and records what it saw. Both must commute with relabelling the points; beyond that, a weak
  // refinement costs time but never correctness.
  virtual void refine(Partition& partition, Trace& trace) = 0;

  // The structure with its points in that order. Two orders must give equal certificates exactly if an
  // automorphism takes one to the other.
  virtual Certificate certificate(std::span<const Point> order) = 0;

  // The cell whose points are fixed in turn. The choice too must commute with relabelling.
  virtual size_t target_cell(const Partition& partition);
};

// The automorphisms are those that keep the cells of `root`, which is taken as already refined. Giving
// some that are `known`, as the images of all points, saves time and changes no certificate.
Labelling search(Structure& structure, const Partition& root, std::vector<Buffer<Point>> known = {});

}  // namespace equicode
