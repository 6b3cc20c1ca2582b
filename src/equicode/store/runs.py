"""Sifting into a store.

The input comes in batches. With each batch's new classes the store commits the numbers of all its classes,
under a fingerprint of the whole input so far. A run that starts again skips the batches whose fingerprints
are there, so it can never take other input for the old.
"""

from collections.abc import Iterable, Iterator, Sequence
from hashlib import blake2b
from itertools import chain

from equicode import _core
from equicode.kinds.base.objects import Object
from equicode.kinds.batches import Batch, Work, error_bound_at, order_at
from equicode.store import records
from equicode.store.classes import Classes, Row, in_groups
from equicode.store.database import Database
from equicode.store.packing import pack, unpack

# Of one batch: the number of each object's class; and for each class that is first met there, the index of
# that object and whether the store lacked the class.
Outcome = tuple[Sequence[int], Iterable[tuple[int, bool]]]


def forget_run(database: Database, run: int) -> None:
    """For a run whose results have all been delivered. Its classes no longer count as new."""
    database.execute("DELETE FROM units WHERE run = ?", [run])


def unfinished_runs(database: Database) -> int:
    return int(database.value("SELECT count(*) FROM units WHERE place = 0"))


class StoredTable:
    """The table of classes for one run. The database must be open for writing."""

    def __init__(self, database: Database, equivalence: str, allowed_error: float) -> None:
        self._database = database
        self._classes = Classes(database)
        self._equivalence = equivalence
        self._allowed_error = allowed_error
        self._unproved = self._classes.unproved()
        self.run: int = (database.value("SELECT max(run) FROM units") or 0) + 1
        # Classes that this run adds are first met in the order of their numbers. Those that the store had
        # before come in any order, so a temporary table lists the ones met so far.
        self._inherited = self._latest = len(self._classes)
        database.execute("CREATE TEMP TABLE IF NOT EXISTS met (id INTEGER PRIMARY KEY)")
        database.execute("DELETE FROM met")
        self._fingerprint = b""
        self._units = 0
        self.classes = self.new = 0

    def replay(self, batches: Iterator[Batch]) -> tuple[Iterator[tuple[Batch, Outcome]], Iterator[Batch]]:
        """The batches that an earlier attempt finished, with their outcomes; and after those, the rest."""
        first_unknown: list[Batch] = []

        def known() -> Iterator[tuple[Batch, Outcome]]:
            for batch in batches:
                fingerprint = self._next_fingerprint(records.of_batch(batch))
                blob = self._database.value("SELECT classes FROM units WHERE fingerprint = ?", [fingerprint])
                if blob is None:
                    first_unknown.append(batch)
                    break
                self._fingerprint = fingerprint
                self._units += 1
                before, numbers = unpack(self._database, blob)
                _core.checkpoint()
                yield batch, (numbers, self._firsts(numbers, before))
            self._join_or_branch()

        return known(), chain(first_unknown, batches)

    def _join_or_branch(self) -> None:
        """Continues an earlier run if all its batches were replayed. Otherwise copies the common ones."""
        runs = self._database.rows(
            "SELECT run, (SELECT max(place) FROM units WHERE run = last.run) = place AS is_whole"
            " FROM units AS last WHERE fingerprint = ? ORDER BY is_whole DESC",
            [self._fingerprint],
        )
        if runs and runs[0][1]:
            self.run = runs[0][0]
        elif runs:
            self._database.execute(
                "INSERT INTO units SELECT ?, place, fingerprint, classes FROM units"
                " WHERE run = ? AND place < ?",
                [self.run, runs[0][0], self._units],
            )

    def add(self, batch: Batch, work: Work) -> Outcome:
        encoded, forms = records.of_batch(batch), list(map(work.form, range(len(batch))))

        def describe(i: int) -> tuple[int, bytes, records.Parameters]:
            return (
                order_at(work, i, batch, self._equivalence),
                encoded[i],
                records.parameters_in_batch(batch, i, forms[i]),
            )

        allowed = self._allowed_error
        bounds = [error_bound_at(work, i, allowed) for i in range(len(batch))] if allowed else []
        before, numbers = len(self._classes), self._classes.add(forms, describe, bounds)
        self._fingerprint = self._next_fingerprint(encoded)
        unit = [self.run, self._units, self._fingerprint, pack([before, numbers])]
        self._database.execute("INSERT INTO units VALUES (?,?,?,?)", unit)
        self._units += 1
        if self._database.is_commit_due():
            self._database.commit()
        return numbers, self._firsts(numbers, before)

    def _next_fingerprint(self, encoded: Sequence[bytes]) -> bytes:
        """Records say where they end, so joining them loses nothing."""
        return blake2b(self._fingerprint + b"".join(encoded), digest_size=32).digest()

    def _firsts(self, numbers: Sequence[int], before: int) -> list[tuple[int, bool]]:
        """Where classes are first met in a batch. The store had `before` classes when it first came."""
        unmet = {number for number in numbers if number <= self._inherited}
        for marks, group in in_groups(list(unmet)):
            unmet.difference_update(*self._database.rows(f"SELECT id FROM met WHERE id IN ({marks})", group))
        self._database.execute_many("INSERT INTO met VALUES (?)", [(number,) for number in unmet])
        firsts = []
        for i, number in enumerate(numbers):
            if number > self._latest or number in unmet:
                self._latest = max(self._latest, number)
                unmet.discard(number)
                firsts.append((i, number > before))
        self.classes += len(firsts)
        self.new += sum(is_new for _, is_new in firsts)
        return firsts

    def novelty_bound(self, source: Object) -> float | None:
        """The store may have had the class of this object under a wrong form, with that chance for each."""
        rivals = self._unproved.get(records.parameters(source)) if self._unproved else None
        return None if rivals is None else rivals[1]

    def recall(self, number: int) -> Row:
        return self._classes.by_number([number])[number]
