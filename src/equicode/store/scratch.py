"""Temporary tables on disk, for siftings that have no store. SQLite removes their files."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from equicode import _core
from equicode.errors import LimitReached
from equicode.store.classes import in_groups
from equicode.store.waiting import interruptibly

_PAGE = 4096


def _no_room(cause: object) -> LimitReached:
    return LimitReached(f"cannot write a temporary file ({cause}); TMPDIR says where it goes")


@contextmanager
def writing_temporary_file() -> Iterator[None]:
    """Names a failure as one of a temporary file, since it would otherwise be blamed on the output."""
    try:
        yield
    except TimeoutError:
        raise
    except OSError as error:
        raise _no_room(error.strerror) from None


class _Scratch:
    def __init__(self, *schema: str) -> None:
        self._connection = sqlite3.connect("", check_same_thread=False)
        with self._on_disk():
            for statement in ("PRAGMA journal_mode = OFF", "PRAGMA cache_size = -4096", *schema):
                self._connection.execute(statement)

    def __del__(self) -> None:
        self._connection.close()

    @contextmanager
    def _on_disk(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.OperationalError as error:
            raise _no_room(error) from None


class SpilledForms(_Scratch):
    """Goes on from a table in memory. Whole forms are compared; their hashes only find candidates."""

    def __init__(self, table: _core.ClassTable) -> None:
        super().__init__(
            "CREATE TABLE forms (id INTEGER PRIMARY KEY, hash, form)", "CREATE INDEX by_hash ON forms (hash)"
        )
        self._size = 0
        for start in range(0, len(table), _PAGE):
            self._insert([table.form(i) for i in range(start, min(start + _PAGE, len(table)))])

    def __len__(self) -> int:
        return self._size

    def add_forms(self, forms: list[bytes]) -> list[int]:
        numbers: dict[bytes, int] = {}
        with self._on_disk():
            for marks, hashes in in_groups(list(map(hash, forms))):
                numbers.update(
                    self._connection.execute(f"SELECT form, id FROM forms WHERE hash IN ({marks})", hashes)
                )
        fresh = [form for form in dict.fromkeys(forms) if form not in numbers]
        numbers.update((form, self._size + i) for i, form in enumerate(fresh))
        self._insert(fresh)
        return [numbers[form] for form in forms]

    def _insert(self, forms: list[bytes]) -> None:
        rows = [(self._size + i, hash(form), form) for i, form in enumerate(forms)]
        with self._on_disk():
            self._connection.executemany("INSERT INTO forms VALUES (?,?,?)", rows)
        self._size += len(forms)


class Members(_Scratch):
    """The positions of all objects, by their classes."""

    def __init__(self) -> None:
        super().__init__("CREATE TABLE members (position INTEGER PRIMARY KEY, class)")

    def add(self, first_position: int, numbers: Sequence[int]) -> None:
        with self._on_disk():
            self._connection.executemany(
                "INSERT INTO members VALUES (?,?)", enumerate(numbers, first_position)
            )

    def by_class(self) -> Iterator[tuple[int, ...]]:
        """The positions of the members of each class, in the order of the first members."""
        with self._on_disk():
            statement = "SELECT group_concat(position) FROM members GROUP BY class ORDER BY min(position)"
            for (positions,) in interruptibly(self._connection, lambda: self._connection.execute(statement)):
                yield tuple(sorted(map(int, positions.split(","))))
