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
      row_(size_) {}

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

bool RowOrbits::equals_known_row(size_t number) const {
  return std::equal(row_.begin(), row_.end(), &rows_[number * size_]);
}

void RowOrbits::insert() {
  if (rows_.size() + size_ + index_.bytes() > kMaxRowBytes) return;
  const auto next = static_cast<uint32_t>(rows_.size() / size_);
  const auto is_equal = [&](uint32_t number) { return equals_known_row(number); };
  if (index_.insert(hash_bytes(row_.data(), size_), next, is_equal) == next)
    rows_.insert(rows_.end(), row_.begin(), row_.end());
}

bool RowOrbits::is_known(std::span<const Part> parts) {
  normalize(parts);
  const auto is_equal = [&](uint32_t number) { return equals_known_row(number); };
  return index_.find(hash_bytes(row_.data(), size_), is_equal) != HashIndex::kAbsent;
}

// If a shift fixes the split of a pivot, the row has several normal forms. This enters the others too.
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
  // NOLINTNEXTLINE(bugprone-unchecked-optional-access): they have just been found.
  const std::vector<PartMap>& generators = *generators_;
  size_t next = rows_.size() / size_;
  insert();
  std::vector<Part> parts(image_.size());
  for (; next * size_ < rows_.size(); next++) {
    unpack(next, parts);
    for (const PartMap& images : generators) {
      for (size_t j = 0; j < parts.size(); j++) image_[images[j]] = parts[j];
      normalize(image_);
      insert();
    }
    visit_stabilising_shifts(parts);
    checkpoint(4 * parts.size() * (generators.size() + 1));
  }
}

}  // namespace equicode
