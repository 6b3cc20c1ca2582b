"""The file that an output is written to before it takes its place. A killed run must not leave it for good.

On Linux it has no name until it is complete. Elsewhere its name follows from the destination's, and its
writer holds a lock on it. So the next run for that destination finds it, sees that it is abandoned, and
removes it.
"""

from __future__ import annotations

import errno
import fcntl
import os
from contextlib import suppress
from zlib import crc32

# How many runs may write to one destination at the same time.
_MAX_WRITERS = 64


class UnfinishedFile:
    """An open file in the folder of `target`. Call `close` in any case.

    With `named` it has a `path` from the start, for a library that must open it itself.
    """

    def __init__(self, target: str, *, named: bool = False) -> None:
        self._target = target
        self.path: str | None = None
        descriptor = None if named else _open_nameless(os.path.dirname(target))
        self.descriptor = self._open_named() if descriptor is None else descriptor

    def replace_target(self) -> None:
        """Puts the file in the place of the target, in one step."""
        if self.path is None:
            self.path = self._link()
        if not _is_at(self.descriptor, self.path):  # Without locks, another run may have removed it.
            raise OSError(errno.EBUSY, "another run is writing the same file")
        os.replace(self.path, self._target)

    def close(self) -> None:
        with suppress(OSError):
            if self.path and _is_at(self.descriptor, self.path):
                os.unlink(self.path)
        os.close(self.descriptor)

    def _open_named(self) -> int:
        for path in self._free_paths():
            with suppress(FileExistsError):
                descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o666)
                if _lock(descriptor) and _is_at(descriptor, path):
                    self.path = path
                    return descriptor
                os.close(descriptor)
        raise OSError(errno.EBUSY, "too many runs are writing the same file")

    def _link(self) -> str:
        for path in self._free_paths():
            with suppress(FileExistsError):
                # Only with a descriptor of a folder does Python follow the link in /proc to the file.
                folder = os.open("/proc/self/fd", os.O_RDONLY)
                try:
                    os.link(str(self.descriptor), path, src_dir_fd=folder)
                finally:
                    os.close(folder)
                return path
        raise OSError(errno.EBUSY, "too many runs are writing the same file")

    def _free_paths(self) -> list[str]:
        """The names that no living run is using, once all abandoned files are gone."""
        folder, name = os.path.split(self._target)
        stem = os.path.join(folder, f".equicode-{crc32(os.fsencode(name)):08x}")
        return [path for n in range(_MAX_WRITERS) if _clear(path := f"{stem}-{n}.part")]


def _open_nameless(folder: str) -> int | None:
    if not hasattr(os, "O_TMPFILE") or not os.path.isdir("/proc/self/fd"):
        return None
    try:
        descriptor = os.open(folder, os.O_WRONLY | os.O_TMPFILE, 0o666)
    except OSError:  # NFS and others lack such files. Any other cause shows again with a named file.
        return None
    _lock(descriptor)
    return descriptor


def _clear(path: str) -> bool:
    """Removes the file unless its writer is alive, and tells whether the name is free."""
    try:
        descriptor = os.open(path, os.O_WRONLY | os.O_NOFOLLOW | os.O_NONBLOCK)
    except OSError:
        return not os.path.lexists(path)
    try:
        if _lock(descriptor) and _is_at(descriptor, path):
            os.unlink(path)
            return True
    except OSError:
        pass
    finally:
        os.close(descriptor)
    return False


def _lock(descriptor: int) -> bool:
    """False only if another process holds the lock; some file systems have no locks at all."""
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return not isinstance(error, BlockingIOError)
    return True


def _is_at(descriptor: int, path: str) -> bool:
    try:
        return os.path.samestat(os.fstat(descriptor), os.lstat(path))
    except FileNotFoundError:
        return False
