"""A progress bar on standard error that appears only once the user has been left waiting."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from threading import Event, RLock, Thread
from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    from rich.progress import Progress

_PATIENCE_SECONDS = 0.5
_REFRESH_SECONDS = 0.1


class ProgressBar:
    """Polls `state` for a description and a fraction done; without a fraction it only spins."""

    def __init__(self, state: Callable[[], tuple[str, float | None]]) -> None:
        self._state = state
        self._started = self._quiet_since = time.monotonic()
        self._lock = RLock()
        self._done = Event()
        self._shown: Progress | None = None
        self._thread = Thread(target=self._run, daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        self._thread.join()

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Clears the bar for other output to the terminal; it returns after the next silence."""
        with self._lock:
            if self._shown:
                self._shown.stop()
                self._shown = None
            yield
            self._quiet_since = time.monotonic()

    def _run(self) -> None:
        with suppress(OSError):  # A terminal that has gone is no reason to stop the work.
            while not self._done.wait(_REFRESH_SECONDS):
                with self._lock:
                    if time.monotonic() - self._quiet_since >= _PATIENCE_SECONDS:
                        self._draw()
            with self.hidden():
                pass

    def _draw(self) -> None:
        if self._shown is None:
            self._shown = _start_display()
        description, fraction = self._state()
        minutes, seconds = divmod(int(time.monotonic() - self._started), 60)
        self._shown.update(
            self._shown.task_ids[0],
            description=f"{description}  {minutes}:{seconds:02}",
            total=None if fraction is None else 1,
            completed=fraction or 0,
            refresh=True,
        )


def _start_display() -> Progress:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, SpinnerColumn, TaskProgressColumn, TextColumn

    display = Progress(
        SpinnerColumn(),
        BarColumn(bar_width=24),
        TaskProgressColumn(),
        TextColumn("{task.description}", markup=False),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    display.add_task("", total=None)
    display.start()
    return display
