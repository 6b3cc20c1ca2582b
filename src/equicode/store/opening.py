"""What is checked before SQLite sees a file: that it is a store of our schema, and that it can be locked."""

import errno
import fcntl
import os
from contextlib import suppress
from typing import BinaryIO

from equicode.errors import StoreError

SCHEMA_VERSION = 1
# A store moves to this one when it first takes a class that rests on an error bound. From then on, a release
# that would show such a class as proved refuses it.
SCHEMA_WITH_BOUNDS = 2
APPLICATION = b"EQCD"

_MAGIC = b"SQLite format 3\0"
_NO_LOCKS = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP)


class EmptyStore(StoreError):
    """What a job leaves if it dies, or finds the disk full, before its store has been made."""


def without_locks(path: str, detail: object) -> StoreError:
    return StoreError(
        f"file locking does not work on this file system ({detail}), and a store needs it;"
        " keep the store on a local disk, and copy it when the job has ended",
        path,
    )


def check_file(path: str, *, may_be_new: bool) -> None:
    """If it may be new, an absent file is created empty."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            raise StoreError("a store must be an ordinary file", path)
        is_absent = may_be_new and not os.path.exists(path)
        with open(os.open(path, os.O_RDONLY | (os.O_CREAT if is_absent else 0), 0o644), "rb") as file:
            header = file.read(100)
            if failure := _lock_failure(file):
                if is_absent and not header:
                    os.unlink(os.path.realpath(path))
                raise without_locks(path, failure)
    except TimeoutError:
        raise
    except OSError as error:
        raise StoreError(f"cannot open the store: {error.strerror}", path) from None
    if not header:
        return  # SQLite must say whether it is empty, as another process may be making it.
    if not header.startswith(_MAGIC) or header[68:72] != APPLICATION:
        raise StoreError("this is not an equicode store", path)
    if (schema := int.from_bytes(header[60:64])) not in (SCHEMA_VERSION, SCHEMA_WITH_BOUNDS):
        raise StoreError(f"the store has schema version {schema}, and needs a newer equicode", path)


def require_locks_still(path: str) -> None:
    """For an open store. Its journal is tried, since closing the store itself would drop its locks."""
    with (
        suppress(FileNotFoundError, PermissionError),
        open(f"{os.path.realpath(path)}-journal", "rb") as file,
    ):
        if failure := _lock_failure(file):
            raise without_locks(path, failure)


def _lock_failure(file: BinaryIO) -> str | None:
    """SQLite takes ENOLCK for another process's lock. It never locks the byte that is tried here."""
    try:
        fcntl.lockf(file, fcntl.LOCK_SH | fcntl.LOCK_NB, 1)
    except TimeoutError:
        raise
    except OSError as error:
        return error.strerror if error.errno in _NO_LOCKS else None
    return None
