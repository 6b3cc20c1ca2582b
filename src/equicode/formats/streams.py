"""Opens a source and undoes compression, encoding and line-end conventions."""

from __future__ import annotations

import codecs
import io
import os
import re
import sys
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import chain
from typing import IO, TypeAlias, cast

from equicode.algebra.rows import MAX_ENTRIES
from equicode.errors import InputError, LimitReached
from equicode.formats.output import refuse_if_being_replaced
from equicode.formats.registry import binary_format

Source: TypeAlias = "str | os.PathLike[str] | IO[bytes] | IO[str]"

BLOCK_SIZE = 1 << 18
# A JSON line holds a whole matrix, at up to five characters an entry.
MAX_LINE = 6 * MAX_ENTRIES
MAX_DECOMPRESSED = 1 << 40

_MARK_LENGTH = 10
# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DOS_END_OF_FILE = b"\x1a"


def source_name(source: Source) -> str:
    """What messages call the source."""
    if isinstance(source, str | os.PathLike):
        return "<stdin>" if source == "-" else os.fspath(source)
    name = getattr(source, "name", None)
    return name if isinstance(name, str) else "<stream>"


def open_input(path: str | os.PathLike[str]) -> IO[bytes]:
    """The file, open for reading; the caller closes it."""
    try:
        refuse_if_being_replaced(path)
        return open(path, "rb")
    except OSError as error:
        raise unreadable(error, os.fspath(path)) from None


def unreadable(error: OSError, name: str) -> Exception:
    """What to raise when reading fails. A time limit is an OSError too, but no fault of the input."""
    return error if isinstance(error, LimitReached) else InputError(error.strerror or str(error), name)


def text_blocks(source: Source) -> Generator[bytes, None, None]:
    """The source as valid UTF-8, in blocks of whole lines that each end in a line feed.

    A file in a binary format comes as it is, and `binary_format` knows its first block.
    """
    if source == "-":
        if sys.stdin is None:
            raise InputError("standard input is closed")
        yield from _blocks_of(getattr(sys.stdin, "buffer", sys.stdin), "<stdin>")
    elif isinstance(source, str | os.PathLike):
        with open_input(source) as file:
            yield from _blocks_of(file, source_name(source))
    else:
        yield from _blocks_of(source, source_name(source))


def numbered_lines(blocks: Iterable[bytes]) -> Iterator[tuple[int, bytes]]:
    """The lines from 1, without the space around them."""
    return enumerate(map(bytes.strip, chain.from_iterable(map(bytes.splitlines, blocks))), 1)


def _blocks_of(file: IO[bytes] | IO[str], name: str) -> Iterator[bytes]:
    try:
        head, pieces = _peek(_decompressed(_pieces(file)))
        if head.startswith(b"MATLAB"):
            head, pieces = _peek(pieces, 2 * _MARK_LENGTH)
        if binary_format(head):
            yield from pieces
        else:
            yield from map(_clean, _whole_lines(_line_feeds(_decoded(pieces))))
    except InputError as error:
        raise InputError(error.cause, name) from None
    except OSError as error:
        raise unreadable(error, name) from None
    except UnicodeError as error:
        raise InputError(f"the text is damaged: {error}", name) from None


def _pieces(file: IO[bytes] | IO[str]) -> Iterator[bytes]:
    # read1 hands over what a pipe holds now, so results flow while the producer still runs.
    read: Callable[[int], bytes | str] = getattr(file, "read1", file.read)
    while piece := read(BLOCK_SIZE):
        yield piece.encode(errors="surrogateescape") if isinstance(piece, str) else piece


def _peek(pieces: Iterator[bytes], length: int = _MARK_LENGTH) -> tuple[bytes, Iterator[bytes]]:
    head = b""
    for piece in pieces:
        head += piece
        if len(head) >= length:
            break
    return head[:length], chain([head], pieces)


class PieceFile(io.RawIOBase):
    """Pieces as a file, for the libraries that want one: a pipe cannot rewind after a peek."""

    def __init__(self, pieces: Iterator[bytes]) -> None:
        self._pieces = pieces
        self._current = io.BytesIO()

    def read(self, size: int = -1, /) -> bytes:
        parts = [self._current.read(size)]
        while (size := size - len(parts[-1])) > 0 and (piece := next(self._pieces, b"")):
            self._current = io.BytesIO(piece)
            parts.append(self._current.read(size))
        return b"".join(parts)


@contextmanager
def seekable(blocks: Iterable[bytes]) -> Iterator[IO[bytes]]:
    """A copy of the source, for a format with its index at the end. A large one goes to a temporary file."""
    from tempfile import SpooledTemporaryFile

    with SpooledTemporaryFile(16 * BLOCK_SIZE) as file:
        for block in blocks:
            file.write(block)
        file.seek(0)
        yield file


def _decompressor(head: bytes, file: IO[bytes]) -> tuple[io.BufferedIOBase, type[Exception]] | None:
    """The decompressed file and its library's own error, if the head marks a compression."""
    if head.startswith(b"\x1f\x8b"):
        import gzip
        import zlib

        return gzip.GzipFile(fileobj=file, mode="rb"), zlib.error
    if head.startswith(b"\xfd7zXZ\0"):
        import lzma

        return lzma.LZMAFile(file), lzma.LZMAError
    if head.startswith(b"BZh") and head[4:] in (b"1AY&SY", b"\x17rE8P\x90"):
        import bz2

        return bz2.BZ2File(file), OSError
    return None


def _decompressed(pieces: Iterator[bytes]) -> Iterator[bytes]:
    head, pieces = _peek(pieces)
    decompressor = _decompressor(head, cast("IO[bytes]", PieceFile(pieces)))
    if decompressor is None:
        yield from pieces
        return
    file, damage = decompressor
    with file:
        try:
            while piece := file.read(BLOCK_SIZE):
                if file.tell() > MAX_DECOMPRESSED:
                    raise InputError(f"the file unpacks to more than {MAX_DECOMPRESSED} bytes")
                yield piece
        except LimitReached:
            raise
        except (EOFError, OSError, damage) as error:
            raise InputError(f"the compressed data is damaged or cut short ({error})") from None


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    if len(head) > 1:
        if all(head[0::2]) and not any(head[1::2]):
            return "utf-16-le"
        if all(head[1::2]) and not any(head[0::2]):
            return "utf-16-be"
    return None


def _decoded(pieces: Iterator[bytes]) -> Iterator[bytes]:
    head, pieces = _peek(pieces)
    encoding = _wide_encoding(head)
    return pieces if encoding is None else map(str.encode, codecs.iterdecode(pieces, encoding))


def _line_feeds(pieces: Iterator[bytes]) -> Iterator[bytes]:
    carried = b""
    for piece in pieces:
        text = carried + piece
        carried = b""
        if b"\r" in text:
            # The line feed of a CRLF may be in the next piece. A CRLF translated twice is CR CR LF.
            if text.endswith(b"\r"):
                carried = b"\r\r" if text.endswith(b"\r\r") else b"\r"
                text = text.removesuffix(carried)
            text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        yield text


def _whole_lines(pieces: Iterator[bytes]) -> Iterator[bytes]:
    unfinished = bytearray()
    for piece in pieces:
        if b"\0" in piece:
            raise InputError("this is binary data, not text in a format that equicode reads")
        if end := piece.rfind(b"\n") + 1:
            yield b"".join((unfinished, piece[:end]))
            unfinished.clear()
        unfinished += piece[end:]
        if len(unfinished) > MAX_LINE:
            raise InputError(f"a line is longer than {MAX_LINE} bytes")
    if last := bytes(unfinished).removesuffix(_DOS_END_OF_FILE):
        yield last + b"\n"


def _clean(block: bytes) -> bytes:
    if b"\x1b" in block:  # The log of a terminal keeps its colours.
        block = re.sub(rb"\x1b\[[0-9;]*m", b"", block)
    if b"```" in block:  # Text copied from Markdown keeps its fences. No graph6 line is so short.
        block = re.sub(rb"(?m)^```[\w+]{0,12}[ \t]*$", b"", block)
    if block.isascii():
        return block
    # Entries are ASCII in every legacy code page, so a wrong guess of the page can only misspell a name.
    text = block.decode(errors="surrogateescape").translate(_windows_1252())
    return "\n".join(map(_clean_line, text.split("\n"))).encode()


def _clean_line(line: str) -> str:
    # Files joined end to end have a mark at each seam, and text copied from a web page has no-break spaces.
    line = line.removeprefix("\ufeff")
    return line if line.startswith(("{", "[{")) else line.replace("\u00a0", " ")


@cache
def _windows_1252() -> dict[int, str]:
    return {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)}
