"""One SQLite file: its schema, its lock and its transactions.

The header says that the file is ours and which schema it has, so a foreign or newer file is refused before
SQLite sees it. A rollback journal, unlike a write-ahead log, works on network file systems and leaves one
file.
"""

import os
import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from typing import Any
from urllib.parse import quote

from equicode import _core
from equicode.errors import StoreError
from equicode.store.waiting import interruptibly

SCHEMA_VERSION = 1

_MAGIC = b"SQLite format 3\0"
_APPLICATION = b"EQCD"
_SCHEMA = (
    "CREATE TABLE meta (name TEXT PRIMARY KEY, value NOT NULL)",
    # Numbers ascend from 1 without gaps.
    """CREATE TABLE classes (
        id INTEGER PRIMARY KEY, digest INTEGER NOT NULL, form BLOB NOT NULL,
        kind TEXT NOT NULL, q INTEGER, n INTEGER, k INTEGER,
        hex_order TEXT NOT NULL, record BLOB NOT NULL, checksum INTEGER NOT NULL)""",
    "CREATE INDEX classes_by_digest ON classes (digest)",
    # The classes of each stretch of the input of unfinished siftings, in order.
    """CREATE TABLE units (
        run INTEGER, place INTEGER, fingerprint BLOB, classes BLOB, PRIMARY KEY (run, place))""",
    "CREATE INDEX units_by_fingerprint ON units (fingerprint)",
    # Classifications, and the codes that they listed at each place of their trees.
    """CREATE TABLE jobs (
        id INTEGER PRIMARY KEY, request TEXT NOT NULL, yield TEXT NOT NULL,
        part INTEGER NOT NULL, parts INTEGER NOT NULL, search TEXT NOT NULL,
        finished INTEGER NOT NULL, checksum INTEGER NOT NULL, state BLOB NOT NULL,
        UNIQUE (request, yield, part, parts))""",
    "CREATE TABLE listings (job INTEGER, place BLOB, codes BLOB NOT NULL, PRIMARY KEY (job, place))",
)
# SQLite quotes a damaged schema in its message, which then need not be UTF-8.
_FAILURES = (sqlite3.Error, UnicodeDecodeError)
_PATIENCE_SECONDS = 3
_CACHE_BYTES = 256 << 20
# A commit waits this long at least, and so many times as long as the one before took.
_SECONDS_BETWEEN_COMMITS = 0.2
_WORK_PER_COMMIT = 40
_LONGEST_WAIT_SECONDS = 60

# The real paths that this process is writing. Closing any other handle on such a file would drop its lock.
_being_written: set[str] = set()


def cache_pragma() -> str:
    """The cache holds the index of ten million classes, or a quarter of what a memory limit leaves."""
    spare = _core.spare_memory()
    size = _CACHE_BYTES if spare is None else min(_CACHE_BYTES, spare // 4)
    return f"PRAGMA cache_size = -{max(size >> 10, 256)}"


class Database:
    """An open store. Every failure of SQLite comes out as a StoreError."""

    def __init__(
        self, path: str | os.PathLike[str], settings: dict[str, object] | None, *, read_only: bool = False
    ) -> None:
        """An absent or empty file is created with those `settings`; without any, it must be a store."""
        self.path = os.fspath(path)
        self._real_path = os.path.realpath(path)
        self._read_only = read_only
        self._is_checked = False
        self._next_commit = 0.0
        self._require_idle()
        is_new = _check_header(self.path, may_be_new=settings is not None)
        with ExitStack() as resources:
            self._connect(resources, self.path, "ro" if read_only else "rwc" if is_new else "rw")
            if read_only and self._needs_rollback():
                self._connect(resources, self._copy_with_journal(resources), "rw")
            self.execute("PRAGMA trusted_schema = OFF")
            self.execute(cache_pragma())
            if settings is not None and not self.value("SELECT count(*) FROM sqlite_master"):
                self._create(settings)
            self._resources = resources.pop_all()

    def close(self) -> None:
        """What is not committed is dropped."""
        self._resources.close()

    def copy_to(self, path: str) -> None:
        """Writes a new file with the same contents."""
        self.execute("BEGIN")
        try:
            # Reading takes the lock, or fails. The backup itself would wait for a writer for ever.
            self.value("SELECT count(*) FROM sqlite_master")
            with closing(sqlite3.connect(path)) as copy:
                self._connection.backup(copy, pages=1024, progress=lambda *_: _core.checkpoint())
        except sqlite3.Error as error:
            raise StoreError(f"cannot write a copy of the store ({error})", self.path) from None
        finally:
            self._connection.rollback()

    def damaged(self, how: object) -> StoreError:
        return StoreError(f"the store is damaged ({how})", self.path)

    @contextmanager
    def translating(self) -> Iterator[None]:
        try:
            yield
        except _FAILURES as error:
            raise self._translated(error) from None

    def execute(self, statement: str, values: Sequence[object] = ()) -> sqlite3.Cursor:
        try:
            return self._connection.execute(statement, values)
        except _FAILURES as error:
            raise self._translated(error) from None

    def execute_many(self, statement: str, rows: Sequence[Sequence[object]]) -> None:
        with self.translating():
            self._connection.executemany(statement, rows)

    def rows(self, statement: str, values: Sequence[object] = ()) -> list[Any]:
        with self.translating():
            return self._connection.execute(statement, values).fetchall()

    def scan(self, statement: str, values: Sequence[object] = ()) -> list[Any]:
        """The rows of a statement that may have to read the whole file."""
        return interruptibly(self._connection, lambda: self.rows(statement, values))

    def value(self, statement: str, values: Sequence[object] = ()) -> Any:
        """The first of the first row, or None."""
        rows = self.rows(statement, values)
        return rows[0][0] if rows else None

    def setting(self, name: str) -> Any:
        value = self.value("SELECT value FROM meta WHERE name = ?", [name])
        if value is None:
            raise self.damaged(f"it does not record its {name}")
        return value

    def check_pages(self) -> None:
        """Reads the whole file, once. An index that has lost a class would let it be added again."""
        if not self._is_checked and (verdict := self.scan("PRAGMA integrity_check(1)")[0][0]) != "ok":
            raise self.damaged(str(verdict).splitlines()[-1])
        self._is_checked = True

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Keeps other processes out. It commits at the end, but after an error drops what is open."""
        if self._read_only:
            raise StoreError("the store was opened only for reading", self.path)
        self._require_idle()
        self.execute("BEGIN EXCLUSIVE")
        _being_written.add(self._real_path)
        try:
            # Only now: in this mode even a failed attempt keeps its lock, and two could shut each other out.
            self.execute("PRAGMA locking_mode = EXCLUSIVE")
            self.check_pages()
            self._next_commit = time.monotonic() + _SECONDS_BETWEEN_COMMITS
            yield
            self.execute("COMMIT")
        finally:
            _being_written.discard(self._real_path)
            with suppress(*_FAILURES):
                self._connection.rollback()
                self._connection.execute("PRAGMA locking_mode = NORMAL")
                self._connection.execute(
                    "SELECT count(*) FROM sqlite_master"
                ).fetchall()  # Releases the lock.

    def is_commit_due(self) -> bool:
        return time.monotonic() >= self._next_commit

    def commit(self, since: float | None = None) -> None:
        """Within `writing`. Preparing for it began at the time `since`."""
        start = time.monotonic() if since is None else since
        self.execute("COMMIT")
        self.execute("BEGIN")
        now = time.monotonic()
        wait = min(_WORK_PER_COMMIT * (now - start), _LONGEST_WAIT_SECONDS)
        self._next_commit = now + max(wait, _SECONDS_BETWEEN_COMMITS)

    def _connect(self, resources: ExitStack, path: str, mode: str) -> None:
        with self.translating():
            self._connection = sqlite3.connect(
                f"file:{quote(os.fsencode(os.path.abspath(path)))}?mode={mode}",
                uri=True,
                timeout=_PATIENCE_SECONDS,
                isolation_level=None,
                check_same_thread=False,
            )
        resources.callback(self._connection.close)

    def _needs_rollback(self) -> bool:
        """Whether a writer died in the middle of a transaction, which its journal must first undo."""
        with self.translating():
            try:
                self._connection.execute("SELECT count(*) FROM sqlite_master").fetchall()
            except sqlite3.OperationalError as error:
                if error.sqlite_errorname != "SQLITE_READONLY_ROLLBACK":
                    raise
                return True
        return False

    def _copy_with_journal(self, resources: ExitStack) -> str:
        """A temporary copy, in which SQLite can undo a transaction without touching the store."""
        import shutil
        import tempfile

        try:
            copy = os.path.join(resources.enter_context(tempfile.TemporaryDirectory()), "store")
            before = os.stat(self._real_path).st_mtime_ns
            for suffix in "-journal", "":
                shutil.copyfile(self._real_path + suffix, copy + suffix)
            if os.stat(self._real_path).st_mtime_ns != before:
                raise StoreError("another process is using the store", self.path)
        except TimeoutError:
            raise
        except OSError as error:
            cause = f"the store was left by a crash, and no copy could be made to read it ({error.strerror})"
            raise StoreError(f"{cause}; TMPDIR says where that goes", self.path) from None
        return copy

    def _require_idle(self) -> None:
        if self._real_path in _being_written:
            raise StoreError("the store is still being written by an unfinished iteration", self.path)

    def _create(self, settings: dict[str, object]) -> None:
        with self.writing():
            if self.value("SELECT count(*) FROM sqlite_master"):
                return  # Another process was quicker.
            self.execute(f"PRAGMA application_id = {int.from_bytes(_APPLICATION)}")
            self.execute(f"PRAGMA user_version = {SCHEMA_VERSION}")
            for statement in _SCHEMA:
                self.execute(statement)
            self.execute_many("INSERT INTO meta VALUES (?, ?)", list(settings.items()))

    def _translated(self, error: Exception) -> StoreError:
        if isinstance(error, UnicodeDecodeError):
            return self.damaged(error.object.decode(errors="replace"))
        name = getattr(error, "sqlite_errorname", "")
        if isinstance(error, sqlite3.ProgrammingError):
            return StoreError("the store is closed", self.path)
        if name.startswith(("SQLITE_BUSY", "SQLITE_LOCKED")):
            return StoreError(
                "another process is using the store; give each job a store of its own", self.path
            )
        if name.startswith(
            ("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_TOOBIG")
        ):
            return StoreError(f"cannot write the store ({error}); all that was committed is kept", self.path)
        return self.damaged(error)


def _check_header(path: str, *, may_be_new: bool) -> bool:
    """Returns whether there is no store yet."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            raise StoreError("a store must be an ordinary file", path)
        with open(path, "rb") as file:
            header = file.read(100)
    except OSError as error:
        if (
            may_be_new
            and isinstance(error, FileNotFoundError)
            and os.path.isdir(os.path.dirname(path) or ".")
        ):
            return True
        raise StoreError(f"cannot open the store: {error.strerror}", path) from None
    if not header and may_be_new:
        return True
    if not header.startswith(_MAGIC) or header[68:72] != _APPLICATION:
        raise StoreError("this is not an equicode store", path)
    if (schema := int.from_bytes(header[60:64])) != SCHEMA_VERSION:
        raise StoreError(f"the store has schema version {schema}, and needs a newer equicode", path)
    return False
