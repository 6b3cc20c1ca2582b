#include "sift/canonization.hpp"

#include <algorithm>
#include <utility>

#include "code/form.hpp"
#include "kinds/matrix/code_matrices.hpp"
#include "kinds/table.hpp"
#include "runtime/stop.hpp"

namespace equicode {

Canonization::Canonization(size_t size, Detail detail, const Settings& settings)
    : settings_(settings),
      forms_(size),
      rests_on_chance_(size),
      symmetries_(detail >= Detail::kGroups ? size : 0),
      maps_(detail >= Detail::kWitnesses ? size : 0) {}

Canonization::Canonization(const CodeBatch& batch, Equivalence equivalence, Detail detail, Route route,
                           const Settings& settings)
    : Canonization(batch.size(), detail, settings) {
  codes_ = &batch;
  equivalence_ = equivalence;
  route_ = route;
}

Canonization::Canonization(const MatrixBatch& batch, Detail detail, const Settings& settings)
    : Canonization(batch.inputs.size(), detail, settings) {
  inputs_ = &batch;
}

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
    for (size_t index = first; index < end; index++) {
      Context context(settings_);
      codes_ != nullptr ? process_code(index, context) : process_input(index, context);
      if (context.error_budget().is_used()) rests_on_chance_[index] = 1;
    }
    finished_ += end - first;
    const double before = std::exchange(now, clock.elapsed());
    share = now - before < kQuickShareSeconds ? std::min(2 * share, kLargestShare) : ceil_div(share, 2);
  }
}

void Canonization::process_code(size_t index, Context& context) {
  const CodeView code = (*codes_)[index];
  Canonical result = route_ == Route::kDirect ? canonize(code.to_code(), equivalence_, context)
                                              : canonize_by_matrix(code.to_code(), equivalence_);
  forms_[index] = encode_form(result.form, equivalence_, context.version_used());
  // A form tells its own length, so what follows it cannot be mistaken for a part of it.
  if (const std::string_view tag = codes_->tag(index); route_ != Route::kDirect || !tag.empty())
    forms_[index].append(1, static_cast<char>(route_)).append(tag);
  if (!symmetries_.empty()) {
    symmetries_[index] = {.group_order = std::move(result.group_order), .moves = std::move(result.moves)};
  }
  if (!maps_.empty()) {
    check_witness(result.map, code.to_code(), result.form, equivalence_);
    maps_[index] = std::move(result.map);
  }
}

void Canonization::process_input(size_t index, Context& context) {
  auto [form, labelling] = canonize_input(inputs_->inputs[index], context);
  forms_[index] = std::move(form);
  if (!symmetries_.empty())
    symmetries_[index] = {.group_order = std::move(labelling.group_order),
                          .moves = std::move(labelling.generators)};
  if (maps_.empty()) return;
  Buffer<Point>& places = maps_[index].permutation;
  places.resize(labelling.order.size());
  for (Point place = 0; place < places.size(); place++) places[labelling.order[place]] = place;
}

}  // namespace equicode
