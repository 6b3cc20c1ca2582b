#include "sift/batch.hpp"

#include <algorithm>
#include <stdexcept>

namespace equicode {

void CodeView::validate() const {
  if (length == 0 || length > kMaxLength || entries.size() > kMaxEntries || entries.size() % length != 0) {
    throw std::invalid_argument("the entries do not form a matrix within the size limits");
  }
  if (!colors.empty() && colors.size() != length)
    throw std::invalid_argument("each coordinate needs one colour");
  Element greatest = 0;
  for (const Element entry : entries) greatest = std::max(greatest, entry);
  if (greatest >= field->order()) throw std::invalid_argument("an entry is outside the field");
}

Code CodeView::to_code() const {
  return {.generator = Matrix::from_entries(*field, length, entries),
          .colors = {colors.begin(), colors.end()}};
}

CodeView CodeBatch::operator[](size_t index) const {
  const Record& record = records_.at(index);
  const Ends start = index == 0 ? Ends{} : records_[index - 1].ends;
  return {.field = record.field,
          .length = record.length,
          .entries = std::span(entries_).first(record.ends.entries).subspan(start.entries),
          .colors = std::span(colors_).first(record.ends.colors).subspan(start.colors),
          .name = std::string_view(names_).substr(start.name, record.ends.name - start.name)};
}

std::string_view CodeBatch::tag(size_t index) const {
  const size_t start = index == 0 ? 0 : records_[index - 1].ends.tag;
  return std::string_view(tags_).substr(start, records_[index].ends.tag - start);
}

void CodeBatch::append(const CodeView& code, std::string_view tag) {
  entries_.insert(entries_.end(), code.entries.begin(), code.entries.end());
  colors_.insert(colors_.end(), code.colors.begin(), code.colors.end());
  names_ += code.name;
  tags_ += tag;
  records_.push_back({.field = code.field,
                      .length = code.length,
                      .ends = {.entries = entries_.size(),
                               .colors = colors_.size(),
                               .name = names_.size(),
                               .tag = tags_.size()}});
}

}  // namespace equicode
