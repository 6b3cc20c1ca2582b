#include "sift/listing.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <stdexcept>
#include <vector>

#include "code/form.hpp"

namespace equicode {
namespace {

bool needs_no_escape(char character) {
  const auto lower = static_cast<char>(character | ' ');
  return (lower >= 'a' && lower <= 'z') || (character >= '0' && character <= '9') ||
         std::string_view("_-.:/#").find(character) != std::string_view::npos;
}

void append_decimal(std::string& text, uint64_t number) {
  std::array<char, 20> digits{};
  text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
}

void append_canonical_rows(std::string& text, const std::string& form, const MatrixLayout& layout) {
  const Matrix rows = decode_form(form).generator;
  for (size_t i = 0; i < rows.rows(); i++) {
    if (i > 0) text += layout.between_rows;
    append_matrix(text, {rows[i], rows.columns()}, rows.columns(), layout);
  }
}

struct ListedClass {
  uint64_t number;
  uint64_t index;
  std::string_view key;
  uint64_t order;
  CodeView code;
  const std::string* form;
};

void append_field(std::string& text, char field, const ListedClass& listed, const ListingStyle& style) {
  const CodeView& code = listed.code;
  const unsigned q = code.field->order();
  MatrixLayout layout = style.layout;
  if (style.aligns_entries) layout.entry_width = decimal_length(static_cast<uint8_t>(q - 1));
  switch (field) {
    case 'c':
      append_decimal(text, listed.number);
      break;
    case 'i':
      append_decimal(text, listed.index);
      break;
    case 'k':
      text += listed.key;
      break;
    case 'o':
      append_decimal(text, listed.order);
      break;
    case 'q':
      append_decimal(text, q);
      break;
    case 'n':
      append_decimal(text, code.length);
      break;
    case 'h':
      append_decimal(text, code.entries.size() / code.length);
      break;
    case 'r':
      append_matrix(text, code.entries, code.length, layout);
      break;
    case 'R':
      append_canonical_rows(text, *listed.form, layout);
      break;
    case 'N':
      if (!code.name.empty()) text.append(style.before_name).append(code.name).append(style.after_name);
      break;
    default:
      throw std::invalid_argument("the pattern has an unknown field");
  }
}

}  // namespace

std::optional<std::string> list_classes(const CodeBatch& batch, const Canonization& work,
                                        const ListedClasses& classes, const ListingStyle& style) {
  if (classes.keys.size() != classes.places.size() || batch.size() != work.size())
    throw std::invalid_argument("the keys, the batch and the work do not belong together");
  std::string text;
  for (size_t i = 0; i < classes.places.size(); i++) {
    const size_t place = classes.places[i];
    const std::vector<uint64_t> factors = work.symmetries(place).group_order.factors();
    const CodeView code = batch[place];
    const size_t dimension = form_parameters(work.form(place))[2];
    if (factors.size() > 1 || dimension == 0 || code.field->order() > style.largest_field ||
        (style.needs_independent_rows && dimension * code.length != code.entries.size()) ||
        !std::ranges::all_of(code.name, needs_no_escape))
      return std::nullopt;
    const ListedClass listed = {.number = classes.first_number + i,
                                .index = classes.index_of_batch + place,
                                .key = classes.keys[i],
                                .order = factors.empty() ? 1 : factors.front(),
                                .code = code,
                                .form = &work.form(place)};
    std::string_view rest = style.pattern;
    for (size_t mark = rest.find('%'); mark != std::string_view::npos; mark = rest.find('%')) {
      text += rest.substr(0, mark);
      append_field(text, rest.at(mark + 1), listed, style);
      rest.remove_prefix(mark + 2);
    }
    text += rest;
  }
  return text;
}

}  // namespace equicode
