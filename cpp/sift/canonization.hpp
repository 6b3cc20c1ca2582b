// The work of canonising one batch, shared by any number of threads.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "code/canonical.hpp"
#include "sift/batch.hpp"

namespace equicode {

// How much is kept of each result. Each level includes those before it.
enum class Detail : uint8_t { kForms, kGroups, kWitnesses };

// How a linear code is labelled: by a search on its generator matrix, or through a binary matrix.
enum class Route : uint8_t { kDirect, kMatrix };

class Canonization {
 public:
  struct Symmetries {
    GroupOrder group_order;
    std::vector<Moves> moves;
  };

  // `batch` must outlive this and stay unchanged.
  Canonization(const CodeBatch& batch, Equivalence equivalence, Detail detail, Route route,
               const Settings& settings);
  // A map is then only the place of each vertex in the canonical order.
  Canonization(const MatrixBatch& batch, Detail detail, const Settings& settings);

  // Takes codes that no thread has taken until there are none, or `seconds` have passed.
  void run(double seconds);

  [[nodiscard]] size_t size() const { return forms_.size(); }
  [[nodiscard]] size_t finished() const { return finished_; }

  // These throw until all codes are finished, and for details that were not asked for.
  [[nodiscard]] const std::string& form(size_t index) const { return result(forms_, index); }
  [[nodiscard]] const Symmetries& symmetries(size_t index) const { return result(symmetries_, index); }
  // Whether a method was used that is wrong with a chance within the error bound.
  [[nodiscard]] bool rests_on_chance(size_t index) const { return result(rests_on_chance_, index) != 0; }
  [[nodiscard]] const Isometry& map(size_t index) const { return result(maps_, index); }

 private:
  Canonization(size_t size, Detail detail, const Settings& settings);
  void process_code(size_t index, Context& context);
  void process_input(size_t index, Context& context);

  template <class Result>
  [[nodiscard]] const Result& result(const std::vector<Result>& results, size_t index) const {
    if (finished_ != size()) throw std::logic_error("the batch is not finished");
    return results.at(index);
  }

  const CodeBatch* codes_ = nullptr;
  const MatrixBatch* inputs_ = nullptr;
  Equivalence equivalence_ = Equivalence::kSemilinear;
  Route route_ = Route::kDirect;
  Settings settings_;
  std::vector<std::string> forms_;
  std::vector<uint8_t> rests_on_chance_;
  std::vector<Symmetries> symmetries_;
  std::vector<Isometry> maps_;
  std::atomic<size_t> taken_ = 0;
  std::atomic<size_t> finished_ = 0;
};

}  // namespace equicode
