"""Long statements of SQLite, which would keep Ctrl-C and time limits waiting."""

import sqlite3
from collections.abc import Callable
from threading import Event, Lock, Thread
from typing import TypeVar

from equicode import _core

_Result = TypeVar("_Result")
_POLL_SECONDS = 0.05


def interruptibly(connection: sqlite3.Connection, work: Callable[[], _Result]) -> _Result:
    """Does the work on another thread, so that this one stays free for signals and time limits."""
    results: list[_Result] = []
    failures: list[BaseException] = []
    # After a signal while the thread starts, the work is either never begun or waited for.
    begun, finished = Lock(), Event()

    def run() -> None:
        if not begun.acquire(blocking=False):
            return
        try:
            results.append(work())
        except BaseException as error:
            failures.append(error)
        finally:
            finished.set()

    try:
        Thread(target=run, daemon=True).start()
        while not finished.wait(_POLL_SECONDS):
            _core.checkpoint()
    finally:
        is_begun = not begun.acquire(blocking=False)
        # Again and again, as a statement takes no notice until it runs.
        while is_begun and not finished.is_set():
            connection.interrupt()
            finished.wait(_POLL_SECONDS)
    if failures:
        raise failures[0]
    return results[0]
