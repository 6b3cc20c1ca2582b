// The lightest words of a code, complete by weight. Each `basis` must be in reduced row echelon form.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "field/matrix.hpp"
#include "words/collector.hpp"
#include "words/distribution.hpp"
#include "words/walsh.hpp"

namespace equicode {

// The answer depends on the code, the kind and the request alone, whichever method finds it.
class LightWordFinder {
 public:
  // `basis` must outlive the finder and have a row.
  LightWordFinder(const Matrix& basis, WordKind kind) : basis_(basis), kind_(kind) {}

  LightWords find(const WordRequest& request);

 private:
  [[nodiscard]] size_t likely_radius(const WordRequest& request) const;
  void weigh_all_if_cheaper(const WordRequest& request);

  const Matrix& basis_;
  WordKind kind_;
  size_t heaviest_found_ = 0;
  std::optional<AllWeights> all_weights_;
  std::optional<WalshWeights> walsh_weights_;
};

// Gives `sink` the words within its radius by the quickest exact method. `radius` is a guess at its last
// value.
void scan_words(const Matrix& basis, WordKind kind, size_t radius, WordSink& sink);

// The weight up to which a random code has `wanted` words. It may guide anything but a canonical form.
size_t expected_radius(unsigned q, size_t n, size_t k, size_t wanted);

// Which kind is cheaper to find for these parameters. Canonical forms depend on this choice.
WordKind cheaper_word_kind(unsigned q, size_t n, size_t k);

// The words of least nonzero weight, each with 1 as its first nonzero entry. Throws TooLarge for very many.
Matrix minimum_weight_words(const Matrix& basis);

// The words whose support contains no other word's, likewise.
Matrix minimal_codewords(const Matrix& basis);

// The minimum distance, or 0 for the zero code. Given a nonzero `threshold`, the result is only on the right
// side of it: at least `threshold` exactly if the distance is.
uint32_t minimum_distance(const Matrix& basis, uint32_t threshold);

}  // namespace equicode
