"""MacKay's alist: a sparse parity-check matrix, listed by columns and again by rows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from equicode.errors import InputError
from equicode.formats.context import ReadContext, check_generator_size, checked_code, excerpt
from equicode.formats.rows.exports import plain_code
from equicode.formats.streams import numbered_lines

_MAX_DIGITS = 18


def read(blocks: Iterable[bytes], context: ReadContext) -> Iterator[Any]:
    """The codes that the matrices in the text check. For another kind, the rows are taken as they are."""
    numbers = _Numbers(blocks)
    try:
        while n := numbers.next_positive():
            yield context.of_checks(_matrix(n, numbers, context), context.q or 2, n)
    except InputError as error:
        raise (error if error.source else context.located(error, numbers.line)) from None


class _Numbers:
    """The numbers of the text, wherever its lines break."""

    def __init__(self, blocks: Iterable[bytes]) -> None:
        self.line = 0
        self._numbers = self._scan(blocks)

    def _scan(self, blocks: Iterable[bytes]) -> Iterator[int]:
        for line, text in numbered_lines(blocks):
            for cell in text.partition(b"#")[0].replace(b",", b" ").replace(b";", b" ").split():
                self.line = line
                if not cell.isdigit() or len(cell) > _MAX_DIGITS:
                    raise InputError(f"{excerpt(cell.decode())} is not a number that an alist can hold")
                yield int(cell)

    def next_positive(self) -> int:
        """Skips the zeros that pad a list; 0 at the end of the text."""
        return next(filter(None, self._numbers), 0)

    def take(self, count: int, what: str) -> list[int]:
        numbers = [number for _, number in zip(range(count), self._numbers, strict=False)]
        if len(numbers) < count:
            raise InputError(f"the alist ends before {what}")
        return numbers

    def indices(self, count: int, bound: int, owner: str) -> set[int]:
        """One list, counted from 0."""
        indices: set[int] = set()
        while len(indices) < count:
            index = self.next_positive()
            if not index:
                raise InputError(f"the alist ends before the list of {owner}")
            if index > bound:
                raise InputError(f"{owner} lists {index}, but the indices end at {bound}")
            if index - 1 in indices:
                raise InputError(f"{owner} lists {index} twice")
            indices.add(index - 1)
        return indices


def _matrix(n: int, numbers: _Numbers, context: ReadContext) -> bytes:
    (rows,) = numbers.take(1, "its size")
    if context.holds_codes:
        check_generator_size(n - rows, n)
    context.announce(rows, n)
    numbers.take(2, "its greatest degrees")
    column_degrees = numbers.take(n, "the degrees of its columns")
    row_degrees = numbers.take(rows, "the degrees of its rows")
    if sum(column_degrees) != sum(row_degrees):
        sums = f"{sum(column_degrees)} and {sum(row_degrees)}"
        raise InputError(f"the degrees of the columns and of the rows add up to {sums}")
    ones = {
        row * n + column
        for column, degree in enumerate(column_degrees)
        for row in numbers.indices(degree, rows, f"column {column + 1}")
    }
    for row, degree in enumerate(row_degrees):
        for column in numbers.indices(degree, n, f"row {row + 1}"):
            if row * n + column not in ones:
                raise InputError(f"row {row + 1} lists column {column + 1}, which does not list that row")
    entries = bytearray(rows * n)
    for place in ones:
        entries[place] = 1
    return bytes(entries)


def render(source: object) -> str:
    """A check matrix of a binary code, with every list padded by zeros."""
    code = plain_code(source, "alist")
    if code.q != 2:
        raise InputError(f"alist holds only binary codes, not one over GF({code.q}); write mtxe instead")
    rows = [[j + 1 for j, entry in enumerate(row) if entry] for row in checked_code(code).rows]
    # Other programs expect a row, and a 2 x 2 alist looks like a plain matrix.
    if not rows or len(rows) == code.n == 2:
        rows.append([])
    columns: list[list[int]] = [[] for _ in range(code.n)]
    for i, row in enumerate(rows, 1):
        for j in row:
            columns[j - 1].append(i)
    degrees = [list(map(len, side)) for side in (columns, rows)]
    lines = [[code.n, len(rows)], list(map(max, degrees)), *degrees]
    for side, width in zip((columns, rows), lines[1], strict=True):
        lines += [indices + [0] * (max(width, 1) - len(indices)) for indices in side]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)
