#include "classify/augmentation/children.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "classify/augmentation/extender.hpp"
#include "classify/augmentation/orbits.hpp"
#include "classify/subtrees.hpp"
#include "code/canonical.hpp"
#include "code/form.hpp"
#include "code/labelling.hpp"
#include "runtime/bytes.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

class ChildSelection {
 public:
  ChildSelection(const Problem& problem, const Matrix& points)
      : problem_(problem),
        points_(points),
        extender_(make_extender(problem, points)),
        candidates_(points.field(), points.rows()) {
    extender_->list(ParentTest::kApply, candidates_);
    for (uint32_t i = 0; i < candidates_.size(); i++) alive_.push_back(i);
  }

  Matrix select() && {
    if (problem_.tests_others() || !extender_->meets_weight_needs())
      keep_if([&](uint32_t i) { return is_within_reach(child(i)); });
    keep_one_of_each_orbit();
    keep_if([&](uint32_t i) { return !candidates_.verdict(i).tied || wins_tie(i); });
    if (!extender_->lists_whole_orbits()) keep_one_of_each_form();
    return rows_of(alive_);
  }

 private:
  [[nodiscard]] Matrix child(uint32_t i) const { return with_point(points_, candidates_.points()[i]); }

  [[nodiscard]] Matrix rows_of(std::span<const uint32_t> chosen) const {
    Matrix rows(points_.field(), chosen.size(), points_.rows());
    for (size_t i = 0; i < chosen.size(); i++) rows.assign_row(i, candidates_.points()[chosen[i]]);
    return rows;
  }

  template <class Keep>
  void keep_if(Keep keep) {
    size_t kept = 0;
    for (const uint32_t i : alive_) {
      if (keep(i)) alive_[kept++] = i;
    }
    alive_.resize(kept);
  }

  [[nodiscard]] bool is_within_reach(const Matrix& child) const {
    const size_t remaining = problem_.max_length() - child.columns();
    checkpoint(256);
    return (extender_->meets_weight_needs() || problem_.weights_are_within_reach(child, remaining)) &&
           problem_.others_are_within_reach(child, remaining);
  }

  // Returns the candidates that share their hash with another. Only those can be equivalent to another, and
  // often there are none.
  [[nodiscard]] Buffer<uint32_t> lookalikes() const {
    Matrix hashes(points_.field(), alive_.size(), sizeof(uint64_t));
    for (size_t i = 0; i < alive_.size(); i++) store64(hashes[i], candidates_.verdict(alive_[i]).hash);
    const Buffer<uint32_t> first = hashes.first_equal_rows();
    Buffer<uint32_t> sizes(alive_.size());
    for (const uint32_t i : first) sizes[i]++;
    Buffer<uint32_t> alike;
    for (size_t i = 0; i < alive_.size(); i++) {
      if (sizes[first[i]] > 1) alike.push_back(alive_[i]);
    }
    return alike;
  }

  void keep_one_of_each_orbit() {
    const Buffer<uint32_t> alike = lookalikes();
    if (alike.empty()) return;
    const Buffer<uint32_t> first =
        first_in_orbit(*extender_, points_, {}, problem_.equivalence(), rows_of(alike));
    Buffer<bool> is_repeat(candidates_.size());
    for (size_t i = 0; i < alike.size(); i++) is_repeat[alike[i]] = first[i] != i;
    keep_if([&](uint32_t i) { return !is_repeat[i]; });
  }

  void keep_one_of_each_form() {
    std::set<std::string> forms;
    Buffer<bool> is_repeat(candidates_.size());
    for (const uint32_t i : lookalikes()) {
      const Canonical canonical =
          canonize({.generator = child(i), .colors = {}}, problem_.equivalence(), kSearchLabelling);
      is_repeat[i] = !forms.insert(encode_form(canonical.form, problem_.equivalence(), 1)).second;
    }
    keep_if([&](uint32_t i) { return !is_repeat[i]; });
  }

  // The special point is the first in canonical order among those with the greatest invariant.
  bool wins_tie(uint32_t candidate) {
    constexpr uint32_t kContender = 0;
    const Matrix points = child(candidate);
    const auto added = static_cast<Point>(points_.columns());
    Buffer<uint32_t> colors(points.columns());
    extender_->find_invariants(candidates_.points()[candidate], colors);
    const uint32_t greatest = colors[added];
    for (Point j = 0; j <= added; j++) {
      const bool is_removable = j >= points.rows() || points.row_weight(j) > 1;
      colors[j] = is_removable && colors[j] == greatest ? kContender : 1 + (colors[j] >> 2);
    }
    const Labelling labelling = label_systematic(points, colors, problem_.equivalence(), kSearchLabelling);
    const Point special = *std::ranges::find(labelling.order, kContender, [&](Point j) { return colors[j]; });
    DisjointSets orbits(points.columns());
    for (const Moves& generator : labelling.generators) {
      for (const auto [from, to] : generator) orbits.join(from, to);
    }
    checkpoint(4096);
    return orbits.find(special) == orbits.find(added);
  }

  const Problem& problem_;
  const Matrix& points_;
  std::unique_ptr<Extender> extender_;
  Candidates candidates_;
  Buffer<uint32_t> alive_;
};

}  // namespace

Matrix children(const Problem& problem, const Matrix& points) {
  return ChildSelection(problem, points).select();
}

}  // namespace equicode
