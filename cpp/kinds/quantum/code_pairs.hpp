// Two binary codes on the same coordinates, under one permutation. CSS and stabiliser codes are such pairs.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "kinds/interface/input.hpp"
#include "kinds/matrix/structure.hpp"

namespace equicode {

// Both are in reduced row echelon form.
using CodePair = std::array<Matrix, 2>;

// The words that stand for the two codes, or for their duals, as rows coloured 0 and 1.
struct PairWords {
  explicit PairWords(const CodePair& codes, uint64_t max_effort = kCountless);

  BitMatrix rows;
  Buffer<uint32_t> colors;
  bool is_cut_short = false;      // They would take more than the allowed effort.
  std::vector<Matrix> unspanned;  // The codes that their words do not determine.
};

// Refines by the lines of a matrix whose columns are the coordinates, but a leaf is the codes themselves. So
// the lines need only be invariant.
class PairStructure : public MatrixStructure {
 public:
  // All three must outlive this.
  PairStructure(const ColoredMatrix& lines, const CodePair& codes, std::span<const Matrix> unspanned)
      : MatrixStructure(lines, false), codes_(codes), unspanned_(unspanned) {}

  void refine(Partition& partition, Trace& trace) override;
  Certificate certificate(std::span<const Point> order) override;
  [[nodiscard]] std::unique_ptr<Structure> copy_for_thread() const override {
    return std::make_unique<PairStructure>(*this);
  }

 private:
  const CodePair& codes_;
  std::span<const Matrix> unspanned_;
};

// The order has ascending colours. Where the words that span the codes are dear, version 2 climbs the ladder
// of linear codes instead.
Labelling label_code_pair(const CodePair& codes, std::span<const uint32_t> colors, Context& context);

// The rows generate two binary codes, and have the colour 0 if they belong to the first.
extern const InputKind kCodePairInput;

}  // namespace equicode
