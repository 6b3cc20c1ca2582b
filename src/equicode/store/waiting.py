"""Long statements of SQLite, which would keep Ctrl-C and time limits waiting."""

import sqlite3
from collections.abc import Callable
from threading import Event, Thread
from typing import TypeVar

_Result = TypeVar("_Result")
_POLL_SECONDS = 0.05


def interruptibly(connection: sqlite3.Connection, work: Callable[[], _Result]) -> _Result:
    """Does the work on another thread, so that this one stays free for signals."""
    results: list[_Result] = []
    failures: list[BaseException] = []
    finished = Event()

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            failures.append(error)
        finally:
            finished.set()

    Thread(target=run, daemon=True).start()
    try:
        finished.wait()
    finally:
        # Again and again, as a statement that has not yet begun takes no notice.
        while not finished.is_set():
            connection.interrupt()
            finished.wait(_POLL_SECONDS)
    if failures:
        raise failures[0]
    return results[0]
