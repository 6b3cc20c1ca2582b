"""Expands tables of the shifts of circulants into check matrices."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from equicode.algebra.entries import Entries
from equicode.errors import InputError
from equicode.formats.context import ReadContext
from equicode.kinds.base.objects import Object

# The shifts whose circulants add up to one block; none for a zero block.
Block: TypeAlias = Sequence[int]

READ_AS_ELEMENTS = (
    "this looks like a table of circulant shifts, but is read as field elements; --lift Z expands it"
)


def is_like_shifts(values: Sequence[int]) -> bool:
    """Tables of shifts mark a zero block by -1. Where -1 is a field element, -2 mostly occurs too."""
    return min(values, default=0) == -1 and max(values) >= 2


def lifted_table(table: Entries, size: int, context: ReadContext, name: str | None) -> Object:
    """The object that a matrix of shifts stands for, in which -1 is a zero block."""
    if (least := min(table.values, default=0)) < -1:
        raise InputError(f"the entry {least} is neither a shift nor -1")
    return lifted([[[] if s < 0 else [s] for s in row] for row in table.rows()], size, context, name)


def lifted(rows: list[list[Block]], size: int, context: ReadContext, name: str | None) -> Object:
    """Row i of the circulant with shift s has its 1 in column i + s."""
    if not rows or size < 1:
        raise InputError("a table of shifts needs a row, and circulants of a positive size")
    n = len(rows[0]) * size
    context.announce(len(rows) * size, n)
    entries = bytearray(len(rows) * size * n)
    for index, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise InputError(f"row {index} of the table has {len(row)} entries, but row 0 has {len(rows[0])}")
        for column, block in enumerate(row):
            for shift in block:
                if shift >= size:
                    context.notice(f"shifts of {size} or more are taken modulo {size}")
                corner = index * size * n + column * size
                for i in range(size):
                    entries[corner + i * n + (i + shift) % size] ^= 1
    return context.of_checks(bytes(entries), context.q or 2, n, name=name)
