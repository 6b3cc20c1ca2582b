// Canonical labelling by individualisation and refinement, for any structure on points.
#pragma once

#include <cstdint>
#include <memory>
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

  // Returns a structure that another thread can use while this one is in use, or null if there is none, in
  // which case one thread does the whole search. It is called during a search, and the copy is next asked to
  // refine a child of the root. Several threads may copy the same idle structure at once.
  [[nodiscard]] virtual std::unique_ptr<Structure> copy_for_thread() const { return nullptr; }

 protected:
  Structure(const Structure&) = default;
};

// The automorphisms are those that keep the cells of `root`, which is taken as already refined. Giving some
// that are `known` saves time and does not change the order of the points. The result, generators included,
// does not depend on the number of threads.
Labelling search(Structure& structure, const Partition& root, std::vector<Permutation> known = {});

}  // namespace equicode
