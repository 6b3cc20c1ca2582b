"""The input files of a command, as one stream of objects."""

from __future__ import annotations

import os
import stat
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import IO, cast

from equicode import _core
from equicode.errors import InputError
from equicode.formats.output import refuse_if_being_replaced
from equicode.formats.reading import read_unpaired
from equicode.formats.streams import BLOCK_SIZE, open_input, source_name, unreadable
from equicode.kinds.base.objects import class_of
from equicode.kinds.batches import Chunk, CodeStream
from equicode.kinds.code import LinearCode

# Reading runs some blocks ahead of the work, so the position in a smaller input says little.
_MEASURABLE_SIZE = 16 * BLOCK_SIZE


class Inputs:
    """Checks all files at once, so that a misspelt name does not wait for hours of work."""

    def __init__(self, arguments: Namespace) -> None:
        self.paths: list[str] = arguments.files or ["-"]
        self._arguments = arguments
        sizes = [_checked_size(path) for path in self.paths]
        self._total_size = 0 if None in sizes else sum(filter(None, sizes))
        self._finished_size = 0
        self.noun = "code"  # For what has been read so far.
        self._open: IO[bytes] | None = None

    def objects(self, paths: Sequence[str] | None = None) -> CodeStream:
        """The objects of some files, or of all."""
        chunks = chain.from_iterable(map(self._chunks, paths or self.paths))
        return CodeStream(class_of(self._arguments.kind or "code")._joined(chunks, None))

    def codes(self) -> Iterator[LinearCode]:
        """For the commands that take only linear codes."""
        stream = CodeStream(chain.from_iterable(map(self._only_codes, self.paths)))
        return cast("Iterator[LinearCode]", stream)

    def _only_codes(self, path: str) -> Iterator[Chunk]:
        for chunk in self._chunks(path):
            if self.noun != "code":
                raise InputError("this command takes only linear codes", source_name(path))
            yield chunk

    def fraction_read(self) -> float | None:
        """How far the reading is, if that tells how far the work is. Safe to call from any thread."""
        if self._total_size < _MEASURABLE_SIZE:
            return None
        position, file = self._finished_size, self._open
        with suppress(OSError, ValueError):  # The file may be closed at any moment.
            position += os.lseek(file.fileno(), 0, os.SEEK_CUR) if file else 0
        return min(position / self._total_size, 0.99)

    def _chunks(self, path: str) -> Iterator[Chunk]:
        if path == "-":
            yield from self._read(path)
            return
        with open_input(path) as self._open:
            yield from self._read(self._open)
            self._finished_size += os.fstat(self._open.fileno()).st_size

    def _read(self, source: str | IO[bytes]) -> Iterator[Chunk]:
        given = self._arguments
        options = {name: getattr(given, name, None) for name in ("rows", "output_bits", "lift")}
        for chunk in read_unpaired(
            source, given.format, given.kind, given.q, given.parity_check, given.modulus, **options
        ):
            if type(chunk) not in (LinearCode, _core.CodeBatch):
                self.noun = "object"
            yield chunk


def _descriptor(stream: IO[str] | None) -> int | None:
    with suppress(OSError, ValueError):
        return None if stream is None else stream.fileno()
    return None


def _checked_size(path: str) -> int | None:
    source = _descriptor(sys.stdin) if path == "-" else path
    if source is None:
        return None
    try:
        status = os.stat(source)
    except OSError as error:
        raise unreadable(error, path) from None
    if not stat.S_ISREG(status.st_mode):
        return None
    refuse_if_being_replaced(source)
    output = _descriptor(sys.stdout)
    if output is not None and os.path.samestat(status, os.fstat(output)):
        raise InputError("standard output goes to this input; write to another file", path)
    return None if path == "-" else status.st_size
