"""Adds the classes and the finished classifications of other stores to one."""

from array import array
from collections.abc import Iterable, Sequence

from equicode import _core
from equicode.errors import StoreError
from equicode.store import records
from equicode.store.classes import Classes, Relabel, Row
from equicode.store.database import Database
from equicode.store.jobs import JobStatus, StoredJob, listing_rows, put_job, statuses, stored_jobs
from equicode.store.packing import pack, unpack
from equicode.store.runs import unfinished_runs


def describe_missing(status: JobStatus) -> str:
    """Such as "parts 2, 5 of 8 are missing or unfinished"."""
    if status.parts == 1:
        return "a classification is unfinished"
    shown = ", ".join(map(str, status.missing[:20])) + ", ..." * (len(status.missing) > 20)
    parts = (
        f"part {shown} of {status.parts} is"
        if len(status.missing) == 1
        else f"parts {shown} of {status.parts} are"
    )
    return f"{parts} missing or unfinished"


def require_whole(path: str, own: Sequence[StoredJob], sources: Iterable[Database]) -> None:
    """For a merge into the store at `path`, whose `own` jobs count only if parts of them arrive."""
    arriving: list[StoredJob] = []
    for source in sources:
        arriving += stored_jobs(source)
        if unfinished_runs(source):
            raise _refusal("a sifting is unfinished", source.path)
    touched = {(job.request, job.parts) for _, job, _ in arriving}
    own = [stored for stored in own if (stored.job.request, stored.job.parts) in touched]
    if gaps := [status for status in statuses([*own, *arriving]) if status.missing]:
        raise _refusal(describe_missing(gaps[0]), path)


def _refusal(cause: str, path: str) -> StoreError:
    return StoreError(f"nothing was merged, as {cause} (--incomplete merges what there is)", path)


def copy_store(target: Database, source: Database, relabel: Relabel) -> None:
    """The target must be open for writing, and `relabel` gives its forms. Nothing is committed."""
    source.check_pages()
    # Class i of the source has the number renumbered[i] in the target.
    renumbered = array("q", [0])
    for rows in Classes(source).pages():
        if rows[-1].id != len(renumbered) + len(rows) - 1:
            raise source.damaged("classes are missing")
        renumbered.extend(_add_rows(target, relabel(rows)))
    have = {job for _, job, finished in stored_jobs(target) if finished}
    for number, job, finished in stored_jobs(source):
        if finished and job not in have:
            state = pack(unpack(source, source.value("SELECT state FROM jobs WHERE id = ?", [number])))
            _copy_listings(
                target, put_job(target, job, finished=True, state=state), source, number, renumbered
            )


def _add_rows(target: Database, rows: Sequence[Row]) -> list[int]:
    def describe(i: int) -> tuple[int, bytes, records.Parameters]:
        return rows[i].order, rows[i].record, records.parameters(records.decode(rows[i].record))

    _core.checkpoint()
    return Classes(target).add([row.form for row in rows], describe)


def _copy_listings(
    target: Database, job: int, source: Database, source_job: int, renumbered: Sequence[int]
) -> None:
    for place, blob in listing_rows(source, source_job):
        codes = unpack(source, blob)
        theirs = Classes(source).by_number([number for number, _ in codes])
        numbers = [renumbered[number] for number, _ in codes]
        ours = Classes(target).by_number(numbers)
        listed = [bytes.fromhex(own) or theirs[number].record for number, own in codes]
        codes = [
            (number, "" if record == ours[number].record else record.hex())
            for number, record in zip(numbers, listed, strict=True)
        ]
        target.execute("INSERT INTO listings VALUES (?,?,?)", [job, place, pack(codes)])
