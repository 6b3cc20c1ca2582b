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
      std::vector<size_t> borrowed;
      for (size_t row = 0; row < k; row++) {
        if (!move_to_free_column(set, row)) borrowed.push_back(row);
      }
      while (!borrowed.empty() && free_ > 0 && augment(set, borrowed)) {
      }
      sets_[set].borrowed = borrowed.size();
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

  // Edmonds's matroid partition: a borrowing row takes a column whose owner takes another, and so on to a
  // free one. Along a shortest chain no exchange spoils those before it.
  bool augment(size_t set, std::vector<size_t>& borrowed) {
    std::vector<Owner> queue;
    queue.reserve(borrowed.size());
    for (const size_t row : borrowed) queue.push_back({.set = set, .row = row});
    std::vector<Owner> takers(owners_.size());
    for (size_t next = 0; next < queue.size(); next++) {
      const Owner taker = queue[next];
      const Element* entries = sets_[taker.set].rows[taker.row];
      for (Point column = 0; column < owners_.size(); column++) {
        if (entries[column] == 0 || takers[column].set != Owner::kNobody) continue;
        takers[column] = taker;
        if (owners_[column].set == Owner::kNobody) {
          std::erase(borrowed, pass_along(column, takers));
          return true;
        }
        queue.push_back(owners_[column]);
      }
      checkpoint_in_pass(owners_.size());
    }
    return false;
  }

  // Returns the row at the start of the chain, which owned no column.
  size_t pass_along(Point column, const std::vector<Owner>& takers) {
    while (true) {
      const auto [set, row] = takers[column];
      const Point given_up = sets_[set].pivots[row];
      const bool owned_it = owners_[given_up].set == set && owners_[given_up].row == row;
      pivot(sets_[set].rows, row, column);
      own(set, row, column);
      if (!owned_it) return row;
      column = given_up;
    }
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

size_t disjoint_information_sets(const Matrix& basis, size_t limit) {
  const std::vector<InformationSet> sets =
      information_sets(basis, std::min(limit, basis.columns() / basis.rows()));
  return static_cast<size_t>(std::ranges::count(sets, 0U, &InformationSet::borrowed));
}

// Up to the first set that borrows, Edmonds's algorithm covers as many columns as any choice of sets can.
InformationProfile information_profile(const Matrix& basis) {
  constexpr size_t kEnoughSets = 32;
  const size_t most = basis.columns() / basis.rows();
  const std::vector<InformationSet> sets = information_sets(basis, std::min(kEnoughSets, most + 1));
  const auto partial = std::ranges::find_if(sets, [](const InformationSet& set) { return set.borrowed > 0; });
  const auto disjoint = static_cast<size_t>(partial - sets.begin());
  return {.disjoint = disjoint == kEnoughSets ? most : disjoint,
          .borrowed = partial == sets.end() ? basis.rows() : partial->borrowed};
}

}  // namespace equicode
