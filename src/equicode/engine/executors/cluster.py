"""Runs tasks on the workers of a Dask scheduler. Dask itself repeats those of a worker that dies."""

import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, wait
from contextlib import ExitStack, contextmanager
from functools import partial
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import TYPE_CHECKING, Any, Self, TypeAlias
from uuid import uuid4

from equicode import _core
from equicode.errors import InputError, LimitReached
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
_CLOSE_SECONDS = 2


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


def _in_background(call: Callable[[], Any]) -> Future[Any]:
    """Unlike that of an executor, this thread does not hold up the exit if the call never returns."""
    outcome: Future[Any] = Future()

    def run() -> None:
        try:
            outcome.set_result(call())
        except BaseException as error:
            outcome.set_exception(error)

    Thread(target=run, daemon=True).start()
    return outcome


@contextmanager
def _logs_muted() -> Iterator[None]:
    """Dask logs a lost connection with tracebacks. Every failure also reaches us, and is told in one line."""
    names = [name for name in list(logging.root.manager.loggerDict) if name.startswith("distributed.")]

    def mute(_: logging.LogRecord) -> bool:
        return False

    with ExitStack() as filters:
        for logger in map(logging.getLogger, names):
            logger.addFilter(mute)
            filters.callback(logger.removeFilter, mute)
        yield


class Cluster:
    """`scheduler` is an address, or a `distributed.Client`, which stays open.

    Any call of Dask's may block for good: a result may have died with the last worker, or the scheduler may
    stall. So they run on other threads, while this one watches the time limit.
    """

    def __init__(self, scheduler: Scheduler, stop: _core.Stop) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError('a scheduler needs Dask: pip install "equicode[dask]"') from None
        self._distributed: Any = distributed
        self._stop = stop
        self._running: dict[Any, tuple[Any, int, tuple[Any, ...]]] = {}
        self._done: SimpleQueue[Any] = SimpleQueue()
        self._threads, self._counted_at = 1, 0.0
        with ExitStack() as resources:
            is_client = isinstance(scheduler, distributed.Client)
            self._client: Any = scheduler if is_client else self._connect(scheduler, resources)
            self._resources = resources.pop_all()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._resources:
            for future in self._running:
                future.release()

    @property
    def busy(self) -> int:
        return len(self._running)

    def capacity(self) -> int:
        """How many tasks keep the present workers busy."""
        if time.monotonic() > self._counted_at + _POLL_SECONDS:
            with self._connected():
                threads = self._awaited(_in_background(self._client.nthreads))
            self._threads, self._counted_at = max(sum(threads.values()), 1), time.monotonic()
        return _TASKS_PER_THREAD * self._threads

    def submit(self, label: Any, task: Callable[..., Any], *arguments: Any) -> None:
        self._submit(label, _MORE_ATTEMPTS, (task, *arguments))

    def receive(self) -> tuple[Any, Any] | None:
        """The label and the result of a task; or after a while, nothing."""
        self._check_time()
        try:
            future = self._done.get(timeout=_POLL_SECONDS)
        except Empty:
            return None
        label, attempts, call = self._running[future]
        try:
            with self._connected():
                return label, self._awaited(_in_background(future.result))
        except self._distributed.KilledWorker:
            if not attempts:
                raise InputError(
                    "workers keep dying on one unit of work; they may have too little memory"
                ) from None
        except ImportError as error:
            raise InputError(f"a worker is refused: it lacks this version of equicode ({error})") from None
        finally:
            del self._running[future]
            future.release()
        self._submit(label, attempts - 1, call)
        return None

    def _submit(self, label: Any, attempts: int, call: tuple[Any, ...]) -> None:
        with self._connected():
            future = self._client.submit(
                partial(_run_checked, versions(), *call), pure=False, key=f"equicode-{uuid4().hex}"
            )
        self._running[future] = label, attempts, call
        future.add_done_callback(self._done.put)

    def _check_time(self) -> None:
        with self._stop:
            _core.checkpoint()

    def _awaited(self, outcome: Future[Any]) -> Any:
        while not wait([outcome], _POLL_SECONDS / 5).done:
            self._check_time()
        return outcome.result()

    @contextmanager
    def _connected(self) -> Iterator[None]:
        """Which error Dask raises without its scheduler depends on the moment, and on its version."""
        try:
            yield
        except LimitReached:
            raise
        except Exception as error:
            if self._client.status == "running" and not isinstance(error, OSError | CancelledError):
                raise
            raise InputError("the connection to the scheduler was lost") from None

    def _connect(self, address: object, resources: ExitStack) -> Any:
        # Without an address, Dask would start a cluster of its own and listen.
        if not isinstance(address, str) or not address:
            raise InputError(
                "the scheduler must be an address such as tcp://host:8786, or a distributed.Client"
            )
        # If connecting is interrupted, Dask's finaliser holds up the exit and ends in a traceback.
        client = type("Client", (self._distributed.Client,), {"__del__": lambda _: None})

        def connect() -> Any:
            # A client that fails on a malformed address would hold up the exit.
            self._distributed.comm.resolve_address(address)
            return client(address, timeout=_CONNECT_SECONDS, set_as_default=False)

        def close() -> None:
            """This also closes a connection that comes about only after we have given up."""
            patience = _CLOSE_SECONDS if connection.done() else 0
            wait([_in_background(lambda: connection.result().close(timeout=_CLOSE_SECONDS))], patience)

        resources.enter_context(_logs_muted())
        connection = _in_background(connect)
        resources.callback(close)
        try:
            return self._awaited(connection)
        except LimitReached:
            raise
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
