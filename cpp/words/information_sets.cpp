#include "words/information_sets.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "field/elimination.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

class SetBuilder {
 public:
  explicit SetBuilder(const Matrix& basis) : owners_(basis.columns()), free_(basis.columns()) {
    sets_.push_back({.rows = basis, .pivots = Buffer<Point>(basis.rows())});
    for (size_t row = 0; row < basis.rows(); row++)
      own(0, row, static_cast<Point>(basis.leading_column(row)));
  }

  std::vector<InformationSet> build(size_t limit) && {
    const size_t k = sets_[0].rows.rows();
    // A set that borrows nearly everything would raise the bound only at levels that are never reached.
    while (sets_.size() < limit && 4 * free_ > k && 4 * sets_.back().borrowed < 3 * k) {
      sets_.push_back(sets_.back());
      const size_t set = sets_.size() - 1;
      sets_[set].borrowed = 0;
      for (size_t row = 0; row < k; row++) {
        if (!move_to_free_column(set, row) && !exchange(set, row)) sets_[set].borrowed++;
      }
    }
    return std::move(sets_);
  }

 private:
  struct Owner {
    static constexpr size_t kNobody = std::numeric_limits<size_t>::max();
    size_t set = kNobody;
    size_t row = 0;
  };

  void own(size_t set, size_t row, Point column) {
    if (owners_[column].set == Owner::kNobody) free_--;
    owners_[column] = {.set = set, .row = row};
    sets_[set].pivots[row] = column;
  }

  bool move_to_free_column(size_t set, size_t row) {
    Matrix& rows = sets_[set].rows;
    while (first_free_ < owners_.size() && owners_[first_free_].set != Owner::kNobody) first_free_++;
    for (Point column = first_free_; column < owners_.size(); column++) {
      if (rows[row][column] != 0 && owners_[column].set == Owner::kNobody) {
        pivot(rows, row, column);
        own(set, row, column);
        return true;
      }
    }
    checkpoint(owners_.size());
    return false;
  }

  // Takes a column from an earlier set that can move to a free one instead.
  bool exchange(size_t set, size_t row) {
    constexpr size_t kAttempts = 8;
    Matrix& rows = sets_[set].rows;
    size_t attempts = 0;
    for (Point column = 0; column < owners_.size() && free_ > 0 && attempts < kAttempts; column++) {
      const Owner owner = owners_[column];
      if (rows[row][column] == 0 || owner.set >= set) continue;
      attempts++;
      if (move_to_free_column(owner.set, owner.row)) {
        pivot(rows, row, column);
        own(set, row, column);
        return true;
      }
    }
    return false;
  }

  std::vector<InformationSet> sets_;
  std::vector<Owner> owners_;
  size_t free_;
  Point first_free_ = 0;
};

}  // namespace

std::vector<InformationSet> information_sets(const Matrix& basis, size_t limit) {
  return SetBuilder(basis).build(limit);
}

}  // namespace equicode
