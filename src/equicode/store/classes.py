"""The table of classes. Whole forms are compared; their digests only find candidates.

SQLite believes its trees, and a damaged one hides rows without any error. A writer checks the whole file
first. A reader checks just what its answer rests on.
"""

from collections.abc import Callable, Iterator, Sequence
from hashlib import blake2b
from itertools import pairwise
from typing import NamedTuple
from zlib import crc32

from equicode import _core
from equicode.kinds.base.forms import key_of
from equicode.kinds.base.objects import Object
from equicode.store import records
from equicode.store.database import Database

# SQLite's limit on the values in one statement was once 999.
_AT_ONCE = 900
_COLUMNS = "id, form, hex_order, record, checksum"
_INDEX = "classes INDEXED BY classes_by_digest"
# Digests are uniform, so a gap of so many times their mean distance has a chance of about e^-32.
_SUSPECT_GAP = 32

# Gives the group order, the record and the parameters of the object at an index.
Describe = Callable[[int], tuple[int, bytes, records.Parameters]]


class CatalogEntry(NamedTuple):
    """A class in a store."""

    number: int  # From 1, in the order in which the classes were added.
    key: str
    order: int
    object: Object  # The first member that was added.


class Row(NamedTuple):
    id: int
    form: bytes
    order: int
    record: bytes

    def entry(self) -> CatalogEntry:
        return CatalogEntry(self.id, key_of(self.form), self.order, records.decode(self.record))


# Gives the same classes with the forms of another version.
Relabel = Callable[[list[Row]], list[Row]]


def digest_of(form: bytes) -> int:
    """The first 64 bits of the digest in its key."""
    return int.from_bytes(blake2b(form, digest_size=20).digest()[:8], signed=True)


def checksum_of(form: bytes, hex_order: str, record: bytes) -> int:
    return crc32(form + hex_order.encode() + record)


def in_groups(values: Sequence[int]) -> Iterator[tuple[str, Sequence[int]]]:
    """Placeholders and values, for conditions of the form `IN (...)`."""
    for start in range(0, len(values), _AT_ONCE):
        group = values[start : start + _AT_ONCE]
        yield ",".join("?" * len(group)), group


class Classes:
    def __init__(self, database: Database) -> None:
        self.database = database
        self._is_counted = False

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

    def add(self, forms: Sequence[bytes], describe: Describe) -> list[int]:
        """The number of each form's class. `describe` is asked about the first of each new one."""
        digests = list(map(digest_of, forms))
        numbers, last = self.numbers(forms, digests), len(self)
        rows = []
        for i, form in enumerate(forms):
            if form not in numbers:
                order, record, parameters = describe(i)
                numbers[form] = last = last + 1
                hex_order = f"{order:x}"
                checksum = checksum_of(form, hex_order, record)
                rows.append((last, digests[i], form, *parameters, hex_order, record, checksum))
        self.database.execute_many("INSERT INTO classes VALUES (?,?,?,?,?,?,?,?,?,?)", rows)
        return [numbers[form] for form in forms]

    def replace_forms(self, rows: Sequence[Row]) -> None:
        """Gives classes other forms. They keep their numbers, so all that refers to them stays true."""
        for number, form, order, record in rows:
            if self.numbers([form], [digest_of(form)]):
                raise RuntimeError("internal error: two classes have one form")
            checksum = checksum_of(form, f"{order:x}", record)
            self.database.execute(
                "UPDATE classes SET digest = ?, form = ?, checksum = ? WHERE id = ?",
                [digest_of(form), form, checksum, number],
            )

    def by_number(self, numbers: Sequence[int]) -> dict[int, Row]:
        found = {
            row[0]: self._checked(*row)
            for marks, group in in_groups(numbers)
            for row in self.database.rows(f"SELECT {_COLUMNS} FROM classes WHERE id IN ({marks})", group)
        }
        if missing := set(numbers) - found.keys():
            raise self.database.damaged(f"class {min(missing)} is missing")
        return found

    def pages(
        self, *, check_parameters: bool = False
    ) -> Iterator[tuple[list[Row], list[records.Parameters]]]:
        """All classes in order, also those that are added meanwhile. No lock is held between pages.

        No checksum covers the parameters, so to check them they are worked out again.
        """
        last, size = 0, 1
        statement = f"SELECT {_COLUMNS}, kind, q, n, k FROM classes WHERE id > ? ORDER BY id LIMIT ?"
        while last < self.count():
            stored = self.database.rows(statement, [last, size])
            rows, filed = [self._checked(*row[:5]) for row in stored], [row[5:] for row in stored]
            if not rows:
                raise self.database.damaged(f"class {last + 1} is missing")
            for row, parameters in zip(rows, filed, strict=True):
                if row.id != (last := last + 1):
                    raise self.database.damaged(f"class {last} is missing")
                if check_parameters and parameters != records.parameters_of_record(row.record, row.form):
                    raise self.database.damaged(f"class {last} is filed under other parameters")
            _core.checkpoint()
            yield rows, filed
            largest = max(len(row.record) + len(row.form) for row in rows)
            size = max(1, min(2 * size, 1024, (1 << 22) // largest))

    def _checked(self, number: int, form: object, hex_order: object, record: object, checksum: object) -> Row:
        if (
            not (isinstance(form, bytes) and isinstance(hex_order, str) and isinstance(record, bytes))
            or checksum_of(form, hex_order, record) != checksum
        ):
            raise self.database.damaged(f"class {number} fails its checksum")
        return Row(number, form, int(hex_order, 16), record)
