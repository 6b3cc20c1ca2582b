#include "words/matching.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "runtime/bytes.hpp"
#include "runtime/hash.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

// So many streamed halves are made at once, which keeps them in the first cache.
constexpr size_t kBlockSize = kMaxProbes;

}  // namespace

bool vanishes_on(const Packing& narrow, const uint64_t* word, const Window& window) {
  for (size_t limb = 0; limb < window.size(); limb++) {
    if ((narrow.support(word, limb) & window[limb]) != 0) return false;
  }
  return true;
}

CollisionSearch::Halves::Halves(const RowMultiples& multiples, std::span<const RowChoice> choices,
                                bool up_to_multiples)
    : multiples_(multiples) {
  for (const RowChoice& choice : choices) {
    CombinationTable& table = tables_.emplace_back(multiples, choice.first, choice.end);
    for (size_t level = 1; level <= choice.count; level++)
      table.add_row(multiples,
                    up_to_multiples && level == choice.count && tables_.size() == 1 ? 1 : multiples.factors);
    size_ = times(size_, table.size());
  }
  if (tables_.empty()) tables_.emplace_back(multiples, 0, 0);
  std::ranges::sort(tables_, std::greater(), &CombinationTable::size);
}

// A half is the sum of one word from each table. Packed words can only be subtracted, so `others` is negated.
void CollisionSearch::Halves::write(uint64_t first, size_t count, WordTable& out) const {
  const Packing& packing = multiples_.narrow_packing;
  const size_t run = tables_[0].size();
  WordList scratch(packing, 2);
  uint64_t* others = scratch[0];
  uint64_t* entry = scratch[1];
  for (const uint64_t end = first + count; first < end;) {
    std::fill_n(others, packing.parts(), 0);
    uint64_t digits = first / run;
    for (const CombinationTable& table : std::span(tables_).subspan(1)) {
      table.words().copy_word(digits % table.size(), entry);
      packing.subtract(others, {.data = others}, entry);
      digits /= table.size();
    }
    const size_t start = first % run;
    const size_t length = std::min<uint64_t>(run - start, end - first);
    out.append_differences(tables_[0].words().from(start), others, length);
    first += length;
  }
}

void CollisionSearch::Halves::assemble(uint64_t number, uint64_t* word) const {
  std::fill_n(word, multiples_.packing.parts(), 0);
  for (const CombinationTable& table : tables_) {
    table.add_entry(multiples_, number % table.size(), word);
    number /= table.size();
  }
}

CollisionSearch::CollisionSearch(const RowMultiples& multiples, std::span<const RowChoice> stored,
                                 std::span<const RowChoice> streamed)
    : multiples_(multiples),
      stored_(multiples, stored, false),
      streamed_(multiples, streamed, true),
      unsorted_(multiples.narrow_packing, stored_.size(), false),
      // The kernel reads whole vectors, also from the start of the last bucket.
      sorted_(multiples.narrow_packing, stored_.size() + kLaneAlignment, false),
      block_(multiples.narrow_packing, kBlockSize, false) {
  stored_.write(0, stored_.size(), unsorted_);
  numbers_.resize_for_overwrite(stored_.size());
  near_.resize_for_overwrite(stored_.size());
}

void CollisionSearch::find_buckets(const WordTable& words, const Window& window,
                                   Buffer<uint32_t>& buckets) const {
  const PackedTableView view = words.view();
  buckets.assign(words.size(), 0);
  for (size_t part = 0; part < window.size() * view.planes; part++) {
    const uint64_t mask = window[part / view.planes];
    if (mask == 0) continue;
    const int shift = std::countr_zero(mask);
    const uint64_t multiplier = mix(part) | 1;
    const uint64_t* __restrict entries = view.data + (part * view.stride);
    uint32_t* __restrict hashes = buckets.data();
    for (size_t i = 0, count = words.size(); i < count; i++)
      hashes[i] += static_cast<uint32_t>(((entries[i] & mask) >> shift) * multiplier >> 32);
  }
  const unsigned unused_bits = 32 - bucket_bits_;
  for (uint32_t& bucket : buckets) bucket >>= unused_bits;
}

void CollisionSearch::sort_into_buckets(const Window& window) {
  uint64_t values = 1;
  for (const uint64_t limb : window) values = times(values, power(multiples_.factors + 1, count_bits(limb)));
  bucket_bits_ = static_cast<unsigned>(std::bit_width(std::min<uint64_t>(times(values, 4), stored_.size())));
  find_buckets(unsorted_, window, buckets_);
  starts_.assign((size_t{1} << bucket_bits_) + 1, 0);
  for (const uint32_t bucket : buckets_) starts_[bucket]++;
  std::inclusive_scan(starts_.begin(), starts_.end(), starts_.begin());
  for (uint32_t number = 0; number < buckets_.size(); number++)
    numbers_[--starts_[buckets_[number]]] = number;
  sorted_.assign_selection(unsorted_, numbers_);
  checkpoint(8 * stored_.size());
}

void CollisionSearch::run(const Window& window, uint32_t radius, const Found& found) {
  if (stored_.size() == 0) return;
  sort_into_buckets(window);
  Buffer<uint32_t, 4 * kBlockSize> hits(kBlockSize);
  for (uint64_t first = 0; first < streamed_.size(); first += kBlockSize) {
    block_.clear();
    streamed_.write(first, std::min<uint64_t>(kBlockSize, streamed_.size() - first), block_);
    find_buckets(block_, window, buckets_);
    uint64_t compared = 0;
    const size_t count =
        kernels().near_in_buckets(sorted_.view(), starts_.data(), block_.view(), buckets_.data(),
                                  block_.size(), radius, hits.data(), &compared);
    for (const uint32_t place : std::span(hits).first(count))
      radius = report(first + place, place, window, radius, found);
    checkpoint((8 * kBlockSize) + compared + (64 * count));
  }
}

uint32_t CollisionSearch::report(uint64_t number, size_t place, const Window& window, uint32_t radius,
                                 const Found& found) {
  const Packing& narrow = multiples_.narrow_packing;
  WordList narrow_words(narrow, 2);
  WordList words(multiples_.packing, 2);
  uint64_t* half = narrow_words[0];
  uint64_t* difference = narrow_words[1];
  block_.copy_word(place, half);
  const size_t start = starts_[buckets_[place]];
  PackedTableView bucket = sorted_.view();
  bucket.data += start;
  const size_t count =
      kernels().near_words(bucket, half, starts_[buckets_[place] + 1] - start, radius, near_.data());
  for (const uint32_t entry : std::span(near_).first(count)) {
    narrow.subtract(difference, sorted_.from(start + entry), half);
    if (!vanishes_on(narrow, difference, window) || narrow.weight(difference) > radius) continue;
    stored_.assemble(numbers_[start + entry], words[0]);
    streamed_.assemble(number, words[1]);
    multiples_.packing.subtract(words[0], {.data = words[0]}, words[1]);
    radius = found(difference, words[0]);
  }
  checkpoint_in_pass(128 * count);
  return radius;
}

double CollisionSearch::cost(double stored, double streamed, double chance, const Packing& narrow) {
  const auto parts = static_cast<double>(narrow.parts());
  const double slowness = stored * parts > 0x1p17 ? 2 : 1;  // Beyond the second cache.
  const double per_half = slowness * (6 + (2 * parts));
  return 1000 + ((stored + streamed) * per_half) + (stored * streamed * chance * (0.2 + (0.15 * parts)));
}

}  // namespace equicode
