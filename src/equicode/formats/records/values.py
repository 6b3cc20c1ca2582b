"""Tells whether a value of a record is a matrix or a list of Pauli operators, and converts it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import TypeGuard

from equicode.algebra.entries import Entries, integers
from equicode.errors import InputError
from equicode.formats.codes.paulis import Pauli, parse_pauli
from equicode.formats.context import ReadContext
from equicode.formats.records.model import Array, Record
from equicode.formats.rows.integers import from_supports, index_range, rectangle
from equicode.runtime.limits import require_memory

_SIGNS = {"+": 1, "-": -1}


def plain_key(key: str) -> str:
    """So that H_X, hx and "H x" are one key."""
    return re.sub(r"[\W_]", "", key.lower())


def whole_number(value: object) -> int | None:
    if isinstance(value, str) and re.fullmatch("[0-9]{1,18}", value):
        return int(value)
    return int(value) if type(value) is int or (type(value) is float and value.is_integer()) else None


def is_numbers(value: object) -> TypeGuard[list[int]]:
    return isinstance(value, list) and set(map(type, value)) <= {int, float, bool}


def is_rows(value: object) -> TypeGuard[list[list[int]]]:
    """Lists of numbers. A list whose first item is one counts too, so that a fault further on is reported."""
    if not isinstance(value, list) or not all(isinstance(row, list) for row in value):
        return False
    return is_numbers(next((row[:1] for row in value if row), None))


def is_matrix(value: object) -> bool:
    """Whether it is a matrix in any of the layouts that `matrices` reads."""
    if isinstance(value, list) and value and isinstance(value[0], str):
        return (
            all(isinstance(row, str) for row in value)
            and bool(re.fullmatch(r"[-+\d ,]{3,}", value[0]))
            and len(set(map(len, value))) == 1
        )
    return isinstance(value, Array) or is_rows(value) or _sparse_layout(value) is not None


def integer_rows(rows: list[list[int]]) -> list[list[int]]:
    return [integers(row, f"the entries of row {index}") for index, row in enumerate(rows)]


def matrices(value: object, context: ReadContext) -> Iterator[Entries]:
    """The matrix, or those of a stack."""
    if isinstance(value, Array):
        yield from value.matrices(context)
    elif isinstance(value, dict):
        yield _sparse({plain_key(key): item for key, item in value.items()}, _sparse_layout(value), context)
    elif is_rows(value):
        yield rectangle(integer_rows(value))
    elif isinstance(value, list):
        yield rectangle([_spelt_row(text) for text in value])


def _spelt_row(text: str) -> Sequence[int]:
    if not text.strip("+- "):
        return [_SIGNS[sign] for sign in text if sign != " "]
    cells = list(text) if text.isdigit() else text.replace(",", " ").split()
    if not all(re.fullmatch("-?[0-9]{1,18}", cell) for cell in cells):
        raise InputError(f"cannot read {text!r:.40} as a row")
    return list(map(int, cells))


def _sparse_layout(value: object) -> str | None:
    """For a mapping that is a sparse matrix, the key that tells its layout."""
    keys = {plain_key(key) for key in value} if isinstance(value, dict) else set()
    if "shape" in keys:
        return next((key for key in ("indptr", "row", "coords", "offsets", "nonzero") if key in keys), None)
    return "nonzero" if {"nonzero", "cols"} <= keys else None


def _sparse(parts: Record, layout: str | None, context: ReadContext) -> Entries:
    shape = parts.get("shape", [parts.get("rows"), parts.get("cols")])
    if layout != "nonzero":
        from equicode.formats.records.arrays import scipy_sparse

        return scipy_sparse(parts, context)
    supports = parts["nonzero"]
    height, n = map(whole_number, shape) if isinstance(shape, list) and len(shape) == 2 else (None, None)
    if n is None or not is_rows(supports) or height not in (None, len(supports)):
        raise InputError("a sparse matrix needs its number of columns, and a list of indices for each row")
    rows = integer_rows(supports)
    return from_supports(rows, *index_range(rows, n), context)


def with_indices_listed(value: object, context: ReadContext) -> object:
    """An array with an entry above 1 may hold indices, so it becomes lists. Any other value stays."""
    if not isinstance(value, Array) or len(value.shape) != 2 or context.q not in (None, 2):
        return value
    (entries,) = value.matrices(context)
    if isinstance(entries.values, bytes) and not entries.values.translate(None, b"\0\1"):
        return Array(value.shape, lambda _: iter([entries]))
    require_memory(16 * len(entries.values), "lists of indices")
    return list(map(list, entries.rows()))


def are_supports(rows: list[list[int]], n: int | None, q: int | None) -> bool:
    """Whether binary checks list the places of their ones, and not their entries."""
    lengths = set(map(len, rows))
    if q not in (None, 2) or any(len(set(row)) < len(row) or min(row, default=0) < 0 for row in rows):
        return False
    if len(lengths) > 1 or (n is not None and lengths - {n, 2 * n}):
        return True
    return any(max(row, default=0) > 1 for row in rows) and (
        n is not None or all(r == sorted(r) for r in rows)
    )


def paulis(value: object) -> list[Pauli] | None:
    """The operators, if the value is a list of them: as strings, or as mappings like {"X": [0], "Z": [1]}."""
    if isinstance(value, str):
        if not re.fullmatch(r"[-+*,;IXYZ_\d\s]+", value):
            return None
        value = re.split(r"\s*+[,;\n]\s*+|(?<=[IXYZ_]{2})\s++", value.strip())
    if not isinstance(value, list) or not value or _pauli(value[0]) is None:
        return None
    operators = list(map(_pauli, value))
    if None in operators:
        raise InputError(f"item {operators.index(None)} (from 0) is no Pauli operator, as the first is")
    return [operator for operator in operators if operator]


def _pauli(item: object) -> Pauli | None:
    if isinstance(item, str):
        return parse_pauli(item) if item != item.lower() else None
    if not isinstance(item, dict) or not item:
        return None
    parts = {key.upper(): qubits for key, qubits in item.items()}
    if not parts.keys() <= {"X", "Y", "Z"} or not all(map(is_numbers, parts.values())):
        return None
    x, y, z = (integers(parts.get(letter, []), "the qubits") for letter in "XYZ")
    return Pauli(False, x + y, z + y) if x or y or z else None
