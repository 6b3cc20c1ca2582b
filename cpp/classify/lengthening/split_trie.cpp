#include "classify/lengthening/split_trie.hpp"

#include <algorithm>
#include <map>

#include "runtime/counting.hpp"
#include "runtime/sorting.hpp"
#include "runtime/stop.hpp"

namespace equicode {
namespace {

constexpr size_t kMaxTrieParts = size_t{1} << 21;

std::vector<SplitTrie::Digit> digits_by_layer(const Field& field, unsigned exponent) {
  const unsigned p = field.characteristic();
  std::vector<SplitTrie::Digit> digits;
  for (unsigned moment = 1; moment < field.order(); moment++) {
    size_t layer = 0;
    for (unsigned rest = moment; rest > 0; rest /= p) layer += rest % p;
    for (unsigned place = 0, step = 1; place < exponent; place++, step *= p, layer += p - 1)
      digits.push_back({.layer = layer, .moment = moment, .step = step});
  }
  std::ranges::sort(digits);
  return digits;
}

// Calls pair(a, b) where b has one less than a at some digit. In this order, subtracting b from a gives
// Newton's differences, and adding a to b gives the binomial moments (it is Horner's shift of a polynomial).
template <class Pair>
void for_each_difference(const Field& field, Pair pair) {
  const unsigned q = field.order();
  const unsigned p = field.characteristic();
  for (unsigned place = 0, unit = 1; unit < q; place++, unit *= p) {
    for (unsigned round = 1; round < p; round++) {
      for (unsigned a = q - 1; a >= unit; a--) {
        if (field.digit(static_cast<Element>(a), place) >= round) pair(a, a - unit);
      }
    }
  }
}

}  // namespace

void to_moment_coefficients(const Field& field, unsigned modulus, std::span<Residue> coefficients) {
  const size_t size = coefficients.size() / field.order();
  for_each_difference(field, [&](unsigned a, unsigned below) {
    subtract_residues(&coefficients[a * size], &coefficients[below * size], &coefficients[a * size], size,
                      static_cast<Residue>(modulus));
  });
}

class SplitTrie::Lister {
 public:
  Lister(const SplitRule& rule, const std::vector<Digit>& digits)
      : rule_(rule), field_(Field::of(rule.q)), digits_(digits), parts_(rule.q) {}

  // Chooses the parts from `a` on. Returns false if the splits are too many.
  bool list(unsigned a, unsigned remaining) {
    checkpoint(16);
    if (remaining == 0) {
      if (entries.size() * rule_.q > kMaxTrieParts) return false;
      Entry entry = entry_of(parts_);
      if (!rule_.is_anchor || is_least_shift(entry)) entries.push_back(std::move(entry));
      return true;
    }
    const size_t fewest_parts = ceil_div(remaining, rule_.greatest_part);
    if (fewest_parts > rule_.q - a || fewest_parts * rule_.least_part > remaining) return true;
    for (unsigned part = rule_.least_part; part <= std::min<unsigned>(remaining, rule_.greatest_part);
         part++) {
      parts_[a] = static_cast<Part>(part);
      if (!list(a + 1, remaining - part)) return false;
    }
    parts_[a] = 0;
    return list(a + 1, remaining);
  }

  std::vector<Entry> entries;

 private:
  [[nodiscard]] Entry entry_of(const std::vector<Part>& parts) const {
    Entry entry = {.digits = {}, .parts = parts};
    if (digits_.empty()) return entry;
    const uint64_t modulus = power(field_.characteristic(), rule_.exponent);
    std::vector<uint64_t> moments(parts.begin(), parts.end());
    for_each_difference(field_, [&](unsigned a, unsigned below) {
      moments[below] = (moments[below] + moments[a]) % modulus;
    });
    for (const Digit& digit : digits_)
      entry.digits.push_back(static_cast<char>(moments[digit.moment] / digit.step % field_.characteristic()));
    checkpoint(size_t{8} * rule_.q * field_.characteristic());
    return entry;
  }

  // Of the shifts of an anchor's split, the least is kept. That makes the first layer zero wherever a shift
  // can.
  [[nodiscard]] bool is_least_shift(const Entry& entry) const {
    std::vector<Part> shifted(rule_.q);
    for (unsigned shift = 1; shift < rule_.q; shift++) {
      for (unsigned a = 0; a < rule_.q; a++) shifted[a] = parts_[field_.sums(static_cast<Element>(shift))[a]];
      if (entry_of(shifted) < entry) return false;
    }
    return true;
  }

  SplitRule rule_;
  const Field& field_;
  const std::vector<Digit>& digits_;
  std::vector<Part> parts_;
};

SplitTrie::SplitTrie(unsigned q, const std::vector<Digit>& digits, const std::vector<Entry>& sorted) : q_(q) {
  if (sorted.empty()) return;
  // How many digits each split shares with the one before.
  std::vector<size_t> shared(sorted.size());
  for (size_t i = 1; i < sorted.size(); i++) {
    shared[i] = static_cast<size_t>(std::ranges::mismatch(sorted[i].digits, sorted[i - 1].digits).in1 -
                                    sorted[i].digits.begin());
  }
  std::vector<size_t> starts(shared.begin() + 1, shared.end());
  sort_with_checkpoints(starts);
  starts.erase(std::ranges::unique(starts).begin(), starts.end());
  starts.insert(starts.begin(), 0);
  starts.push_back(digits.size());

  for (size_t l = 0; l + 1 < starts.size(); l++) {
    const auto start = static_cast<ptrdiff_t>(starts[l]);
    const auto end = static_cast<ptrdiff_t>(starts[l + 1]);
    Level& level = levels_.emplace_back();
    if (l > 0) level.layer = start == end ? SIZE_MAX : digits[starts[l]].layer;
    level.digits.assign(digits.begin() + start, digits.begin() + end);
    std::map<std::string, uint32_t> labels;
    const size_t count = l == 0 ? 1 : sorted.size();
    for (size_t i = 0; i < count; i++) {
      if (i == 0 || shared[i] < starts[l])
        level.first_edges.push_back(static_cast<uint32_t>(level.labels.size()));
      if (shared[i] > starts[l]) continue;
      const auto [place, is_new] =
          labels.try_emplace({sorted[i].digits.begin() + start, sorted[i].digits.begin() + end},
                             static_cast<uint32_t>(labels.size()));
      if (is_new) level.values.push_back(place->first);
      level.labels.push_back(place->second);
      checkpoint(64);
    }
    level.first_edges.push_back(static_cast<uint32_t>(level.labels.size()));
  }
  for (const Entry& entry : sorted) parts_.insert(parts_.end(), entry.parts.begin(), entry.parts.end());
}

std::shared_ptr<const SplitTrie> SplitTrie::of(const SplitRule& rule) {
  thread_local std::map<SplitRule, std::shared_ptr<const SplitTrie>> known;
  thread_local size_t known_parts = 0;
  if (const auto found = known.find(rule); found != known.end()) return found->second;
  if (known_parts > 4 * kMaxTrieParts) {
    known.clear();
    known_parts = 0;
  }
  const std::vector<Digit> digits = digits_by_layer(Field::of(rule.q), rule.exponent);
  Lister lister(rule, digits);
  if (!lister.list(0, rule.total)) return known[rule] = nullptr;
  std::ranges::sort(lister.entries);
  known_parts += (lister.entries.size() + 64) * rule.q;
  return known[rule] = std::make_shared<const SplitTrie>(SplitTrie(rule.q, digits, lister.entries));
}

}  // namespace equicode
