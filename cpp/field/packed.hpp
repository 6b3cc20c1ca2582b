// Words in bit planes. Each digit of an element over the prime field takes a few planes, so two words
// differ at a coordinate exactly if some plane differs there: one distance kernel serves every field.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/field.hpp"
#include "field/matrix.hpp"

namespace equicode {

// The layout of words of one length over one field. Part `limb * planes() + plane` of a word holds that
// plane of 64 coordinates.
class Packing {
 public:
  Packing(const Field& field, size_t length);

  [[nodiscard]] const Field& field() const { return *field_; }
  [[nodiscard]] size_t length() const { return length_; }
  [[nodiscard]] size_t limbs() const { return ceil_div(length_, 64); }
  [[nodiscard]] size_t planes() const { return planes_; }
  [[nodiscard]] size_t parts() const { return parts_; }

  // `row` is a padded matrix row.
  void pack(const Element* row, uint64_t* word) const;
  void unpack(const uint64_t* word, Element* row) const;

  // Returns a bit for each nonzero coordinate among the 64 of that limb.
  [[nodiscard]] uint64_t support(const uint64_t* word, size_t limb) const;
  [[nodiscard]] uint32_t weight(const uint64_t* word) const;

  // A run is a sequence of consecutive words, in which the parts of one word lie `stride` apart.
  template <class Limb>
  struct Run {
    Limb* data;
    size_t stride = 1;
  };
  // out[i] = minuends[i] - word for i < count. `out` may be `minuends`.
  void subtract_run(Run<uint64_t> out, Run<const uint64_t> minuends, const uint64_t* word,
                    size_t count) const;
  void subtract(uint64_t* out, Run<const uint64_t> minuend, const uint64_t* word) const {
    if (digit_bits_ > 1) {
      subtract_run({.data = out}, minuend, word, 1);
      return;
    }
    for (size_t part = 0, end = parts_; part < end; part++)
      out[part] = minuend.data[part * minuend.stride] ^ word[part];
  }

 private:
  const Field* field_;
  size_t length_;
  size_t digit_bits_;
  size_t planes_;
  size_t parts_;
};

// A list of packed words, in which the parts of each word are adjacent.
class WordList {
 public:
  explicit WordList(const Packing& packing, size_t size = 0)
      : parts_(packing.parts()), data_(size * parts_) {}

  uint64_t* operator[](size_t i) { return &data_[i * parts_]; }
  const uint64_t* operator[](size_t i) const { return &data_[i * parts_]; }
  void resize(size_t size) { data_.resize(size * parts_); }

 private:
  size_t parts_;
  Buffer<uint64_t> data_;
};

// A table of packed words, in which the same part of all words is adjacent, as the distance kernels want it.
// It starts empty or with the zero word.
class WordTable {
 public:
  WordTable(const Packing& packing, size_t capacity, bool with_zero)
      : packing_(packing),
        size_(with_zero ? 1 : 0),
        stride_(round_up(capacity, kLaneAlignment)),
        data_(stride_ * packing.parts()) {}

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] Packing::Run<const uint64_t> from(size_t i) const {
    return {.data = data_.data() + i, .stride = stride_};
  }
  [[nodiscard]] PackedTableView view() const {
    return {.data = data_.data(), .stride = stride_, .limbs = packing_.limbs(), .planes = packing_.planes()};
  }

  // Appends minuends[i] - word for i < count.
  void append_differences(Packing::Run<const uint64_t> minuends, const uint64_t* word, size_t count) {
    packing_.subtract_run({.data = data_.data() + size_, .stride = stride_}, minuends, word, count);
    size_ += count;
  }

  void clear() { size_ = 0; }
  // Word i becomes word chosen[i] of `source`.
  void assign_selection(const WordTable& source, std::span<const uint32_t> chosen);
  void copy_word(size_t i, uint64_t* word) const {
    for (size_t part = 0; part < packing_.parts(); part++) word[part] = data_[(part * stride_) + i];
  }

 private:
  Packing packing_;
  size_t size_;
  size_t stride_;
  Buffer<uint64_t, 2048> data_;
};

// The multiples of each row by `factors`, packed: word `row * factors.size() + j` is factors[j] times row.
WordList pack_multiples(const Packing& packing, const Matrix& rows, std::span<const Element> factors);

}  // namespace equicode
