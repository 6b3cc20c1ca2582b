#include "sift/canonization.hpp"

#include <algorithm>
#include <utility>

#include "canon/form.hpp"
#include "runtime/stop.hpp"

namespace equicode {

Canonization::Canonization(const CodeBatch& batch, Equivalence equivalence, Detail detail)
    : batch_(batch),
      equivalence_(equivalence),
      forms_(batch.size()),
      symmetries_(detail >= Detail::kGroups ? batch.size() : 0),
      maps_(detail >= Detail::kWitnesses ? batch.size() : 0) {}

// Quick codes are taken several at a time, so that threads neither contend nor write to the same cache lines.
void Canonization::run(double seconds) {
  constexpr double kQuickShareSeconds = 1e-4;
  constexpr size_t kLargestShare = 16;
  const Stop clock(seconds);
  size_t share = 1;
  for (double now = 0; now < seconds;) {
    StopScope::poll();
    const size_t first = taken_.fetch_add(share);
    if (first >= size()) return;
    const size_t end = std::min(first + share, size());
    for (size_t index = first; index < end; index++) process(index);
    finished_ += end - first;
    const double before = std::exchange(now, clock.elapsed());
    share = now - before < kQuickShareSeconds ? std::min(2 * share, kLargestShare) : ceil_div(share, 2);
  }
}

void Canonization::process(size_t index) {
  Canonical result = canonize(batch_[index].to_code(), equivalence_);
  forms_[index] = encode_form(result.form, equivalence_);
  if (!symmetries_.empty()) {
    symmetries_[index] = {.group_order = std::move(result.group_order), .moves = std::move(result.moves)};
  }
  if (!maps_.empty()) {
    check_witness(result.map, batch_[index].to_code(), result.form, equivalence_);
    maps_[index] = std::move(result.map);
  }
}

}  // namespace equicode
