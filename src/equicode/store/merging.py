"""Adds the classes and the finished classifications of other stores to one."""

from array import array
from collections.abc import Sequence

from equicode.store import records
from equicode.store.classes import Classes, Relabel, Row
from equicode.store.database import Database
from equicode.store.jobs import listing_rows, put_job, stored_jobs
from equicode.store.packing import pack, unpack


def copy_store(target: Database, source: Database, relabel: Relabel) -> None:
    """The target must be open for writing, and `relabel` gives its forms. Nothing is committed."""
    with source.reading():
        source.check_pages()
        # Class i of the source has the number renumbered[i] in the target.
        renumbered = array("q", [0])
        for rows in Classes(source).pages():
            renumbered.extend(_add_rows(target, relabel(rows)))
        _copy_jobs(target, source, renumbered)


def _copy_jobs(target: Database, source: Database, renumbered: Sequence[int]) -> None:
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

    return Classes(target).add([row.form for row in rows], describe, [row.error_bound for row in rows])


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
