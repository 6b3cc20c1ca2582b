"""Canonises batches on several threads and returns them in order."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from functools import partial

from equicode import _core
from equicode.engine.settings import Settings
from equicode.kinds.batches import Batch, failure_deferred

Finished = tuple[Batch, _core.Canonization]
Tick = Callable[[int], None]

_TICK_SECONDS = 0.1
# Reading ahead keeps every thread busy while the oldest batch is finished and its results are used.
_BATCHES_AHEAD = 3
_CODES_AHEAD_PER_THREAD = 2


def canonize(
    batches: Iterable[Batch],
    settings: Settings,
    detail: _core.Detail,
    threads: int,
    stop: _core.Stop,
    tick: Tick = lambda _: None,
) -> Generator[Finished, None, None]:
    """Each batch with its results. While one is awaited, `tick` is told how many of its codes are done."""
    if threads > 1:
        yield from _canonize_in_pool(iter(batches), settings, detail, threads, stop, tick)
        return
    for batch in batches:
        work = settings.start(batch.native, detail)
        while not work.run_for(stop, _TICK_SECONDS):
            tick(work.finished)
        yield batch, work


def _canonize_in_pool(
    batches: Iterator[Batch],
    settings: Settings,
    detail: _core.Detail,
    threads: int,
    stop: _core.Stop,
    tick: Tick,
) -> Iterator[Finished]:
    from equicode.runtime.pool import Pool, Ticket

    pending: deque[tuple[Batch, _core.Canonization, Ticket]] = deque()

    def finish_oldest() -> Finished:
        batch, work, ticket = pending.popleft()
        while not ticket.wait(_TICK_SECONDS):
            tick(work.finished)
        return batch, work

    def far_enough_ahead() -> bool:
        codes = sum(len(batch) for batch, _, _ in pending)
        return len(pending) > _BATCHES_AHEAD and codes > _CODES_AHEAD_PER_THREAD * threads

    with failure_deferred(batches) as readable, Pool(threads, cancel=stop.cancel) as pool:
        for batch in readable:
            work = settings.start(batch.native, detail)
            pending.append((batch, work, pool.share(partial(work.run, stop), min(threads, len(batch)))))
            while far_enough_ahead():
                yield finish_oldest()
        while pending:
            yield finish_oldest()
