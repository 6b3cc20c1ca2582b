"""New stores that appear whole or not at all."""

import errno
import os
from collections.abc import Iterator
from contextlib import closing, contextmanager

from equicode.errors import StoreError
from equicode.formats.unfinished import UnfinishedFile


@contextmanager
def drafting(path: str) -> Iterator[str]:
    """Yields an empty file, which is put at `path` at the end. FileExistsError if that name is taken.

    The draft of a killed run is removed by the next one for the same path.
    """
    try:
        with closing(UnfinishedFile(os.path.abspath(path), named=True)) as draft:
            assert draft.path is not None
            _require_absent(path)
            yield draft.path
            _require_absent(path)
            if not os.path.samestat(os.fstat(draft.descriptor), os.stat(draft.path)):
                raise StoreError("another run is writing the same store", path)
            try:
                # Unlike renaming, this cannot replace a store that another process has just made.
                os.link(draft.path, path)
            except OSError as error:
                if error.errno not in (errno.EPERM, errno.EOPNOTSUPP, errno.ENOSYS):
                    raise
                draft.replace_target()  # The file system has no hard links.
    except (FileExistsError, TimeoutError):
        raise
    except OSError as error:
        raise StoreError(f"cannot write the store: {error.strerror}", path) from None


def _require_absent(path: str) -> None:
    """SQLite would apply a journal that an earlier store of this name left to the new one."""
    for name in path, f"{path}-journal":
        if os.path.lexists(name):
            raise FileExistsError(errno.EEXIST, os.strerror(errno.EEXIST), name)
