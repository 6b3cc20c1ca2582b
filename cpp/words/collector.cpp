#include "words/collector.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "runtime/stop.hpp"

namespace equicode {

Collector::Collector(const Packing& packing, const WordRequest& request)
    : WordSink(static_cast<uint32_t>(request.max_weight)),
      request_(request),
      packing_(packing),
      words_(packing_),
      counts_(request.max_weight + 1) {}

void Collector::take(const uint64_t* word, uint32_t weight) {
  if (weights_.size() > (2 * live_) + 256) drop_heavy_words();
  words_.resize(weights_.size() + 1);
  std::copy_n(word, packing_.parts(), words_[weights_.size()]);
  weights_.push_back(weight);
  counts_[weight]++;
  live_++;
  while (live_ - counts_[radius()] >= request_.wanted || live_ > request_.capacity) {
    live_ -= counts_[radius()];
    shrink_to(radius() - 1);
  }
}

LightWords Collector::finish() && {
  Matrix words(packing_.field(), live_, packing_.length());
  Buffer<uint32_t> weights(live_);
  std::exclusive_scan(counts_.begin(), counts_.end(), counts_.begin(), size_t{0});
  for (size_t i = 0; i < weights_.size(); i++) {
    if (weights_[i] > radius()) continue;
    const size_t place = counts_[weights_[i]]++;
    packing_.unpack(words_[i], words[place]);
    weights[place] = weights_[i];
    checkpoint_in_pass(packing_.length());
  }
  return {.columns = words.transposed(),
          .weights = std::move(weights),
          .overflowed = live_ < request_.wanted && radius() < request_.max_weight};
}

void Collector::drop_heavy_words() {
  size_t kept = 0;
  for (size_t i = 0; i < weights_.size(); i++) {
    if (weights_[i] > radius()) continue;
    if (kept != i) std::copy_n(words_[i], packing_.parts(), words_[kept]);
    weights_[kept++] = weights_[i];
  }
  weights_.resize(kept);
}

}  // namespace equicode
