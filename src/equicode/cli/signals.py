"""Signals as exceptions, so that native work stops and unfinished files are removed."""

from __future__ import annotations

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from equicode import _core
from equicode.errors import TimeLimitReached

_LONGEST_TIMER_SECONDS = 10**8


class Terminated(BaseException):
    """The process was asked to end, as a batch scheduler does."""


@contextmanager
def _raising(number: signal.Signals, error: Callable[[], BaseException]) -> Iterator[None]:
    def handle(*_: object) -> None:
        raise error()

    previous = signal.signal(number, handle)
    try:
        yield
    finally:
        signal.signal(number, previous)


@contextmanager
def orderly_termination() -> Iterator[None]:
    """Raises Terminated on SIGTERM."""
    with _raising(signal.SIGTERM, Terminated):
        yield


@contextmanager
def time_limit(seconds: float | None) -> Iterator[Callable[[], object]]:
    """Raises TimeLimitReached after so long, even in a blocked read. Yields a call that lifts the limit."""
    if seconds is None:
        yield lambda: None
        return

    def lift() -> None:
        signal.setitimer(signal.ITIMER_REAL, 0)

    def error() -> TimeLimitReached:
        activity = _core.latest_activity()
        return TimeLimitReached(
            f"the time limit of {seconds:g} s was reached" + (f" while {activity[0]}" if activity else "")
        )

    with _raising(signal.SIGALRM, error):
        signal.setitimer(signal.ITIMER_REAL, min(seconds, _LONGEST_TIMER_SECONDS))
        try:
            yield lift
        finally:
            lift()
