"""Checks the structure of a .mat file before SciPy sees it.

SciPy allocates whatever a file announces, unpacks without a limit, and can crash on a wrong type number. A
file is a header and a sequence of elements, each with a type and a size; a matrix is an element of elements.
"""

from __future__ import annotations

import math
import struct
import zlib
from collections.abc import Callable, Iterator

from equicode.algebra.rows import MAX_ENTRIES
from equicode.errors import InputError
from equicode.formats.context import ReadContext, check_size
from equicode.formats.records.interpretation import MAX_NESTING
from equicode.runtime.limits import require_memory

_HEADER_SIZE = 128
_INT32, _UINT32, _MATRIX, _COMPRESSED = 5, 6, 14, 15
_DATA_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
# The classes of matrices. Those from 4 to 15 hold characters or numbers.
_CELL, _STRUCTURE, _CHARACTERS, _SPARSE, _LAST_NUMERIC = 1, 2, 4, 5, 15
_IS_COMPLEX = 1 << 11
# A variable is held as the bytes of the file, as SciPy's copy of them, and as an array.
_COPIES = 3
_HEAD_OF_MATRIX = 256


def _damaged() -> InputError:
    return InputError("the .mat file is damaged or cut short")


class _ForeignClassError(Exception):
    """A variable holds an object of a class, such as gf or table, whose layout only MATLAB knows."""


def checked_variables(read: Callable[[int], bytes], context: ReadContext) -> Iterator[bytes]:
    """Each variable as an uncompressed .mat file of its own."""
    header = read(_HEADER_SIZE)
    if header.startswith(b"MATLAB 7.3"):
        raise InputError("version 7.3 of .mat files is not read; save it again with save(..., '-v7')")
    if len(header) < _HEADER_SIZE or header[-2:] not in (b"IM", b"MI"):
        raise _damaged()
    order = "<" if header[-2:] == b"IM" else ">"
    while tag := read(8):
        kind, size = struct.unpack(f"{order}II", tag.ljust(8, b"\0"))
        require_memory(_COPIES * size, "a variable of a .mat file")
        if len(data := read(size)) < size or kind not in (_MATRIX, _COMPRESSED):
            raise _damaged()
        variable = _unpacked(data, order) if kind == _COMPRESSED else tag + data
        try:
            _check_matrix(memoryview(variable)[8:], order, 0)
        except _ForeignClassError:
            context.notice("ignoring a variable that holds an object; for a gf array G, save double(G.x)")
        else:
            yield header + variable


def _unpacked(data: bytes, order: str) -> bytes:
    unpacker = zlib.decompressobj()
    try:
        head = unpacker.decompress(data, _HEAD_OF_MATRIX)
        kind, size = struct.unpack_from(f"{order}II", head)
        if kind != _MATRIX:
            raise _damaged()
        if size:
            _shape(_elements(memoryview(head)[8:], order), order)
        require_memory(_COPIES * size, "a variable of a .mat file")
        missing = 8 + size - len(head)
        variable = head + (unpacker.decompress(unpacker.unconsumed_tail, missing) if missing > 0 else b"")
    except (zlib.error, struct.error):
        raise _damaged() from None
    if len(variable) != 8 + size:
        raise _damaged()
    return variable


def _elements(data: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    position = 0
    while position + 8 <= len(data):
        kind, size = struct.unpack_from(f"{order}II", data, position)
        if kind >> 16:  # An element of at most four bytes has its size and its type in one word.
            kind, size, start, end = kind & 0xFFFF, kind >> 16, position + 4, position + 8
        else:
            start, end = position + 8, position + 8 + -(-size // 8) * 8
        if start + size > min(end, len(data)) or (kind == _MATRIX and start == position + 4):
            raise _damaged()
        yield kind, data[start : start + size]
        position = end


def _shape(elements: Iterator[tuple[int, memoryview]], order: str) -> tuple[int, list[int]]:
    """The flags and the sizes, which are the first two elements of a matrix."""
    kind, flags = next(elements, (0, memoryview(b"")))
    if kind != _UINT32 or len(flags) != 8:
        raise _damaged()
    (word,) = struct.unpack_from(f"{order}I", flags)
    if word & 0xFF > _LAST_NUMERIC:
        return word, []
    kind, data = next(elements, (0, memoryview(b"")))
    if kind != _INT32 or len(data) < 8 or len(data) % 4:
        raise _damaged()
    shape = [size for (size,) in struct.iter_unpack(f"{order}I", data)]
    if math.prod(max(size, 1) for size in shape) > MAX_ENTRIES:
        check_size(max(math.prod(shape[:1] + shape[2:]), 1), max(shape[1], 1))
        raise _damaged()
    return word, shape


def _check_matrix(data: memoryview, order: str, depth: int) -> None:
    if not data:
        return
    if depth > MAX_NESTING:
        raise InputError(f"the values are nested more than {MAX_NESTING} deep")
    elements = _elements(data, order)
    flags, shape = _shape(elements, order)
    own_class, count, parts = flags & 0xFF, math.prod(shape), list(elements)
    # First comes the name. A structure goes on with the length of a field's name, and the names.
    if own_class == _CELL:
        plain, inner = 1, count
    elif own_class == _STRUCTURE and len(parts) >= 3 and len(parts[1][1]) == 4:
        (name_length,) = struct.unpack(f"{order}I", parts[1][1])
        plain, inner = 3, count * max(len(parts[2][1]) // (name_length or 1), count > 1)
    elif _CHARACTERS <= own_class <= _LAST_NUMERIC:
        plain, inner = (4 if own_class == _SPARSE else 2) + bool(flags & _IS_COMPLEX), 0
        if own_class != _SPARSE and len(parts) == plain and len(parts[1][1]) < count:
            raise _damaged()
    else:
        raise _ForeignClassError
    kinds = [kind for kind, _ in parts]
    if (
        len(parts) != plain + inner
        or not _DATA_TYPES.issuperset(kinds[:plain])
        or set(kinds[plain:]) - {_MATRIX}
    ):
        raise _damaged()
    for _, matrix in parts[plain:]:
        _check_matrix(matrix, order, depth + 1)
