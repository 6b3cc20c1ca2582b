#pragma once

#include <cstddef>
#include <functional>

namespace equicode {

// Calls `task` once on each of `threads` threads and waits. If the caller is told to stop or one call
// throws, the others are stopped at their next checkpoint and the exception is raised here.
void run_on_threads(size_t threads, const std::function<void()>& task);

}  // namespace equicode
