#include "sift/graph6.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <stdexcept>
#include <utility>

#include "kinds/graph/graph.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// A short line of sparse6 can hold a large graph.
constexpr size_t kMaxScannedEntries = size_t{1} << 21;

// Six bits a character, highest first.
class Sextets {
 public:
  explicit Sextets(std::string_view text) : text_(text) {
    if (std::ranges::any_of(text, [](char c) { return c < '?' || c > '~'; }))
      throw std::invalid_argument("a graph is written with the characters from ? to ~ only");
  }

  [[nodiscard]] size_t bits_left() const { return (6 * (text_.size() - next_)) + held_; }

  size_t take(size_t bits) {
    for (; held_ < bits; held_ += 6) window_ = window_ << 6 | static_cast<size_t>(text_[next_++] - '?');
    held_ -= bits;
    return (window_ >> held_) & ((size_t{1} << bits) - 1);
  }

  size_t take_vertex_count() {
    size_t bits = 6;
    if (text_.starts_with('~')) bits = text_.starts_with("~~") ? 36 : 18;
    next_ = bits / 18;
    if (bits_left() < bits) throw std::invalid_argument("the line ends within the number of vertices");
    const size_t n = take(bits);
    if (n <= kMaxVertices) return n;
    throw std::invalid_argument("the graph has " + std::to_string(n) + " vertices; the limit is " +
                                std::to_string(kMaxVertices));
  }

  void require_exactly(size_t bits, size_t n) const {
    if (bits_left() == round_up(bits, 6)) return;
    throw std::invalid_argument(std::to_string(n) + " vertices need " + std::to_string(ceil_div(bits, 6)) +
                                " more characters, but the line has " + std::to_string(bits_left() / 6));
  }

  void require_zero_padding() {
    if (take(bits_left()) != 0)
      throw std::invalid_argument("the last character has bits past the graph's end");
  }

 private:
  std::string_view text_;
  size_t next_ = 0;
  size_t window_ = 0;
  size_t held_ = 0;
};

void read_triangle(Sextets bits, size_t n, uint8_t* entries) {
  bits.require_exactly(n * (n - 1) / 2, n);
  for (size_t j = 1; j < n; j++) {
    for (size_t start = 0; start < j; start += 32) {
      const size_t end = std::min(j, start + 32);
      size_t chunk = bits.take(end - start);
      for (size_t i = end; i-- > start; chunk >>= 1) entries[(i * n) + j] = entries[(j * n) + i] = chunk & 1;
    }
  }
  bits.require_zero_padding();
}

void read_square(Sextets bits, size_t n, uint8_t* entries) {
  bits.require_exactly(n * n, n);
  for (size_t i = 0; i < n * n; i++) entries[i] = static_cast<uint8_t>(bits.take(1));
  bits.require_zero_padding();
}

void read_edge_list(Sextets bits, size_t n, uint8_t* entries) {
  const auto width = static_cast<size_t>(n == 0 ? 0 : std::bit_width(n - 1));
  for (size_t v = 0; bits.bits_left() > width;) {
    // Only the padding of the last character may point past the last vertex.
    const bool may_be_padding = bits.bits_left() < 6;
    v += bits.take(1);
    const size_t x = bits.take(width);
    if (std::max(v, x) >= n) {
      if (may_be_padding) return;
      throw std::invalid_argument("an edge goes past the last vertex");
    }
    if (x > v) {
      v = x;
    } else if (std::exchange(entries[(x * n) + v], 1) != 0) {
      throw std::invalid_argument("the edge {" + std::to_string(x) + ", " + std::to_string(v) +
                                  "} is repeated");
    } else {
      entries[(v * n) + x] = 1;
    }
  }
}

MatrixInput read_graph(std::string_view line, const GraphTags& tags) {
  if (line.starts_with(';')) throw std::invalid_argument("incremental sparse6 is not read");
  const bool is_directed = line.starts_with('&');
  const bool is_sparse = line.starts_with(':');
  Sextets bits(line.substr(is_directed || is_sparse ? 1 : 0));
  const size_t n = bits.take_vertex_count();
  MatrixInput input = {.kind = &kGraphInput,
                       .rows = n,
                       .columns = n,
                       .entries = std::vector<uint8_t>(n * n),
                       .colors = {},
                       .tag = is_directed ? tags.digraph : tags.graph};
  auto* read = is_sparse ? read_edge_list : read_triangle;
  (is_directed ? read_square : read)(bits, n, input.entries.data());
  return input;
}

std::string_view without_header(std::string_view line) {
  line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  constexpr std::array<std::string_view, 3> kHeaders = {">>graph6<<", ">>sparse6<<", ">>digraph6<<"};
  for (const std::string_view header : kHeaders) {
    if (line.starts_with(header)) return line.substr(header.size());
  }
  return line;
}

}  // namespace

GraphScanEnd scan_graph6(std::string_view text, const GraphTags& tags, MatrixBatch& batch) {
  GraphScanEnd end;
  for (size_t entries = 0; end.offset < text.size() && entries < kMaxScannedEntries; end.lines++) {
    const size_t line_end = std::min(text.size(), text.find('\n', end.offset));
    const std::string_view line = without_header(text.substr(end.offset, line_end - end.offset));
    if (!line.empty() && !line.starts_with('#')) {
      try {
        batch.inputs.push_back(read_graph(line, tags));
      } catch (const std::invalid_argument& error) {
        end.error = error.what();
        break;
      }
      entries += sizeof(MatrixInput) + batch.inputs.back().entries.size();
    }
    end.offset = line_end + 1;
  }
  return end;
}

}  // namespace equicode
