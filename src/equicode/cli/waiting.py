"""Tells a user who has been left waiting, once, what the run is doing and how long that will take."""

from __future__ import annotations

# Importing `threading` would cost a short run more than all the rest of this.
import _thread
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from equicode.cli.display import duration

# The note comes between these times: as soon as there is a step that is known to last a while.
_EARLIEST_SECONDS, _LATEST_SECONDS = 3.0, 5.0
_SECONDS_BETWEEN_LOOKS = 0.5
_SHORT_STEP_SECONDS = 2


class Step(NamedTuple):
    name: str  # It stays the same for as long as the step lasts.
    text: str  # Such as "seeking words".
    fraction: float | None
    advice: str = ""


@contextmanager
def note_when_slow(look: Callable[[], Step], say: Callable[[str], None]) -> Iterator[None]:
    """Both functions are called on another thread, which only sleeps during a short run."""
    running, watching = _thread.allocate_lock(), _thread.allocate_lock()

    def watch() -> None:
        try:
            if note := _note(look, lambda seconds: not running.acquire(timeout=seconds)):
                with suppress(OSError, ValueError):  # A reader that has gone is no reason to stop the work.
                    say(note)
        finally:
            watching.release()

    running.acquire()
    watching.acquire()
    try:
        _thread.start_new_thread(watch, ())
    except RuntimeError:  # The system allows no further thread.
        watching.release()
    try:
        yield
    finally:
        running.release()
        watching.acquire()


def _note(look: Callable[[], Step], outlasts: Callable[[float], bool]) -> str | None:
    """None if the run ends first. The time left follows from the pace since the step was first seen."""
    started = time.monotonic()
    name, since, first_fraction, last_fraction = "", started, 0.0, 0.0
    while outlasts(_SECONDS_BETWEEN_LOOKS):
        step, now, left = look(), time.monotonic(), None
        if step.fraction is None or step.name != name or step.fraction < last_fraction:
            name, since, first_fraction = (
                step.name if step.fraction is not None else "",
                now,
                step.fraction or 0,
            )
        elif step.fraction > first_fraction:
            left = (1 - step.fraction) * (now - since) / (step.fraction - first_fraction)
        last_fraction = step.fraction or 0
        if now - started >= (_EARLIEST_SECONDS if (left or 0) > _SHORT_STEP_SECONDS else _LATEST_SECONDS):
            return "; ".join(filter(None, [step.text, _forecast(left), step.advice]))
    return None


def _forecast(seconds: float | None) -> str:
    if seconds is None:
        return "how long this step will take cannot be told yet"
    return f"this step will take about {duration(max(seconds, 2))} more"
