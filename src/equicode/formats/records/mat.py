"""MATLAB's .mat files of versions 5 to 7, which SciPy reads. Their variables make a record."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from equicode.algebra.entries import Entries
from equicode.errors import InputError, LimitReached
from equicode.formats.context import ReadContext
from equicode.formats.records.arrays import dense_entries, scipy_sparse
from equicode.formats.records.interpretation import objects_of_document
from equicode.formats.records.mat_structure import checked_variables
from equicode.formats.records.model import Array, Record
from equicode.formats.streams import PieceFile
from equicode.kinds.base.objects import Object
from equicode.runtime.extras import import_extra


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Object]:
    """The objects in the variables, in cell arrays and in structures."""
    record: Record = {}
    with context.at_line(None):
        load = import_extra("scipy.io", "a .mat file", "matlab").loadmat
        for variable in checked_variables(PieceFile(iter(blocks)).read, context):
            try:
                with warnings.catch_warnings(action="ignore"):
                    loaded = load(io.BytesIO(variable))
            except (LimitReached, MemoryError):
                raise
            except Exception as error:  # SciPy has no error of its own for most kinds of damage.
                raise InputError(f"the .mat file is damaged ({error})") from None
            record |= {name: _value(value, context) for name, value in loaded.items() if name[:2] != "__"}
    yield from objects_of_document(record, context, None)


def _value(array: Any, context: ReadContext) -> object:
    """In MATLAB even a number is a matrix."""
    if hasattr(array, "indptr"):
        parts = {
            key: np.asarray(getattr(array, key)).tolist() for key in ("shape", "indptr", "indices", "data")
        }
        return Array(array.shape, lambda own: iter([scipy_sparse(parts | {"format": "csc"}, own)]))
    if not isinstance(array, np.ndarray) or not array.size:
        return None
    items: list[object]
    if array.dtype.names:
        items = [
            {name: _value(item[name], context) for name in array.dtype.names} for item in array.ravel("F")
        ]
    elif array.dtype.kind in "OU":
        items = [str(item) if isinstance(item, str) else _value(item, context) for item in array.ravel("F")]
    elif array.size == 1 or (context.kind == "function" and array.size == max(array.shape)):
        items = array.ravel().tolist()
    else:
        return Array(array.shape, partial(_matrices, array))
    return items[0] if len(items) == 1 else items


def _matrices(array: NDArray[Any], context: ReadContext) -> Iterator[Entries]:
    """MATLAB stacks matrices along the last axis."""
    if array.ndim not in (2, 3):
        raise InputError(f"the array has {array.ndim} axes, which do not make matrices")
    for matrix in np.moveaxis(np.atleast_3d(array), 2, 0):
        yield dense_entries(matrix, context)
