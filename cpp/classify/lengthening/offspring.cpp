#include "classify/lengthening/offspring.hpp"

#include <algorithm>
#include <utility>

#include "classify/subtrees.hpp"
#include "code/form.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxBytesOfChildren = size_t{1} << 29;

}  // namespace

Offspring::Offspring(const Parent& parent, const LengtheningStep& step, Part unit, Equivalence equivalence)
    : parent_(parent),
      step_(step),
      unit_(unit),
      equivalence_(equivalence),
      q_(parent.field().order()),
      orbits_(parent, equivalence),
      parts_(parent.multiplicities().size() * q_) {}

void Offspring::take(std::span<const Part> scaled_parts) {
  std::ranges::transform(scaled_parts, parts_.begin(),
                         [&](Part part) { return static_cast<Part>(part * unit_); });
  checkpoint(4 * parts_.size());
  const bool is_known = orbits_.is_known(parts_);
  if (!is_known && !is_solution()) return;
  children_.solutions += shifts();
  if (is_known) return;
  const bool contends = !step_.is_canonical || find_contenders();
  if (contends) keep();
  const uint64_t cost_of_weighing = parent_.words().rows() * parent_.words().columns() / 4;
  if (contends || cost_of_weighing > orbits_.cost_per_row()) orbits_.mark_orbit();
}

// Returns how many solutions differ from this one by adding a word to the new row.
uint64_t Offspring::shifts() const {
  uint64_t count = 1;
  for (const Point pivot : parent_.pivots()) {
    size_t fixing = 1;
    for (unsigned shift = 1; shift < q_; shift++) {
      if (is_fixed_by_shift(parent_.field(), std::span(parts_).subspan(pivot * q_, q_),
                            static_cast<Element>(shift)))
        fixing++;
    }
    count *= q_ / fixing;
  }
  return count;
}

// Weighs every new word, since the solvers may list more than the true solutions.
bool Offspring::is_solution() {
  parent_.count_agreements(parts_, agreements_);
  const size_t length = parent_.length() + step_.added;
  Buffer<bool> occurs(length + 1);
  for (const int16_t agreements : agreements_) occurs[length - static_cast<size_t>(agreements)] = true;
  for (size_t weight = 0; weight <= length; weight++) {
    if (occurs[weight] && (weight == 0 || !step_.weights[weight])) return false;
  }
  return is_orthogonal() && (step_.dual_distance <= 3 || meets(child(), step_));
}

bool Offspring::is_orthogonal() const {
  if (!step_.limits.orthogonal_rows || q_ != 2) return true;
  const Matrix& points = parent_.points();
  for (size_t i = 0; i < points.rows(); i++) {
    unsigned product = 0;
    for (size_t point = 0; point < points.columns(); point++)
      product += points[i][point] * parts_[(2 * point) + 1];
    if (product % 2 != 0) return false;
  }
  return true;
}

// Corollaries 9 and 11: of the points with the least multiplicity, the new one must leave the shortened code
// with the lexicographically least weight enumerator.
bool Offspring::find_contenders() {
  contenders_.clear();
  for (size_t j = 0; j < parts_.size(); j++) {
    if (parts_[j] == step_.added) contenders_.push_back(j);
  }
  rarest_points_ = contenders_.size() + 1;
  const size_t length = parent_.length() + step_.added;
  for (size_t weight = 1; weight <= parent_.length() && !contenders_.empty(); weight++) {
    if (!step_.weights[weight]) continue;
    const size_t own = parent_.words_of_weight(weight);
    size_t kept = 0;
    for (const size_t j : contenders_) {
      const size_t fresh =
          parent_.count_words(agreements_, length - weight, j / q_, static_cast<Element>(j % q_));
      const size_t rival = parent_.words_of_weight(weight, j / q_) + ((q_ - 1) * fresh);
      if (rival < own) return false;
      if (rival == own) contenders_[kept++] = j;
    }
    contenders_.resize(kept);
  }
  return true;
}

// The child has a point for each part that is not zero, and then the new point.
Code Offspring::child() const {
  const Matrix& old = parent_.points();
  const size_t k = old.rows();
  const size_t count = parts_.size() - static_cast<size_t>(std::ranges::count(parts_, 0));
  Code code = {.generator = Matrix(old.field(), k + 1, count + (step_.added > 0 ? 1 : 0)), .colors = {}};
  for (size_t j = 0; j < parts_.size(); j++) {
    if (parts_[j] == 0) continue;
    for (size_t i = 0; i < k; i++) code.generator[i][code.colors.size()] = old[i][j / q_];
    code.generator[k][code.colors.size()] = static_cast<Element>(j % q_);
    code.colors.push_back(parts_[j]);
  }
  if (step_.added == 0) return code;
  code.generator[k][count] = 1;
  code.colors.push_back(static_cast<int64_t>(step_.added));
  return code;
}

// The special point is the contender that comes first in the canonical order.
bool Offspring::new_point_is_special(const Canonical& canonical) const {
  const Buffer<Point>& places = canonical.map.permutation;
  const auto new_point = static_cast<Point>(places.size() - 1);
  Point special = new_point;
  auto contender = contenders_.begin();
  for (Point j = 0, point = 0; contender != contenders_.end(); point += parts_[j++] != 0 ? 1 : 0) {
    if (j != *contender) continue;
    if (places[point] < places[special]) special = point;
    ++contender;
  }
  DisjointSets orbits(places.size());
  for (const Moves& generator : canonical.moves) {
    for (const auto [from, to] : generator) orbits.join(from, to);
  }
  return orbits.find(special) == orbits.find(new_point);
}

void Offspring::keep() {
  Code code = child();
  if (!step_.is_canonical && step_.added > 0) code.colors.back() += Children::kNewPoint;
  Canonical canonical = canonize(std::move(code), equivalence_, kSearchLabelling);
  checkpoint(1 << 14);
  if (step_.is_canonical && !new_point_is_special(canonical)) return;
  const auto [place, is_new] = children_.classes.try_emplace(
      encode_form(canonical.form, equivalence_, 1),
      Child{.stabiliser = std::move(canonical.group_order), .rarest_points = rarest_points_});
  bytes_ += is_new ? place->first.size() + (2 * sizeof(*place)) : 0;
  if (bytes_ > kMaxBytesOfChildren) throw TooLarge("one code has too many lengthenings to hold");
}

}  // namespace equicode
