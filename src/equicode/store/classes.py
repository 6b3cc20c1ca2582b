"""The table of classes. Whole forms are compared; their digests only find candidates.

SQLite believes its trees, and a damaged one hides rows without any error. A writer checks the whole file
first. A reader checks just what its answer rests on.
"""

from collections.abc import Callable, Iterator, Sequence
from hashlib import blake2b
from itertools import pairwise
from typing import Any, NamedTuple
from zlib import crc32

from equicode import _core
from equicode.errors import StoreError
from equicode.kinds.base.forms import key_of
from equicode.kinds.base.objects import Object
from equicode.runtime.chance import Qualified
from equicode.store import records
from equicode.store.database import Database
from equicode.store.selection import Selection

# SQLite's limit on the values in one statement was once 999.
_AT_ONCE = 900
_INSERT = "INSERT INTO classes (id, digest, form, kind, q, n, k, hex_order, record, checksum)"
_INDEX = "classes INDEXED BY classes_by_digest"
# Digests are uniform, so a gap of so many times their mean distance has a chance of about e^-32.
_SUSPECT_GAP = 32
# One statement passes over at most so many classes, as signals and commits wait for it.
_SCANNED_AT_ONCE = 1 << 15
_ALL = Selection()

# Gives the group order, the record and the parameters of the object at an index.
Describe = Callable[[int], tuple[int, bytes, records.Parameters]]


class _CatalogEntry(NamedTuple):
    number: int  # From 1, in the order in which the classes were added.
    key: str
    order: int
    object: Object  # The first member that was added.


class CatalogEntry(Qualified, _CatalogEntry):
    """A class in a store. An `error_bound` applies to its key and its order."""


class Row(NamedTuple):
    id: int
    form: bytes
    order: int
    record: bytes
    error_bound: float | None

    def entry(self) -> CatalogEntry:
        entry = CatalogEntry(self.id, key_of(self.form), self.order, records.decode(self.record))
        return entry._resting_on(self.error_bound)


# Gives the same classes with the forms of another version.
Relabel = Callable[[list[Row]], list[Row]]


def digest_of(form: bytes) -> int:
    """The first 64 bits of the digest in its key."""
    return int.from_bytes(blake2b(form, digest_size=20).digest()[:8], signed=True)


def checksum_of(form: bytes, hex_order: str, record: bytes, error_bound: float | None = None) -> int:
    return crc32(form + hex_order.encode() + record + (error_bound.hex().encode() if error_bound else b""))


def in_groups(values: Sequence[int]) -> Iterator[tuple[str, Sequence[int]]]:
    """Placeholders and values, for conditions of the form `IN (...)`."""
    for start in range(0, len(values), _AT_ONCE):
        group = values[start : start + _AT_ONCE]
        yield ",".join("?" * len(group)), group


class Classes:
    def __init__(self, database: Database) -> None:
        self.database = database
        self._is_counted = self._are_bounds_counted = False

    def __len__(self) -> int:
        return int(self.database.value("SELECT max(id) FROM classes") or 0)

    def count(self) -> int:
        """The length, once the index has confirmed it. SQLite counts by the pages of that, which is quick."""
        with self.database.reading():
            count = len(self)
            if not (self._is_counted or self.database.is_checked):
                if self.database.scan("SELECT count(*) FROM classes")[0][0] != count:
                    raise self.database.damaged("its index and its table disagree in the number of classes")
                self._is_counted = True
            return count

    def find(self, form: bytes) -> Row | None:
        digest = digest_of(form)
        with self.database.reading():
            if (number := self.numbers([form], [digest]).get(form)) is not None:
                return self.by_number([number])[number]
            if not self.database.is_checked and not self._is_index_sound_around(digest):
                self.database.check_pages()
        return None

    def _is_index_sound_around(self, digest: int) -> bool:
        """Whether a search for this digest that finds nothing can be believed.

        If an entry is lost, the count shows it. A search that a wrong entry misleads ends beside that entry,
        which is out of order or contradicts its class. One that reaches a wrong page ends in a wide gap.
        """
        count = self.count()
        statement = f"SELECT digest, id FROM {_INDEX} WHERE digest {{}} ? ORDER BY digest {{}} LIMIT 2"
        below = self.database.rows(statement.format("<", "DESC"), [digest])[::-1]
        above = self.database.rows(statement.format(">=", "ASC"), [digest])
        rows = self.by_number([number for _, number in below + above])
        if any(own != digest_of(rows[number].form) for own, number in below + above):
            return False
        low, high = below[-1][0] if below else -(2**63), above[0][0] if above else 2**63
        return (
            all(first < second for first, second in pairwise([*below, (digest, 0), *above]))
            and digest < high
            and (high - low) * count < _SUSPECT_GAP * 2**64
        )

    def numbers(self, forms: Sequence[bytes], digests: Sequence[int]) -> dict[bytes, int]:
        """The numbers of the classes of those forms that are there."""
        found: dict[bytes, int] = {}
        for marks, group in in_groups(digests):
            found.update(self.database.rows(f"SELECT form, id FROM classes WHERE digest IN ({marks})", group))
        # Another form with the same digest is either a rare coincidence or damage.
        self.by_number([found.pop(form) for form in found.keys() - forms])
        return found

    def add(
        self, forms: Sequence[bytes], describe: Describe, error_bounds: Sequence[float | None] = ()
    ) -> list[int]:
        """The number of each form's class. Without `error_bounds`, all forms and orders are proved."""
        digests = list(map(digest_of, forms))
        numbers, last = self.numbers(forms, digests), len(self)
        rows, firsts = [], []
        for i, form in enumerate(forms):
            if form not in numbers:
                order, record, parameters = describe(i)
                numbers[form] = last = last + 1
                hex_order = f"{order:x}"
                checksum = checksum_of(form, hex_order, record)
                rows.append((last, digests[i], form, *parameters, hex_order, record, checksum))
                firsts.append(i)
        self.database.execute_many(f"{_INSERT} VALUES (?,?,?,?,?,?,?,?,?,?)", rows)
        found = [numbers[form] for form in forms]
        if any(error_bounds) or self.database.has_error_bounds():
            self._keep_surest(found, firsts, describe, error_bounds or [None] * len(forms))
        return found

    def _keep_surest(
        self, numbers: list[int], firsts: list[int], describe: Describe, bounds: Sequence[float | None]
    ) -> None:
        """A class has the order and the bound of the member that was labelled with the least bound."""
        unproved = self.by_number([numbers[i] for i in firsts if bounds[i]])
        for i in firsts:
            if bounds[i]:
                self._rewrite(unproved[numbers[i]]._replace(error_bound=bounds[i]))
        if not self.database.has_error_bounds():
            return
        for marks, group in in_groups(numbers):
            unproved |= self._rows(f"id IN ({marks}) AND error_bound IS NOT NULL", group)
        for i, number in enumerate(numbers):
            if number in unproved and (bounds[i] or 0) < (unproved[number].error_bound or 0):
                unproved[number] = unproved[number]._replace(order=describe(i)[0], error_bound=bounds[i])
                self._rewrite(unproved[number])

    def unproved(self) -> dict[records.Parameters, tuple[int, float]]:
        """How many classes of each set of parameters rest on an error bound, and the largest of those."""
        if not self.database.has_error_bounds():
            return {}
        if not (self._are_bounds_counted or self.database.is_checked):
            # A class that their index has lost would pass for proved.
            in_index = (
                "SELECT count(*) FROM classes INDEXED BY unproved_classes WHERE error_bound IS NOT NULL"
            )
            if self.database.scan(f"SELECT count(error_bound) - ({in_index}) FROM classes") != [(0,)]:
                raise self.database.damaged("its index and its table disagree on the unproved classes")
            self._are_bounds_counted = True
        rows = self.database.scan(
            "SELECT kind, q, n, k, count(*), max(error_bound) FROM classes"
            " WHERE error_bound IS NOT NULL GROUP BY 1, 2, 3, 4"
        )
        if not all(isinstance(row[5], float) for row in rows):
            raise self.database.damaged("an error bound is no number")
        return {row[:4]: row[4:] for row in rows}

    def error_bound(self) -> float | None:
        return max((bound for _, bound in self.unproved().values()), default=None)

    def replace_forms(self, rows: Sequence[Row]) -> None:
        """Gives classes other forms. They keep their numbers, so all that refers to them stays true."""
        for row in rows:
            other = self.numbers([row.form], [digest_of(row.form)]).get(row.form, row.id)
            if other != row.id and self.database.has_error_bounds():
                cause = f"an error bound let one class be stored twice, as {other} and {row.id}"
                raise StoreError(f"{cause}; merge into a new store with --form-version", self.database.path)
            if other != row.id:
                raise RuntimeError("internal error: two classes have one form")
            self._rewrite(row)

    def _rewrite(self, row: Row) -> None:
        number, form, order, record, bound = row
        self.database.execute(
            "UPDATE classes SET digest = ?, form = ?, hex_order = ?, checksum = ? WHERE id = ?",
            [digest_of(form), form, f"{order:x}", checksum_of(form, f"{order:x}", record, bound), number],
        )
        if bound:
            self.database.allow_error_bounds()
        if self.database.has_error_bounds():
            self.database.execute("UPDATE classes SET error_bound = ? WHERE id = ?", [bound, number])

    def _select(self, condition: str, values: Sequence[int], extra: str = "1") -> list[Any]:
        """The arguments of `_checked`, then the parameters, and then the value of `extra`."""
        with self.database.reading():
            bound = "error_bound" if self.database.has_error_bounds() else "NULL"
            columns = f"id, form, hex_order, record, {bound}, checksum, kind, q, n, k, {extra}"
            return self.database.rows(f"SELECT {columns} FROM classes WHERE {condition}", values)

    def _rows(self, condition: str, values: Sequence[int]) -> dict[int, Row]:
        return {row[0]: self._checked(*row[:6]) for row in self._select(condition, values)}

    def by_number(self, numbers: Sequence[int]) -> dict[int, Row]:
        found: dict[int, Row] = {}
        for marks, group in in_groups(numbers):
            found |= self._rows(f"id IN ({marks})", group)
        if missing := set(numbers) - found.keys():
            raise self.database.damaged(f"class {min(missing)} is missing")
        return found

    def pages(self, selection: Selection = _ALL) -> Iterator[list[Row]]:
        """The selected classes in order, also those added meanwhile. No lock is held between pages."""
        last, size = 0, 1
        condition = f"id > ? AND id <= ? AND ({selection.wanted} OR ({selection.trusted}) IS NOT 1)"
        while last < (end := min(self.count(), last + _SCANNED_AT_ONCE)):
            _core.checkpoint()
            stored = self._select(f"{condition} ORDER BY id LIMIT ?", [last, end, size], selection.wanted)
            end = stored[-1][0] if len(stored) == size else end
            self._require_all(last, end, [row[0] for row in stored])
            page, last = [], end
            for values in stored:
                row = self._checked(*values[:6])
                if selection.checks_parameters and values[6:10] != records.parameters_of_record(
                    row.record, row.form
                ):
                    raise self.database.damaged(f"class {row.id} is filed under other parameters")
                if values[10]:
                    page.append(row)
            if page:
                yield page
            largest = max((len(row[1]) + len(row[3]) for row in stored), default=1 << 22)
            size = max(1, min(2 * size, 1024, (1 << 22) // largest))

    def _require_all(self, last: int, end: int, read: list[int]) -> None:
        """Each class after the `last` up to the `end` must be there once. Some of those were `read`."""
        count = end - last
        statement = "SELECT count(*), total(id - ?1) FROM classes WHERE id > ?1 AND id <= ?2"
        if not (
            all(first < second for first, second in pairwise([last, *read, end + 1]))
            and self.database.rows(statement, [last, end]) == [(count, count * (count + 1) // 2)]
        ):
            raise self.database.damaged(f"classes between {last + 1} and {end} are missing")

    def _checked(
        self, number: int, form: object, hex_order: object, record: object, bound: object, checksum: object
    ) -> Row:
        if (
            not (isinstance(form, bytes) and isinstance(hex_order, str) and isinstance(record, bytes))
            or not isinstance(bound, float | None)
            or checksum_of(form, hex_order, record, bound) != checksum
        ):
            raise self.database.damaged(f"class {number} fails its checksum")
        return Row(number, form, int(hex_order, 16), record, bound)
