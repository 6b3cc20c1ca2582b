"""Canonises batches on a cluster and returns them in order."""

import time
from collections import deque
from collections.abc import Generator, Iterator

from equicode import _core
from equicode.engine.executors.cluster import SHORT_SLICE_SECONDS, SLICE_SECONDS, Cluster, Scheduler
from equicode.engine.settings import Settings, checked_form_version
from equicode.kinds.batches import Batch, batches, failure_deferred
from equicode.runtime.limits import stop_after
from equicode.store import records

# A form, the factors of a group order, generators, and whether they rest on chance.
Result = tuple[bytes, list[int], list[bytes], bool]

# Results wait for those before them, so reading may not run far ahead.
_BATCHES_PER_TASK = 4


class RemoteWork:
    """Answers like a finished Canonization."""

    def __init__(self, batch: Batch) -> None:
        self.batch = batch
        self.records = records.of_batch(batch)
        self.results: dict[int, Result] = {}

    def form(self, index: int) -> bytes:
        return self.results[index][0]

    def order_factors(self, index: int) -> list[int]:
        return self.results[index][1]

    def moves(self, index: int) -> list[bytes]:
        return self.results[index][2]

    def rests_on_chance(self, index: int) -> bool:
        return self.results[index][3]


def _canonize_some(encoded: list[bytes], settings: Settings, detail: str, seconds: float) -> list[Result]:
    """On a worker: as many of the first objects as there is time for, in batches that start small."""
    stop, end = stop_after(None), time.monotonic() + seconds
    results: list[Result] = []
    for batch in batches(map(records.decode, encoded), settings.equivalence):
        work = settings.start(batch.native, _core.Detail[detail])
        work.run(stop)
        for i in range(len(batch)):
            factors, moves = ([], []) if detail == "forms" else (work.order_factors(i), work.moves(i))
            results.append((work.form(i), factors, moves, work.rests_on_chance(i)))
        if time.monotonic() > end:
            break
    return results


def canonize_remotely(
    source: Iterator[Batch],
    settings: Settings,
    detail: _core.Detail,
    scheduler: Scheduler,
    stop: _core.Stop,
) -> Generator[tuple[Batch, RemoteWork], None, None]:
    """What a task leaves undone is shared among the idle workers."""
    # Workers may be other builds, whose forms agree only under a form version.
    settings = settings._replace(form_version=checked_form_version(settings.form_version))
    waiting: deque[RemoteWork] = deque()
    with failure_deferred(source) as readable, Cluster(scheduler, stop) as cluster:

        def submit(work: RemoteWork, indices: range) -> None:
            seconds = SLICE_SECONDS if 2 * cluster.busy >= cluster.capacity() else SHORT_SLICE_SECONDS
            encoded = work.records[indices.start : indices.stop]
            cluster.submit((work, indices), _canonize_some, encoded, settings, detail.name, seconds)

        while True:
            while cluster.busy < cluster.capacity() and len(waiting) < _BATCHES_PER_TASK * cluster.capacity():
                if (batch := next(readable, None)) is None:
                    break
                waiting.append(RemoteWork(batch))
                submit(waiting[-1], range(len(batch)))
            if not waiting:
                break
            if outcome := cluster.receive():
                (work, indices), results = outcome
                work.results.update(zip(indices, results, strict=False))
                rest = indices[len(results) :]
                size = max(-(-len(rest) // max(cluster.capacity() - cluster.busy, 1)), 1)
                for start in range(0, len(rest), size):
                    submit(work, rest[start : start + size])
            while waiting and len(waiting[0].results) == len(waiting[0].batch):
                yield waiting[0].batch, waiting.popleft()
