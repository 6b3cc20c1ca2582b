// The words through the point that a node has fixed. Where the words form a design, this derived design has
// far fewer blocks and tells as much about the nodes below, so they try it first.
#include "code/invariants/table.hpp"
#include "code/refiner.hpp"

namespace equicode {
namespace {

bool derive(Site& site) {
  Refiner::Inheritance& node = site.refiner.inheritance();
  if (!node.words) return false;
  const Matrix& words = *node.words;
  const Element* entries = words[site.refiner.path(site.partition).back()];
  Buffer<Point> through;
  for (Point word = 0; word < words.columns(); word++) {
    if (entries[word] != 0) through.push_back(word);
  }
  if (through.empty() || through.size() == words.columns()) return false;
  node.words = std::make_shared<const Matrix>(words.select_columns(through));
  node.derived_design = std::make_shared<Incidence>(site.code.shape.n);
  site.refiner.add_lines(*node.words, *node.derived_design);
  site.uses++;
  return true;
}

}  // namespace

std::unique_ptr<Invariant> derived_design(const Subject& /*code*/) {
  return stateless<derive>();
}

}  // namespace equicode
