// The lightest words of a code and of its dual. Their supports refine the coordinates, and under permutation
// equivalence so do their entries.
#include <optional>

#include "code/invariants/table.hpp"
#include "code/refiner.hpp"
#include "code/word_rounds.hpp"
#include "field/elimination.hpp"

namespace equicode {
namespace {

void take_round(WordRounds& rounds, size_t dimension, Site& site) {
  Matrix words = rounds.next();
  site.uses += words.columns();
  site.refiner.add_words(std::move(words));
  site.refiner.refine_by_lines(site.partition);
  site.code.is_spanned = !site.partition.is_discrete() && rounds.rank() == dimension;
}

class WordsOfCode : public Invariant {
 public:
  explicit WordsOfCode(const Subject& code)
      : rounds_(*code.basis, WordRounds::usual_limits(code.shape, code.entries_matter())) {}

  uint64_t effort(const Site& /*site*/) override { return rounds_.effort(); }

  bool apply(Site& site) override {
    take_round(rounds_, site.code.shape.k, site);
    return true;
  }

  bool is_quicker_than(uint64_t limit, const Site& /*site*/) override {
    return rounds_.is_quicker_than(limit);
  }

  // All words up to weight n - k tell which columns are dependent, and so all that further supports could.
  uint64_t ceiling(uint64_t spent) override {
    if (rounds_.effort() != kCountless) return kCountless;
    return rounds_.is_complete() ? 0 : 16 * spent;
  }

 private:
  WordRounds rounds_;
};

// The first step only finds the dual.
class WordsOfDual : public Invariant {
 public:
  // The words of the dual are seldom the lighter ones, so their efforts count eightfold.
  uint64_t effort(const Site& site) override {
    const Shape shape = site.code.shape.dual();
    if (shape.k == 0) return kCountless;
    return times(rounds_ ? rounds_->effort() : hull_effort(shape) + WordRounds::kFirstEffort, 8);
  }

  bool is_quicker_than(uint64_t limit, const Site& /*site*/) override {
    return !rounds_ || rounds_->is_quicker_than(limit);
  }

  bool apply(Site& site) override {
    const Subject& code = site.code;
    if (rounds_) {
      take_round(*rounds_, code.shape.dual().k, site);
    } else {
      row_reduce(dual_.emplace(dual(*code.basis)));
      rounds_.emplace(*dual_, WordRounds::usual_limits(code.shape, code.entries_matter()));
    }
    return true;
  }

 private:
  std::optional<Matrix> dual_;
  std::optional<WordRounds> rounds_;
};

}  // namespace

std::unique_ptr<Invariant> light_words(const Subject& code) {
  return std::make_unique<WordsOfCode>(code);
}

std::unique_ptr<Invariant> dual_words(const Subject& /*code*/) {
  return std::make_unique_for_overwrite<WordsOfDual>();
}

}  // namespace equicode
