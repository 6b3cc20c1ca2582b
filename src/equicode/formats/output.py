"""Output files that appear whole or not at all."""

from __future__ import annotations

import errno
import io
import os
import stat
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import IO, cast

from equicode.errors import InputError

COMPRESSION_SUFFIXES = (".gz", ".xz", ".bz2")
# These name an open descriptor; the file behind it belongs to whoever opened it.
_DESCRIPTOR_PATHS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")

# Readers are lazy, so they open their files only once the output they feed has been started.
_being_replaced: list[os.stat_result] = []


def refuse_if_being_replaced(source: str | os.PathLike[str] | int) -> None:
    """Raises InputError if an unfinished output would replace this file, under whatever name."""
    if any(os.path.samestat(os.stat(source), target) for target in _being_replaced):
        name = "<stdin>" if isinstance(source, int) else os.fspath(source)
        raise InputError("the output would replace this input; write to another file", name)


@contextmanager
def atomic_output(destination: str | os.PathLike[str]) -> Iterator[IO[bytes]]:
    """A file that takes the destination's place on success, compressed if the suffix says so."""
    path = os.fspath(destination)
    try:
        existing = os.stat(path)
    except FileNotFoundError:
        existing = None
    is_device = path.startswith(_DESCRIPTOR_PATHS) or (existing and not stat.S_ISREG(existing.st_mode))
    with (
        open(path, "ab") if is_device else _replacement(path, existing) as file,
        _compressed(file, path) as compressed,
    ):
        yield cast("IO[bytes]", compressed)


@contextmanager
def _replacement(path: str, existing: os.stat_result | None) -> Iterator[IO[bytes]]:
    if existing and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), path)
    if not os.path.basename(path):
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), path)
    from equicode.formats.unfinished import UnfinishedFile

    with _blamed_on(path):
        unfinished = UnfinishedFile(os.path.realpath(path))
    if existing:
        _being_replaced.append(existing)
    try:
        with open(unfinished.descriptor, "wb", closefd=False) as file:
            if existing:
                os.fchmod(file.fileno(), stat.S_IMODE(existing.st_mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        with _blamed_on(path):
            unfinished.replace_target()
    finally:
        if existing:
            _being_replaced.remove(existing)
        unfinished.close()


@contextmanager
def _blamed_on(path: str) -> Iterator[None]:
    """Makes an error name the user's file and not the hidden one."""
    try:
        yield
    except OSError as error:
        error.filename, error.filename2 = path, None
        raise


def _compressed(file: IO[bytes], path: str) -> AbstractContextManager[IO[bytes] | io.BufferedIOBase]:
    suffix = os.path.splitext(path)[1].lower()
    if suffix == ".gz":
        import gzip

        # Without a name or a time, equal contents give equal bytes.
        return gzip.GzipFile(filename="", mode="wb", compresslevel=6, fileobj=file, mtime=0)
    if suffix == ".xz":
        import lzma

        return lzma.LZMAFile(file, "wb")
    if suffix == ".bz2":
        import bz2

        return bz2.BZ2File(file, "wb")
    return nullcontext(file)
