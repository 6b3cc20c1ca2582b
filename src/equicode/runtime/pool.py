"""A pool of threads that share tasks.

`concurrent.futures` would not do: at exit it waits for its threads before an abandoned generator can cancel
them, so a script that stopped reading results would hang on a hard code.
"""

import atexit
from collections.abc import Callable
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Self


class Ticket:
    """Stands for several calls of one task."""

    def __init__(self, calls: int) -> None:
        self._outstanding = calls
        self.outcomes: SimpleQueue[BaseException | None] = SimpleQueue()

    def wait(self, seconds: float) -> bool:
        """Whether all calls have returned, waiting a while for each. Raises what a call raised."""
        while self._outstanding:
            try:
                error = self.outcomes.get(timeout=seconds)
            except Empty:
                return False
            if error is not None:
                raise error
            self._outstanding -= 1
        return True


class Pool:
    """Starts threads as tasks arrive. `cancel` must make running and queued tasks return promptly."""

    def __init__(self, size: int, cancel: Callable[[], None]) -> None:
        self._size = size
        self._cancel = cancel
        self._tasks: SimpleQueue[tuple[Callable[[], None], Ticket] | None] = SimpleQueue()
        self._threads: list[Thread] = []

    def __enter__(self) -> Self:
        atexit.register(self._close)
        return self

    def __exit__(self, *_: object) -> None:
        self._close()
        atexit.unregister(self._close)

    def share(self, task: Callable[[], None], calls: int) -> Ticket:
        """Calls `task` that many times, on as many threads as are free."""
        ticket = Ticket(calls)
        for _ in range(calls):
            self._tasks.put((task, ticket))
            if len(self._threads) < self._size:
                thread = Thread(target=_serve, args=(self._tasks,), daemon=True)
                thread.start()
                self._threads.append(thread)
        return ticket

    def _close(self) -> None:
        self._cancel()
        for _ in self._threads:
            self._tasks.put(None)
        while self._threads:
            self._threads.pop().join()


def _serve(tasks: SimpleQueue[tuple[Callable[[], None], Ticket] | None]) -> None:
    while (item := tasks.get()) is not None:
        task, ticket = item
        try:
            task()
        except BaseException as error:
            ticket.outcomes.put(error)
        else:
            ticket.outcomes.put(None)
