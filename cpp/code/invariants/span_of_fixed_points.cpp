// Tells the columns in the span of the fixed ones by their entries, and the others by the columns that agree
// with them modulo that span.
#include "code/invariants/table.hpp"

namespace equicode {
namespace {

bool split_by_span(Site& site) {
  const FixedSpan& span = site.fixed_span();
  if (span.is_empty()) return false;
  span.hash_points(site.partition, site.keys());
  return site.split();
}

}  // namespace

std::unique_ptr<Invariant> span_of_fixed_points(const Subject& /*code*/) {
  return stateless<split_by_span>();
}

}  // namespace equicode
