// A limit on the memory of the whole process. It can end work, but never changes a result.
#pragma once

#include <cstddef>
#include <optional>

namespace equicode {

// Allocations of at least this size are checked against the limit beforehand. Smaller ones are noticed at
// checkpoints.
inline constexpr size_t kLargeAllocation = size_t{1} << 21;

// A limit of zero means none. Returns the previous limit.
size_t set_memory_limit(size_t bytes);

// Returns how many bytes are left below the limit, if there is a limit.
std::optional<size_t> spare_memory();

// Throws TooLarge if the resident memory, with that many more bytes, would pass the limit.
void require_memory(size_t bytes);

}  // namespace equicode
