"""NumPy's .npy: one matrix or a stack of them. Its header is matched, and nothing is unpickled."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from equicode.algebra.entries import Entries
from equicode.algebra.field import field
from equicode.errors import InputError
from equicode.formats.context import ReadContext, check_size
from equicode.formats.rows.moduli import to_conway
from equicode.formats.streams import NPY_MARK
from equicode.kinds.base.objects import class_of

_MAX_HEADER = 1 << 16
_TYPE = re.compile(rb"'descr': *'([<>|=]?(?:b1|[iu][1248]|f[248]))'")
_ORDER = re.compile(rb"'fortran_order': *(True|False)")
_SHAPE = re.compile(rb"'shape': *\(((?: *\d{1,18}+L?,?){0,64}) *\)")


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The objects in the arrays, of which repeated saving puts several in a file."""
    data, number = _Bytes(blocks), 0
    try:
        while not data.at_end():
            for matrix in _matrices(data, context):
                try:
                    yield from _objects(matrix, context)
                except InputError as error:
                    raise InputError(f"matrix {number}: {error.cause}") from None
                number += 1
    except InputError as error:
        raise context.error(error.cause, None) from None


class _Bytes:
    def __init__(self, blocks: Iterable[bytes]) -> None:
        self._blocks = iter(blocks)
        self._buffer = bytearray()

    def _fill(self, count: int) -> bool:
        while len(self._buffer) < count and (block := next(self._blocks, b"")):
            self._buffer += block
        return len(self._buffer) >= count

    def at_end(self) -> bool:
        return not self._fill(1)

    def take(self, count: int) -> bytearray:
        if not self._fill(count):
            raise InputError("the NumPy file is cut short")
        taken = self._buffer[:count]
        del self._buffer[:count]
        return taken


def _matrices(data: _Bytes, context: ReadContext) -> Iterator[NDArray[Any]]:
    start = data.take(len(NPY_MARK) + 2)
    if not start.startswith(NPY_MARK) or start[-2] not in (1, 2, 3):
        raise InputError("this is not a NumPy file of version 1 to 3")
    length = int.from_bytes(data.take(2 if start[-2] == 1 else 4), "little")
    header = bytes(data.take(length)) if length <= _MAX_HEADER else b""
    kind, order, sizes = _TYPE.search(header), _ORDER.search(header), _SHAPE.search(header)
    if not (order and sizes):
        raise InputError("the header of the NumPy file is damaged")
    if not kind:
        raise InputError("the array must hold integers, booleans or floats")
    dtype, shape = np.dtype(kind[1].decode()), [int(size) for size in re.findall(rb"\d+", sizes[1])]
    if len(shape) not in ((1, 2) if context.kind == "function" else (2, 3)):
        raise InputError(f"the array has {len(shape)} axes, which do not make matrices or tables")
    count, rows, n = [1, 1, *shape][-3:]
    check_size(rows, n)
    if not rows and count > 1:
        raise InputError("the matrices of a stack must have rows")
    if order[1] == b"True":  # The matrices are interleaved, so all are needed at once.
        check_size(count * rows, n)
        whole = np.frombuffer(data.take(math.prod(shape) * dtype.itemsize), dtype)
        yield from whole.reshape((count, rows, n), order="F") if count else ()
    else:
        for _ in range(count):
            yield np.frombuffer(data.take(rows * n * dtype.itemsize), dtype).reshape(rows, n)


def _objects(matrix: NDArray[Any], context: ReadContext) -> Iterator[Any]:
    if matrix.dtype.kind == "b":
        matrix = matrix.view(np.uint8)
    if matrix.dtype.kind == "f":
        with np.errstate(invalid="ignore"):
            matrix, floats = matrix.astype(np.int64), matrix
            _refuse(floats, matrix != floats, "is not an integer")
    if context.kind == "function":
        yield from (
            class_of("function")._from_keys({"table": row, "m": context.output_bits}) for row in matrix
        )
    elif context.holds_field_elements:
        gf, numbers = field(context.q or 2), matrix.astype(np.int64)
        least = 1 - gf.p if context.q and matrix.dtype.kind == "i" else 0
        cause = f"is not in {gf}" if context.q else "is not 0 or 1, so give the field with -q"
        _refuse(matrix, (numbers < least) | (numbers >= gf.q), cause)
        entries = np.where(numbers < 0, numbers + gf.p, numbers).astype(np.uint8).tobytes()
        yield context.code(entries.translate(to_conway(gf.q, context.modulus)), gf.q, matrix.shape[1])
    else:
        height = context.rows or len(matrix) or 1
        if len(matrix) % height:
            raise InputError(f"its {len(matrix)} rows do not divide into matrices of {height}")
        for start in range(0, len(matrix) or 1, height):
            yield class_of(context.kind or "matrix")._from_matrix(
                Entries.of(matrix[start : start + height]), context.q
            )


def _refuse(matrix: NDArray[Any], faults: NDArray[np.bool_], cause: str) -> None:
    if faults.any():
        row, column = divmod(int(faults.argmax()), matrix.shape[1])
        raise InputError(f"entry ({row}, {column}), {matrix[row, column]}, {cause}")
