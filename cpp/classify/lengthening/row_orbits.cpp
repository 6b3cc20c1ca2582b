#include "classify/lengthening/row_orbits.hpp"

#include <algorithm>

#include "classify/subtrees.hpp"
#include "code/labelling.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxRowBytes = size_t{1} << 27;

}  // namespace

RowOrbits::RowOrbits(const Parent& parent, Equivalence equivalence)
    : parent_(parent),
      equivalence_(equivalence),
      q_(parent.field().order()),
      size_(parent.length()),
      word_(parent.field(), 1, parent.points().columns()),
      image_(parent.points().columns() * q_),
      row_(size_),
      slots_(64) {}

void RowOrbits::find_generators() {
  const Matrix& points = parent_.points();
  const Field& field = points.field();
  Buffer<uint32_t> colors;
  for (const Part multiplicity : parent_.multiplicities()) colors.push_back(multiplicity);
  Context context(kAnyLabelling);
  const Labelling labelling = label_code(points, parent_.pivots(), colors, equivalence_, context);
  std::vector<PartMap>& generators = generators_.emplace();
  for (const Isometry& map : lift_moves(points, equivalence_, labelling.generators)) {
    PartMap& images = generators.emplace_back(image_.size());
    for (size_t j = 0; j < images.size(); j++) {
      const Element conjugate = field.frobenius(static_cast<Element>(j % q_), map.frobenius);
      images[j] =
          static_cast<uint32_t>((map.permutation[j / q_] * q_) + field.mul(map.scalars[j / q_], conjugate));
    }
  }
}

// Subtracts the word that makes the split of each pivot greatest.
void RowOrbits::normalize(std::span<const Part> parts) {
  const Matrix& points = parent_.points();
  const Field& field = points.field();
  std::fill_n(word_[0], points.columns(), 0);
  for (size_t i = 0; i < points.rows(); i++) {
    const Element shift = greatest_shift(field, parts.subspan(parent_.pivots()[i] * q_, q_));
    if (shift != 0) word_.add_to_row(0, shift, points[i]);
  }
  Element* out = row_.data();
  for (size_t point = 0; point < points.columns(); point++) {
    const Element* shifted = field.sums(word_[0][point]);
    for (size_t a = 0; a < q_; a++) {
      for (Part copies = parts[(point * q_) + shifted[a]]; copies > 0; copies--)
        *out++ = static_cast<Element>(a);
    }
  }
}

void RowOrbits::unpack(size_t row, std::span<Part> parts) const {
  std::ranges::fill(parts, 0);
  const Element* entry = &rows_[row * size_];
  for (size_t point = 0; point < parent_.multiplicities().size(); point++) {
    for (Part copies = parent_.multiplicities()[point]; copies > 0; copies--)
      parts[(point * q_) + *entry++]++;
  }
}

size_t RowOrbits::slot_of(const Element* row) const {
  const size_t mask = slots_.size() - 1;
  size_t slot = hash_bytes(row, size_) & mask;
  while (slots_[slot] != 0 && !std::equal(row, row + size_, &rows_[(slots_[slot] - 1) * size_]))
    slot = (slot + 1) & mask;
  return slot;
}

void RowOrbits::insert() {
  uint32_t& slot = slots_[slot_of(row_.data())];
  if (slot != 0 || rows_.size() + size_ + (sizeof(uint32_t) * slots_.size()) > kMaxRowBytes) return;
  rows_.insert(rows_.end(), row_.begin(), row_.end());
  const size_t count = rows_.size() / size_;
  slot = static_cast<uint32_t>(count);
  if (2 * count < slots_.size()) return;
  slots_.assign(2 * slots_.size(), 0);
  for (size_t i = 0; i < count; i++) {
    slots_[slot_of(&rows_[i * size_])] = static_cast<uint32_t>(i + 1);
    checkpoint(size_);
  }
}

bool RowOrbits::is_known(std::span<const Part> parts) {
  normalize(parts);
  return slots_[slot_of(row_.data())] != 0;
}

// Where a shift fixes the split of a pivot, normalising cannot choose.
void RowOrbits::visit_stabilising_shifts(std::span<const Part> parts) {
  const Matrix& points = parent_.points();
  const Field& field = points.field();
  for (size_t i = 0; i < points.rows(); i++) {
    for (unsigned shift = 1; shift < q_; shift++) {
      if (!is_fixed_by_shift(field, parts.subspan(parent_.pivots()[i] * q_, q_), static_cast<Element>(shift)))
        continue;
      for (size_t point = 0; point < points.columns(); point++) {
        const Element* shifted = field.sums(field.mul(static_cast<Element>(shift), points[i][point]));
        for (size_t a = 0; a < q_; a++) image_[(point * q_) + a] = parts[(point * q_) + shifted[a]];
      }
      normalize(image_);
      insert();
    }
  }
}

void RowOrbits::mark_orbit() {
  if (!generators_) find_generators();
  size_t next = rows_.size() / size_;
  insert();
  std::vector<Part> parts(image_.size());
  for (; next * size_ < rows_.size(); next++) {
    unpack(next, parts);
    for (const PartMap& images : *generators_) {
      for (size_t j = 0; j < parts.size(); j++) image_[images[j]] = parts[j];
      normalize(image_);
      insert();
    }
    visit_stabilising_shifts(parts);
    checkpoint(4 * parts.size() * (generators_->size() + 1));
  }
}

}  // namespace equicode
