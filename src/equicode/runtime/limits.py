"""Checks the arguments that bound a computation."""

import os
import time

from equicode import _core
from equicode.errors import InputError, LimitReached
from equicode.runtime.integers import as_integer

_MAX_THREADS = 1024
_LARGE_BYTES = 1 << 21


def thread_count(jobs: int | None) -> int:
    """How many threads `jobs` asks for. None means every core that this process may use."""
    if jobs is None:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if as_integer(jobs, "jobs") < 1:
        raise InputError(f"jobs must be at least 1, not {jobs}")
    return min(int(jobs), _MAX_THREADS)


def stop_after(timeout: float | None, threads: int = 0) -> _core.Stop:
    """Ends native work after `timeout` seconds or when cancelled. Pass it on, or enter it.

    Work on one large object may take whichever of `threads` have nothing else to do.
    """
    if timeout is not None and not timeout > 0:
        raise InputError(f"the timeout must be a positive number of seconds, not {timeout}")
    stop = _core.Stop(float("inf") if timeout is None else timeout)
    stop.allow_threads(threads)
    return stop


def require_memory(size: int, purpose: str) -> None:
    """For what is built in Python, of which the core would learn only afterwards."""
    spare = _core.spare_memory() if size >= _LARGE_BYTES else None
    if spare is not None and size > spare:
        raise LimitReached(f"the memory limit was reached: {size >> 20} MiB more are needed for {purpose}")


class Deadline:
    """One time limit for several pieces of work. Each gets its own Stop, as a pool cancels that."""

    def __init__(self, timeout: float | None) -> None:
        stop_after(timeout)
        self._end = None if timeout is None else time.monotonic() + timeout

    def time_left(self) -> float | None:
        return None if self._end is None else max(self._end - time.monotonic(), 1e-9)

    def stop(self) -> _core.Stop:
        return stop_after(self.time_left())
