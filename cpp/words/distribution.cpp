#include "words/distribution.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <string>

#include "runtime/counting.hpp"
#include "runtime/parallel.hpp"
#include "runtime/stop.hpp"
#include "words/enumeration.hpp"
#include "words/transform.hpp"

namespace equicode {
namespace {

constexpr size_t kWordsPerBlock = 1024;

bool transform_is_cheaper(const Field& field, size_t n, size_t k) {
  constexpr uint64_t kTooQuickToCompare = 4096;
  const uint64_t scan = scan_cost(field, n, k);
  return scan > kTooQuickToCompare && projective_count(field.order(), k) <= kMaxStoredWeights &&
         transform_cost(field, n, k) < scan;
}

void count_by_scanning(const Matrix& basis, size_t threads, std::vector<uint64_t>& counts) {
  constexpr uint64_t kBlocksPerShare = 1024;
  // Equal weights in a row would wait for one another's increments in a single histogram.
  constexpr size_t kHistograms = 4;
  const WordScanner scanner(basis);
  const size_t steps_per_word = ceil_div(basis.columns(), 32);
  std::atomic<uint64_t> next_block = 0;
  std::mutex merging;
  run_on_threads(std::min<uint64_t>(threads, ceil_div(scanner.blocks(), kBlocksPerShare)), [&] {
    std::vector<uint64_t> histograms(counts.size() * kHistograms);
    std::vector<uint32_t> weights(scanner.largest_block() + kLaneAlignment);
    for (uint64_t first = 0; (first = next_block.fetch_add(kBlocksPerShare)) < scanner.blocks();) {
      WordScanner::Cursor cursor(scanner, first);
      for (uint64_t block = first; block < std::min(first + kBlocksPerShare, scanner.blocks()); block++) {
        const size_t size = cursor.weigh(weights.data());
        checkpoint(size * steps_per_word);
        for (size_t i = 0; i < size; i++) histograms[(weights[i] * kHistograms) + (i % kHistograms)]++;
      }
    }
    const std::scoped_lock lock(merging);
    for (size_t i = 0; i < histograms.size(); i++) counts[i / kHistograms] += histograms[i];
  });
}

}  // namespace

AllWeights::AllWeights(const Matrix& basis) : size_(projective_count(basis.field().order(), basis.rows())) {
  weights_.resize_for_overwrite(size_ + kLaneAlignment);
  if (transform_is_cheaper(basis.field(), basis.columns(), basis.rows())) {
    transform_weights(basis, weights_.data());
  } else {
    const WordScanner scanner(basis);
    WordScanner::Cursor cursor(scanner, 0);
    for (size_t done = 0; done < size_;) {
      done += cursor.weigh(&weights_[done]);
      checkpoint_in_pass(scanner.largest_block() * (basis.columns() / 32));
    }
  }
  std::fill_n(&weights_[size_], kLaneAlignment, INT32_MAX);
  for (size_t start = 0; start < size_; start += kWordsPerBlock) {
    // Signed comparisons vectorise on every processor.
    int32_t least = INT32_MAX;
    for (const uint32_t weight : values().subspan(start, block_size(start)))
      least = std::min(least, static_cast<int32_t>(weight));
    least_of_block_.push_back(static_cast<uint32_t>(least));
  }
}

size_t AllWeights::block_size(size_t start) const {
  return std::min(kWordsPerBlock, size_ - start);
}

size_t AllWeights::count_up_to(size_t weight) const {
  size_t count = 0;
  for (size_t start = 0; start < size_; start += kWordsPerBlock) {
    if (least_of_block_[start / kWordsPerBlock] <= weight)
      count += kernels().count_at_most(&weights_[start], block_size(start), static_cast<uint32_t>(weight));
  }
  checkpoint_in_pass(size_ / 16);
  return count;
}

Buffer<uint32_t> AllWeights::numbers_up_to(size_t weight) const {
  Buffer<uint32_t> numbers(count_up_to(weight));
  kernels().list_at_most(weights_.data(), size_, static_cast<uint32_t>(weight), numbers.data());
  return numbers;
}

std::vector<uint64_t> weight_distribution(const Matrix& basis, size_t threads) {
  if (power(basis.field().order(), basis.rows()) >= uint64_t{1} << 63) {
    throw TooLarge("there are too many words to count: " + std::to_string(basis.field().order()) + "^" +
                   std::to_string(basis.rows()));
  }
  std::vector<uint64_t> counts(basis.columns() + 1);
  if (transform_is_cheaper(basis.field(), basis.columns(), basis.rows())) {
    const AllWeights all(basis);
    for (const uint32_t weight : all.values()) counts[weight]++;
  } else {
    count_by_scanning(basis, threads, counts);
  }
  for (uint64_t& count : counts) count *= basis.field().order() - 1;
  counts[0] = 1;
  return counts;
}

uint64_t all_weights_cost(const Field& field, size_t n, size_t k) {
  return transform_is_cheaper(field, n, k) ? transform_cost(field, n, k) : scan_cost(field, n, k);
}

}  // namespace equicode
