// The words that an inner product picks out: the light words of the hull, and the projections that
// projector.hpp describes.
#include <optional>

#include "code/invariants/projector.hpp"
#include "code/invariants/table.hpp"
#include "code/refiner.hpp"
#include "code/word_rounds.hpp"
#include "field/elimination.hpp"

namespace equicode {
namespace {

// Whichever of the two invariants comes first spends its first step on finding the hull.
class UsesHull : public Invariant {
 public:
  uint64_t effort(const Site& site) final {
    return keeps_an_inner_product(site.code.basis->field(), site.code.equivalence) ? next_effort(site.code)
                                                                                   : kCountless;
  }

  bool apply(Site& site) final {
    if (site.code.projector == nullptr) {
      site.code.projector = &projector_.emplace(*site.code.basis, site.code.equivalence);
    } else {
      add_words(site);
    }
    return true;
  }

 private:
  virtual uint64_t next_effort(const Subject& code) = 0;
  virtual void add_words(Site& site) = 0;

  std::optional<Projector> projector_;
};

class HullWords : public UsesHull {
 public:
  bool is_quicker_than(uint64_t limit, const Site& /*site*/) override {
    return rounds_ && rounds_->is_quicker_than(limit);
  }

 private:
  uint64_t next_effort(const Subject& code) override {
    if (code.projector == nullptr) return hull_effort(code.shape);
    const Matrix& hull = code.projector->hull();
    if (hull.rows() == 0) return kCountless;
    if (!rounds_)
      rounds_ =
          std::make_unique<WordRounds>(hull, WordRounds::usual_limits(code.shape, code.entries_matter()));
    return rounds_->effort();
  }

  void add_words(Site& site) override {
    Matrix words = rounds_->next();
    site.uses += words.columns();
    site.refiner.add_words(std::move(words));
  }

  std::unique_ptr<WordRounds> rounds_;
};

class Projections : public UsesHull {
 public:
  uint64_t ceiling(uint64_t /*spent*/) override { return ceiling_; }

 private:
  uint64_t next_effort(const Subject& code) override {
    return weight_ == 2 ? kCountless : times(projector_effort(code.shape), weight_ == 0 ? 1 : 4);
  }

  // Projections that span the code determine it, but light words may still shorten the search if they are
  // near.
  void add_words(Site& site) override {
    constexpr uint64_t kPatience = 64;
    const Subject& code = site.code;
    Matrix words = code.projector->words(++weight_);
    Matrix span = words;
    site.uses += words.columns();
    site.refiner.add_words(std::move(words));
    site.refiner.refine_by_lines(site.partition);
    if (!site.partition.is_discrete() &&
        row_reduce(span).size() + code.projector->hull().rows() >= code.shape.k)
      ceiling_ = times(projector_effort(code.shape), kPatience);
  }

  size_t weight_ = 0;  // The vectors up to this weight have been projected.
  uint64_t ceiling_ = kCountless;
};

}  // namespace

std::unique_ptr<Invariant> hull_words(const Subject& /*code*/) {
  return std::make_unique<HullWords>();
}

std::unique_ptr<Invariant> projections(const Subject& /*code*/) {
  return std::make_unique<Projections>();
}

}  // namespace equicode
