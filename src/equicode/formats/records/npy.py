"""NumPy's .npy: one matrix or a stack of them. Its header is matched, and nothing is unpickled."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from equicode.algebra.entries import Entries
from equicode.errors import InputError
from equicode.formats.context import ReadContext, check_size
from equicode.formats.records.arrays import joined_values
from equicode.formats.rows.integers import matrix_objects
from equicode.formats.streams import BLOCK_SIZE, PieceFile
from equicode.kinds.base.objects import Object

Read: TypeAlias = Callable[[int], bytes]

_MARK = b"\x93NUMPY"
_MAX_HEADER = 1 << 16
_TYPE = re.compile(rb"'descr': *'([<>|=]?(?:b1|[iu][1248]|f[248]|[SU][1-9]\d{0,5}))'")
_ORDER = re.compile(rb"'fortran_order': *(True|False)")
_SHAPE = re.compile(rb"'shape': *\(((?: *\d{1,18}+L?,?){0,64}) *\)")
NOT_NUMBERS = "the array must hold integers, booleans or floats; equicode unpickles nothing"


class Header(NamedTuple):
    """`dtype` is None for what holds neither numbers nor text, such as pickled objects."""

    dtype: np.dtype[Any] | None
    shape: tuple[int, ...]
    is_by_columns: bool


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The objects in the arrays, of which repeated saving puts several in a file."""
    file, number = PieceFile(iter(blocks)), 0
    with context.at_line(None):
        while start := file.read(len(_MARK) + 2):
            header = read_header(start, file.read)
            if header.dtype and header.dtype.kind in "SU":
                from equicode.formats.records.interpretation import objects_of_document

                yield from objects_of_document(small_value(header, file.read), context, None)
                continue
            if header.dtype and len(header.shape) not in ((1, 2) if context.kind == "function" else (2, 3)):
                raise InputError(
                    f"the array has {len(header.shape)} axes, which do not make matrices or tables"
                )
            for matrix in matrices(header, file.read, context):
                try:
                    yield from matrix_objects(matrix, context)
                except InputError as error:
                    raise InputError(f"matrix {number}: {error.cause}") from None
                number += 1


def _exactly(read: Read, count: int) -> bytes:
    if len(data := read(count)) < count:
        raise InputError("the NumPy file is cut short")
    return data


def read_header(start: bytes, read: Read) -> Header:
    """`start` is the first eight bytes of the array, which have been read."""
    if len(start) != len(_MARK) + 2 or not start.startswith(_MARK) or start[-2] not in (1, 2, 3):
        raise InputError("this is not a NumPy file of version 1 to 3")
    length = int.from_bytes(_exactly(read, 2 if start[-2] == 1 else 4), "little")
    header = _exactly(read, length) if length <= _MAX_HEADER else b""
    kind, order, sizes = _TYPE.search(header), _ORDER.search(header), _SHAPE.search(header)
    if not (order and sizes):
        raise InputError("the header of the NumPy file is damaged")
    shape = tuple(map(int, re.findall(rb"\d+", sizes[1])))
    return Header(np.dtype(kind[1].decode()) if kind else None, shape, order[1] == b"True")


def _pieces(dtype: np.dtype[Any], count: int, read: Read) -> Iterator[NDArray[Any]]:
    step = 1 + BLOCK_SIZE // 4 // dtype.itemsize
    for start in range(0, count, step):
        yield np.frombuffer(_exactly(read, min(step, count - start) * dtype.itemsize), dtype)


def small_value(header: Header, read: Read) -> object:
    """A number, a text, or a list of them."""
    if header.dtype is None or len(header.shape) > 1:
        raise InputError(NOT_NUMBERS)
    check_size(math.prod(header.shape), header.dtype.itemsize)
    try:
        items = [
            item for piece in _pieces(header.dtype, math.prod(header.shape), read) for item in _listed(piece)
        ]
    except UnicodeError:
        raise InputError("the text in the array is damaged") from None
    return items if header.shape else items[0]


def _listed(piece: NDArray[Any]) -> list[object]:
    if piece.dtype.kind not in "SU":
        return list(piece.tolist())
    encoding = (
        "utf-8" if piece.dtype.kind == "S" else "utf-32-be" if piece.dtype.str[0] == ">" else "utf-32-le"
    )
    data, size = piece.tobytes(), piece.dtype.itemsize
    return [data[start : start + size].decode(encoding).rstrip("\0") for start in range(0, len(data), size)]


def matrices(header: Header, read: Read, context: ReadContext) -> Iterator[Entries]:
    """An array with one axis is one row."""
    if header.dtype is None or header.dtype.kind in "SU":
        raise InputError(NOT_NUMBERS)
    if len(header.shape) > 3:
        raise InputError(f"the array has {len(header.shape)} axes, which do not make matrices or tables")
    count, rows, n = [1, 1, *header.shape][-3:]
    context.announce(rows, n)
    if not rows and count > 1:
        raise InputError("the matrices of a stack must have rows")
    if not header.is_by_columns:
        for _ in range(count):
            yield Entries(joined_values(_pieces(header.dtype, rows * n, read), rows * n), n)
        return
    # The matrices are interleaved, so all are needed at once.
    context.with_options(kind=None).announce(count * rows, n, copies=4)
    whole = joined_values(_pieces(header.dtype, count * rows * n, read), count * rows * n)
    for index in range(count):
        yield Entries(whole[index::count], rows).transposed() if rows else Entries(b"", n)
