"""A limit on memory, and a view of what long work is doing."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from equicode import _core
from equicode.errors import InputError
from equicode.runtime.integers import as_integer


class Activity(NamedTuple):
    description: str
    fraction: float | None  # How much of it is done, if that is known.


class Watch:
    """Any thread may ask it."""

    def activity(self) -> Activity | None:
        """The latest long step that is still under way."""
        latest = _core.latest_activity()
        return None if latest is None else Activity(*latest)

    def reports(self) -> list[str]:
        """A line for each code searched since the last call: the invariants used, and the number of nodes."""
        return _core.take_reports()


@contextmanager
def watch(*, max_memory: int | None = None, reports: bool = False) -> Iterator[Watch]:
    """Within it, all work raises LimitReached rather than take the process past `max_memory` bytes.

    No result depends on the limit. With `reports`, they are kept until they are taken or the block ends.
    """
    if max_memory is not None and as_integer(max_memory, "max_memory") < 1:
        raise InputError(f"max_memory must be a positive number of bytes, not {max_memory}")
    outer_limit = None if max_memory is None else _core.set_memory_limit(min(int(max_memory), 2**62))
    outer_reports = _core.want_reports(True) if reports else None
    try:
        yield Watch()
    finally:
        if outer_limit is not None:
            _core.set_memory_limit(outer_limit)
        if outer_reports is False:
            _core.want_reports(False)
            _core.take_reports()
