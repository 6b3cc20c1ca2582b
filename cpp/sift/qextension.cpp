#include "sift/qextension.hpp"

#include <algorithm>
#include <vector>

namespace equicode {
namespace {

class Scanner {
 public:
  Scanner(std::string_view text, const Numberings& numberings) : text_(text), numberings_(numberings) {}

  [[nodiscard]] ScanEnd position() const { return {.offset = at_, .lines = lines_}; }

  bool read_matrix(CodeBatch& batch) {
    while (take_newline()) {
    }
    size_t k = 0;
    size_t n = 0;
    size_t q = 0;
    if (!take('?')) return false;
    take(' ');
    if (!(take_number(k) && take(' ') && take_number(n) && take(' ') && take_number(q))) return false;
    const auto numbering = numberings_.find(static_cast<unsigned>(q));
    if (numbering == numberings_.end() || n == 0 || n > kMaxLength) return false;
    if (k * n > std::min(kMaxEntries, text_.size() - at_)) return false;
    std::string_view name;
    if (!take_name(name) || !take_rows(k, n, q)) return false;
    const size_t next = text_.find_first_not_of('\n', at_);
    if (next == std::string_view::npos || text_[next] != '?') return false;
    const Field& field = Field::of(static_cast<unsigned>(q));
    if (field.degree() > 1) {
      for (Element& entry : entries_) entry = numbering->second[entry];
    }
    batch.append({.field = &field, .length = n, .entries = entries_, .colors = {}, .name = name});
    return true;
  }

 private:
  bool take(char expected) {
    if (at_ == text_.size() || text_[at_] != expected) return false;
    at_++;
    return true;
  }

  bool take_newline() {
    if (!take('\n')) return false;
    lines_++;
    return true;
  }

  bool take_number(size_t& value) {
    constexpr size_t kMaxDigits = 8;
    const size_t start = at_;
    const size_t end = std::min(text_.size(), start + kMaxDigits);
    size_t at = start;
    for (value = 0; at < end && text_[at] >= '0' && text_[at] <= '9'; at++) {
      value = (10 * value) + static_cast<size_t>(text_[at] - '0');
    }
    at_ = at;
    return at > start;
  }

  // Accepts only names of printable ASCII without `?` and without space at their ends. Other names are left
  // to the reader in Python.
  bool take_name(std::string_view& name) {
    if (take(' ')) {
      const size_t start = at_;
      while (at_ < text_.size() && text_[at_] >= ' ' && text_[at_] <= '~' && text_[at_] != '?') at_++;
      name = text_.substr(start, at_ - start);
      if (name.starts_with(' ') || name.ends_with(' ')) return false;
    }
    return take_newline();
  }

  bool take_rows(size_t k, size_t n, size_t q) {
    entries_.resize(k * n);
    for (size_t i = 0; i < k; i++) {
      Element* row = &entries_[i * n];
      if (!(q < 10 ? take_digits(row, n, q) : take_decimals(row, n, q)) || !take_newline()) return false;
    }
    return true;
  }

  bool take_digits(Element* __restrict row, size_t n, size_t q) {
    if (text_.size() - at_ < n) return false;
    const char* digits = &text_[at_];
    Element greatest = 0;
    for (size_t j = 0; j < n; j++) {
      row[j] = static_cast<Element>(digits[j] - '0');
      greatest = std::max(greatest, row[j]);
    }
    at_ += n;
    return greatest < q;
  }

  bool take_decimals(Element* row, size_t n, size_t q) {
    for (size_t j = 0, value = 0; j < n; j++) {
      if (!take_number(value) || value >= q || !take(',')) return false;
      row[j] = static_cast<Element>(value);
    }
    return true;
  }

  std::string_view text_;
  const Numberings& numberings_;
  size_t at_ = 0;
  size_t lines_ = 0;
  std::vector<Element> entries_;
};

}  // namespace

ScanEnd scan_qextension(std::string_view text, const Numberings& numberings, CodeBatch& batch) {
  Scanner scanner(text, numberings);
  ScanEnd end;
  while (scanner.read_matrix(batch)) end = scanner.position();
  return end;
}

}  // namespace equicode
