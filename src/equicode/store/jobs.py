"""Classifications in a store: what each has found, what is left of it, and the codes that it listed."""

import json
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from heapq import merge
from typing import Any, NamedTuple
from zlib import crc32

from equicode.store import records
from equicode.store.classes import Classes
from equicode.store.database import Database
from equicode.store.packing import pack, unpack
from equicode.store.totals import YIELDS, Slice, Totals


class Job(NamedTuple):
    """Two jobs are the same if their first four fields are."""

    request: str  # JSON that says all that decides the codes and their order.
    yields: str
    part: int
    parts: int
    search: str  # What else the trees depend on. Only jobs that agree in it can be resumed or combined.


class StoredJob(NamedTuple):
    id: int
    job: Job
    finished: bool


class JobStatus(NamedTuple):
    """A classification in a store, over all its parts."""

    request: dict[str, Any]
    yields: str  # "counts", "orders" or "codes".
    parts: int
    missing: list[int]  # The parts that are absent or unfinished.


def _checksum(job: Job, finished: bool) -> int:
    return crc32(" ".join(map(str, [*job, bool(finished)])).encode(errors="replace"))


def stored_jobs(database: Database, request: str | None = None) -> list[StoredJob]:
    rows = database.rows(
        "SELECT id, request, yield, part, parts, search, finished, checksum FROM jobs"
        " WHERE request = coalesce(?, request) ORDER BY id",
        [request],
    )
    if any(_checksum(Job(*row[1:6]), row[6]) != row[7] for row in rows):
        raise database.damaged("a job fails its checksum")
    return [StoredJob(row[0], Job(*row[1:6]), bool(row[6])) for row in rows]


def families(jobs: Sequence[StoredJob]) -> dict[Job, dict[int, int]]:
    """For each set of parts that belong together, named by its part 0, the numbers of the finished ones."""
    found: dict[Job, dict[int, int]] = defaultdict(dict)
    for number, job, finished in jobs:
        found[job._replace(part=0)].update({job.part: number} if finished else {})
    # A part that has listed codes also serves for counting them, and so on along YIELDS.
    for job, done in found.items():
        for more in YIELDS[YIELDS.index(job.yields) + 1 :]:
            done.update(found.get(job._replace(yields=more), {}))
    return found


def statuses(jobs: Sequence[StoredJob]) -> list[JobStatus]:
    return [
        JobStatus(
            json.loads(job.request), job.yields, job.parts, [i for i in range(job.parts) if i not in done]
        )
        for job, done in families(jobs).items()
    ]


def finished_jobs(database: Database, wanted: Job) -> list[int]:
    """Finished jobs that together answer the wanted one, or none. They may hold more than it asks for."""
    for job, done in families(stored_jobs(database, wanted.request)).items():
        if job.yields not in YIELDS[YIELDS.index(wanted.yields) :]:
            continue
        if wanted.parts == 1 and len(done) == job.parts:
            return list(done.values())
        if (job.parts, job.search) == (wanted.parts, wanted.search) and wanted.part in done:
            return [done[wanted.part]]
    return []


def _state(database: Database, number: int) -> Any:
    return unpack(database, database.value("SELECT state FROM jobs WHERE id = ?", [number]))


def totals_of(database: Database, numbers: Sequence[int]) -> Totals:
    totals = Totals()
    for number in numbers:
        totals.add_json(_state(database, number)["totals"])
    return totals


def listing_rows(database: Database, number: int) -> Iterator[tuple[bytes, bytes]]:
    """Places and packed codes, in order. A code is its class's number, and its record if that differs."""
    place = b""
    statement = "SELECT place, codes FROM listings WHERE job = ? AND place > ? ORDER BY place LIMIT 4"
    while rows := database.rows(statement, [number, place]):
        if not all(isinstance(own, bytes) and own > place for own, _ in rows):
            raise database.damaged("the codes of a classification are out of order")
        yield from rows
        place = rows[-1][0]


def listed_codes(database: Database, numbers: Sequence[int], count: int) -> Iterator[tuple[Any, int]]:
    """The `count` codes that these jobs listed, in the order of one walk, each with its group's order."""
    for _, blob in merge(*(listing_rows(database, number) for number in numbers)):
        codes = unpack(database, blob)
        rows = Classes(database).by_number([number for number, _ in codes])
        count -= len(codes)
        for number, own in codes:
            yield records.decode(bytes.fromhex(own) or rows[number].record), rows[number].order
    if count:
        raise database.damaged("a classification lists another number of codes than it counted")


def put_job(database: Database, job: Job, *, finished: bool, state: bytes) -> int:
    """Writes the job, replacing an earlier record of the same one, and returns its number."""
    for number, other, _ in stored_jobs(database, job.request):
        if other[:4] == job[:4]:
            database.execute("DELETE FROM listings WHERE job = ?", [number])
            database.execute("DELETE FROM jobs WHERE id = ?", [number])
    cursor = database.execute(
        "INSERT INTO jobs VALUES (NULL,?,?,?,?,?,?,?,?)", [*job, finished, _checksum(job, finished), state]
    )
    return cursor.lastrowid or 0


class Journal:
    """Keeps one job's results together with what is left of it. The database must be open for writing."""

    def __init__(self, database: Database, job: Job, q: int) -> None:
        self._database = database
        self._job = job
        self._q = q
        same = [stored.id for stored in stored_jobs(database, job.request) if stored.job == job]
        fresh = pack({"totals": Totals().to_json(), "pending": None})
        self.number = same[0] if same else put_job(database, job, finished=False, state=fresh)
        self.totals = totals_of(database, [self.number])
        # The work that was left when the job was last saved, or None if it has just begun.
        self.pending: Any = _state(database, self.number)["pending"]

    def record(self, tree: int, found: Slice) -> None:
        self.totals.add(found)
        if not found.codes:
            return
        own = [records.encode_code(self._q, n, entries, None) for (n, _), _, entries in found.codes]
        classes = Classes(self._database)
        before = len(classes)
        numbers = classes.add(
            found.forms, lambda i: (found.codes[i][1], own[i], ("code", self._q, *found.codes[i][0]))
        )
        codes = [
            (number, "" if number > before else record.hex())
            for number, record in zip(numbers, own, strict=True)
        ]
        place = tree.to_bytes(4) + found.place
        self._database.execute("INSERT INTO listings VALUES (?,?,?)", [self.number, place, pack(codes)])

    def save(self, pending: Callable[[], object], *, finished: bool = False) -> None:
        """Commits, if it is time to."""
        if finished or self._database.is_commit_due():
            start = time.monotonic()
            state = pack({"totals": self.totals.to_json(), "pending": pending()})
            self._database.execute(
                "UPDATE jobs SET finished = ?, checksum = ?, state = ? WHERE id = ?",
                [finished, _checksum(self._job, finished), state, self.number],
            )
            self._database.commit(start)
