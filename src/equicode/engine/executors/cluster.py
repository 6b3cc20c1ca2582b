"""Runs tasks on the workers of a Dask scheduler. Dask itself repeats those of a worker that dies."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import TYPE_CHECKING, Any, Self, TypeAlias
from uuid import uuid4

from equicode import _core
from equicode.errors import InputError, TimeLimitReached
from equicode.runtime.limits import stop_after

if TYPE_CHECKING:
    from distributed import Client

# The address of a Dask scheduler, or a client that is connected to one.
Scheduler: TypeAlias = "str | Client"

# A unit of work takes this long, beside which sending it and its result costs little.
SLICE_SECONDS = 1.0
# Units are shorter while workers idle, so that work can soon be split for them.
SHORT_SLICE_SECONDS = 0.1

# With fewer tasks under way, the scheduler now and then leaves a worker idle.
_TASKS_PER_THREAD = 4
_POLL_SECONDS = 0.5
_CONNECT_SECONDS = 10
# Dask gives up a task after a few deaths of its workers. It gets this many more such chances.
_MORE_ATTEMPTS = 3


def versions() -> tuple[int, int]:
    return _core.FORM_VERSION, _core.SEARCH_VERSION


def _run_checked(expected: tuple[int, int], task: Callable[..., Any], *arguments: Any) -> Any:
    """On a worker. If it lacks this function, or has other versions, the client refuses it."""
    for name, own, wanted in zip(("form", "search"), versions(), expected, strict=False):
        if own != wanted:
            from distributed import get_worker

            raise InputError(
                f"the worker {get_worker().address} is refused: its {name} version is {own}, not {wanted}"
            )
    with _until_unwanted():
        return task(*arguments)


@contextmanager
def _until_unwanted() -> Iterator[None]:
    """Dask cannot end a running task, but marks it when no client wants it any more."""
    from distributed import get_worker

    worker, stop, finished = get_worker(), stop_after(None), Event()
    state = worker.state.tasks.get(worker.get_current_task())

    def watch() -> None:
        while not finished.wait(_POLL_SECONDS):
            if state is not None and state.state == "cancelled":
                stop.cancel()

    Thread(target=watch, daemon=True).start()
    try:
        with stop:
            yield
    finally:
        finished.set()


class Cluster:
    """`scheduler` is an address, or a `distributed.Client`, which stays open."""

    def __init__(self, scheduler: Scheduler, stop: _core.Stop) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError('a scheduler needs Dask: pip install "equicode[dask]"') from None
        self._distributed: Any = distributed
        self._stop = stop
        self._owns_client = not isinstance(scheduler, distributed.Client)
        self._client: Any = self._connect(scheduler) if self._owns_client else scheduler
        self._running: dict[Any, tuple[Any, int, tuple[Any, ...]]] = {}
        self._done: SimpleQueue[Any] = SimpleQueue()
        self._threads, self._counted_at = 1, 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for future in self._running:
            future.release()
        if self._owns_client:
            self._client.close(timeout=2)

    @property
    def busy(self) -> int:
        return len(self._running)

    def capacity(self) -> int:
        """How many tasks keep the present workers busy."""
        if time.monotonic() > self._counted_at + _POLL_SECONDS:
            try:
                self._threads = max(sum(self._client.nthreads().values()), 1)
            except TimeLimitReached:
                raise
            except (OSError, RuntimeError):
                raise InputError("the connection to the scheduler was lost") from None
            self._counted_at = time.monotonic()
        return _TASKS_PER_THREAD * self._threads

    def submit(self, label: Any, task: Callable[..., Any], *arguments: Any) -> None:
        self._submit(label, _MORE_ATTEMPTS, (task, *arguments))

    def receive(self) -> tuple[Any, Any] | None:
        """The label and the result of a task; or after a while, nothing."""
        with self._stop:
            _core.checkpoint()
        try:
            future = self._done.get(timeout=_POLL_SECONDS)
        except Empty:
            return None
        label, attempts, call = self._running.pop(future)
        try:
            return label, future.result()
        except self._distributed.KilledWorker:
            if not attempts:
                raise InputError(
                    "workers keep dying on one unit of work; they may have too little memory"
                ) from None
        except self._distributed.client.FutureCancelledError:
            raise InputError("the connection to the scheduler was lost") from None
        except ImportError as error:
            raise InputError(f"a worker is refused: it lacks this version of equicode ({error})") from None
        self._submit(label, attempts - 1, call)
        return None

    def _submit(self, label: Any, attempts: int, call: tuple[Any, ...]) -> None:
        future = self._client.submit(
            partial(_run_checked, versions(), *call), pure=False, key=f"equicode-{uuid4().hex}"
        )
        self._running[future] = label, attempts, call
        future.add_done_callback(self._done.put)

    def _connect(self, address: object) -> Any:
        # Without an address, Dask would start a cluster of its own and listen.
        if not isinstance(address, str) or not address:
            raise InputError(
                "the scheduler must be an address such as tcp://host:8786, or a distributed.Client"
            )
        # If connecting is interrupted, Dask's finaliser holds up the exit and ends in a traceback.
        client = type("Client", (self._distributed.Client,), {"__del__": lambda _: None})
        try:
            # A client that fails on a malformed address would hold up the exit.
            self._distributed.comm.resolve_address(address)
            return client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except TimeLimitReached:
            raise
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
