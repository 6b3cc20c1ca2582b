// Gathers the lightest of the words that it is given, complete by weight.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/packed.hpp"
#include "words/sink.hpp"

namespace equicode {

// Take whole weights, lightest first, until there are `wanted` words or the next weight exceeds `max_weight`
// or would bring their number past `capacity`. Proportional words count once.
struct WordRequest {
  size_t wanted;
  size_t max_weight;
  size_t capacity;
};

struct LightWords {
  Matrix columns;  // A word each, in no particular scale, and in no particular order within a weight.
  Buffer<uint32_t> weights;  // Ascending.
  bool overflowed;           // They are fewer than wanted because the next weight has too many.
};

// Keeps the words that may still belong to the answer, and narrows the radius as they come in.
class Collector : public WordSink {
 public:
  Collector(const Packing& packing, const WordRequest& request);

  void take(const uint64_t* word, uint32_t weight) override;
  LightWords finish() &&;

 private:
  void drop_heavy_words();

  WordRequest request_;
  Packing packing_;
  WordList words_;
  Buffer<uint32_t> weights_;
  Buffer<size_t, 512> counts_;
  size_t live_ = 0;  // How many are within the radius.
};

}  // namespace equicode
