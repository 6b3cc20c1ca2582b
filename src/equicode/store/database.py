"""One SQLite file: its schema, its locks and its transactions.

It has a rollback journal. A write-ahead log would need memory that all users share, which network file
systems lack, and its readers write beside the store.

SQLite's own locks let one job write while others read the last commit:

- A job starts by taking the exclusive lock, and from then on never gives up a shared one. So no second job
  can start, not even between two transactions of the first.
- Its transactions hold the reserved lock, which lets readers in. Changes wait in its cache.
- A commit waits for the readers that are under way, and new readers wait for the commit.

SQLite itself never waits, because it would notice neither signals nor time limits meanwhile.
"""

import os
import sqlite3
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from typing import Any, TypeVar
from urllib.parse import quote
from zlib import crc32

from equicode import _core
from equicode.errors import StoreError
from equicode.runtime.limits import Deadline
from equicode.store import opening
from equicode.store.waiting import interruptibly

_Result = TypeVar("_Result")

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
_PAUSE_SECONDS = 0.02
# How long a second job waits for the first to end, and a reader for a writer that changes nothing.
_WRITER_PATIENCE_SECONDS = 3
_READER_PATIENCE_SECONDS = 10
_COUNT_TABLES = "SELECT count(*) FROM sqlite_master"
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
        self,
        path: str | os.PathLike[str],
        settings: dict[str, object] | None,
        *,
        read_only: bool = False,
        draft: str | None = None,
    ) -> None:
        """An absent or empty file is created with those `settings`; without any, it must be a store.

        A `draft` is opened in place of `path`. It is private, and dropped after any failure, so it needs
        neither locks nor a journal.
        """
        self.path = os.fspath(path)
        self._real_path = os.path.realpath(draft or path)
        self._read_only = read_only
        self.is_checked = False
        self._next_commit = 0.0
        self._deadline = Deadline(None)
        self._readings: list[sqlite3.Cursor] = []
        self._resources = ExitStack()
        if draft is None and self._real_path not in _being_written:
            opening.check_file(self.path, may_be_new=settings is not None)
        try:
            self._connect(self._real_path, "ro" if read_only else "rw&nolock=1" if draft else "rw")
            if draft:
                self.execute("PRAGMA journal_mode = OFF")
            self.execute(cache_pragma())
            if not self.value(_COUNT_TABLES):
                self._create(settings)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        """What is not committed is dropped."""
        with suppress(*_FAILURES):
            for cursor in self._readings:
                cursor.close()  # It would keep the connection alive, with its locks.
        self._resources.close()

    def copy_to(self, draft: str) -> None:
        """Fills an empty, private file with the same contents."""
        try:
            with self.reading(), closing(_connection(draft, "rw&nolock=1")) as copy:
                copy.execute("PRAGMA journal_mode = OFF")
                self._connection.backup(copy, pages=1024, progress=lambda *_: _core.checkpoint())
        except sqlite3.Error as error:
            raise StoreError(f"cannot write a copy of the store ({error})", self.path) from None

    def damaged(self, how: object) -> StoreError:
        return StoreError(f"the store is damaged ({how})", self.path)

    def execute(self, statement: str, values: Sequence[object] = ()) -> sqlite3.Cursor:
        return self._when_readable(lambda: self._connection.execute(statement, values))

    def execute_many(self, statement: str, rows: Sequence[Sequence[object]]) -> None:
        self._when_readable(lambda: self._connection.executemany(statement, rows))

    def rows(self, statement: str, values: Sequence[object] = ()) -> list[Any]:
        return self._when_readable(lambda: self._connection.execute(statement, values).fetchall())

    def scan(self, statement: str, values: Sequence[object] = ()) -> list[Any]:
        """The rows of a statement that may have to read the whole file."""
        with self.reading(), self._deadline.stop():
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

    def has_error_bounds(self) -> bool:
        return bool(self.value("PRAGMA user_version") == opening.SCHEMA_WITH_BOUNDS)

    def allow_error_bounds(self) -> None:
        """Within `writing`. The new column is NULL for every class that is proved."""
        if not self.has_error_bounds():
            self.execute("ALTER TABLE classes ADD COLUMN error_bound REAL")
            self.execute("CREATE INDEX unproved_classes ON classes (id) WHERE error_bound IS NOT NULL")
            self.execute(f"PRAGMA user_version = {opening.SCHEMA_WITH_BOUNDS}")

    def check_pages(self) -> None:
        """Reads the whole file, once. An index that has lost a class would let it be added again."""
        if not self.is_checked and (verdict := self.scan("PRAGMA integrity_check(1)")[0][0]) != "ok":
            raise self.damaged(str(verdict).splitlines()[-1])
        self.is_checked = True

    @contextmanager
    def reading(self) -> Iterator[None]:
        """All that is read within it is of one commit. A job's next commit waits for it to end."""
        cursor = self.execute(_COUNT_TABLES)  # Until its row is fetched, it holds the shared lock.
        self._readings.append(cursor)
        try:
            yield
        finally:
            self._readings.remove(cursor)
            with suppress(*_FAILURES):
                cursor.close()

    @contextmanager
    def writing(self, deadline: Deadline | None = None) -> Iterator[None]:
        """Keeps other writers out. It commits at the end, but after an error drops what is open."""
        if self._read_only:
            raise StoreError("the store was opened only for reading", self.path)
        with self._alone(deadline), self.reading():
            self.commit()
            self.check_pages()
            self._next_commit = time.monotonic() + _SECONDS_BETWEEN_COMMITS
            yield
            self._insist("COMMIT")

    def is_commit_due(self) -> bool:
        return time.monotonic() >= self._next_commit

    def commit(self, since: float | None = None) -> None:
        """Within `writing`. Preparing for it began at the time `since`."""
        start = time.monotonic() if since is None else since
        waited = self._insist("COMMIT") + self._insist("BEGIN IMMEDIATE")
        now = time.monotonic()
        wait = min(_WORK_PER_COMMIT * (now - start - waited), _LONGEST_WAIT_SECONDS)
        self._next_commit = now + max(wait, _SECONDS_BETWEEN_COMMITS)

    @contextmanager
    def _alone(self, deadline: Deadline | None = None) -> Iterator[None]:
        """Begins an exclusive transaction. It waits for readers, but not long for another writer."""
        if self._real_path in _being_written:
            raise StoreError("the store is still being written by an unfinished iteration", self.path)
        self._deadline = deadline or Deadline(None)
        try:
            patience: float = _WRITER_PATIENCE_SECONDS
            while not self._succeeds("BEGIN EXCLUSIVE"):
                if self._succeeds("BEGIN IMMEDIATE"):
                    self.execute("ROLLBACK")
                elif (patience := patience - _PAUSE_SECONDS) < 0:
                    raise self._in_use("; give each job a store of its own")
                self._pause()
            _being_written.add(self._real_path)
            try:
                yield
            finally:
                _being_written.discard(self._real_path)
        finally:
            self._deadline = Deadline(None)
            with suppress(*_FAILURES):
                self._connection.rollback()
                # After a failed write, it takes a read to apply the journal and remove it.
                self._connection.execute(_COUNT_TABLES).fetchall()

    def _insist(self, statement: str) -> float:
        """Returns how long it had to wait."""
        start = last_attempt = time.monotonic()
        while not self._succeeds(statement):
            opening.require_locks_still(self.path)
            self._pause()
            last_attempt = time.monotonic()
        return last_attempt - start

    def _succeeds(self, statement: str) -> bool:
        """False if another's lock is in the way."""
        try:
            self._connection.execute(statement)
        except _FAILURES as error:
            if not _name(error).startswith("SQLITE_BUSY"):
                raise self._translated(error) from None
            return False
        return True

    def _when_readable(self, read: Callable[[], _Result]) -> _Result:
        """Waits while a writer changes the file. A transaction that outgrows its cache does so early."""
        last_change, give_up = None, 0.0
        while True:
            try:
                return read()
            except _FAILURES as error:
                name = _name(error)
                if not name.startswith(("SQLITE_BUSY", "SQLITE_READONLY_ROLLBACK")):
                    raise self._translated(error) from None
            if name == "SQLITE_READONLY_ROLLBACK":
                self._read_from_copy()
            if (change := self._last_change()) != last_change:
                last_change, give_up = change, time.monotonic() + _READER_PATIENCE_SECONDS
            elif time.monotonic() > give_up:
                raise self._in_use(", and keeps readers out")
            self._pause()

    def _pause(self) -> None:
        with self._deadline.stop():
            _core.checkpoint()
        time.sleep(_PAUSE_SECONDS)

    def _last_change(self) -> int:
        try:
            return os.stat(self._real_path).st_mtime_ns
        except FileNotFoundError:
            return 0

    def _in_use(self, detail: str) -> StoreError:
        opening.require_locks_still(self.path)
        return StoreError(f"another process is using the store{detail}", self.path)

    def _connect(self, path: str, mode: str) -> None:
        self._connection = self._when_readable(lambda: _connection(path, mode))
        self._resources.callback(self._connection.close)
        self._connection.create_function("crc32", 1, crc32)
        self.execute("PRAGMA trusted_schema = OFF")

    def _read_from_copy(self) -> None:
        """A writer died while it changed the file. In a copy, SQLite can undo that and leave the store be."""
        import shutil
        import tempfile

        try:
            with ExitStack() as unless_used:
                copy = os.path.join(unless_used.enter_context(tempfile.TemporaryDirectory()), "store")
                before = self._last_change()
                for suffix in "-journal", "":
                    shutil.copyfile(self._real_path + suffix, copy + suffix)
                if self._last_change() != before:
                    return  # A new writer is undoing it.
                self._resources.enter_context(unless_used.pop_all())
        except TimeoutError:
            raise
        except OSError as error:
            if not os.path.exists(f"{self._real_path}-journal"):
                return
            cause = f"the store was left by a crash, and no copy could be made to read it ({error.strerror})"
            raise StoreError(f"{cause}; TMPDIR says where that goes", self.path) from None
        self._connect(copy, "rw")

    def _create(self, settings: dict[str, object] | None) -> None:
        if settings is None:
            if self.value("PRAGMA page_count"):
                raise self.damaged("it has no tables")
            raise opening.EmptyStore("the file is empty, so this is not an equicode store yet", self.path)
        with self._alone():
            if self.value(_COUNT_TABLES):
                return  # Another process was quicker.
            self.execute(f"PRAGMA application_id = {int.from_bytes(opening.APPLICATION)}")
            self.execute(f"PRAGMA user_version = {opening.SCHEMA_VERSION}")
            for statement in _SCHEMA:
                self.execute(statement)
            self.execute_many("INSERT INTO meta VALUES (?, ?)", list(settings.items()))
            self._insist("COMMIT")

    def _translated(self, error: Exception) -> StoreError:
        if isinstance(error, UnicodeDecodeError):
            return self.damaged(error.object.decode(errors="replace"))
        if isinstance(error, sqlite3.ProgrammingError):
            return StoreError("the store is closed", self.path)
        name = _name(error)
        if name.startswith("SQLITE_IOERR") and name.endswith("LOCK"):
            return opening.without_locks(self.path, name)
        if name.startswith(
            ("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_TOOBIG")
        ):
            if self._read_only:
                return StoreError(f"cannot read the store ({error})", self.path)
            return StoreError(f"cannot write the store ({error}); all that was committed is kept", self.path)
        return self.damaged(error)


def _connection(path: str, mode: str) -> sqlite3.Connection:
    uri = f"file:{quote(os.fsencode(os.path.abspath(path)))}?mode={mode}"
    return sqlite3.connect(uri, uri=True, timeout=0, isolation_level=None, check_same_thread=False)


def _name(error: Exception) -> str:
    return getattr(error, "sqlite_errorname", "")
