"""Functions between binary vector spaces, and the affine maps of their graphs. A vector is an integer."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, Self

from equicode.errors import InputError
from equicode.objects.entries import integers
from equicode.objects.integers import as_integer
from equicode.objects.kind import Map, Object

MAX_INPUT_BITS = 16
MAX_OUTPUT_BITS = 32


def independent(vectors: Iterable[int], limit: int) -> list[int]:
    """Those that are outside the span of the ones before them, up to `limit` of them."""
    chosen: list[int] = []
    reduced: list[int] = []
    for vector in vectors:
        if len(chosen) == limit:
            break
        rest = vector
        for earlier in reduced:
            rest = min(rest, rest ^ earlier)
        if rest:
            chosen.append(vector)
            reduced.append(rest)
    return chosen


def unit_vectors(dimension: int) -> list[int]:
    return [1 << i for i in range(dimension)]


class VectorialFunction(Object):
    """The function from n to m bits with the values `table[0]` to `table[2**n - 1]`.

    `m` is n unless it is given or a value needs more bits.
    """

    __slots__ = ("_m", "_table")
    kind = "function"
    _KEYS = ("n", "m", "table", "name")

    def __init__(
        self, table: Iterable[int], m: int | None = None, *, n: int | None = None, name: str | None = None
    ) -> None:
        super().__init__(name)
        self._table = values = tuple(integers(table, "the table"))
        if len(values).bit_count() != 1 or not 1 <= self.n <= MAX_INPUT_BITS:
            raise InputError(
                f"the table has {len(values)} values, not a power of 2 from 2 to 2^{MAX_INPUT_BITS}"
            )
        if n not in (None, self.n):
            raise InputError(f"n = {n} was given, but the table has {len(values)} values")
        self._m = max(self.n, max(values).bit_length()) if m is None else as_integer(m, "m")
        if not 1 <= self._m <= MAX_OUTPUT_BITS:
            raise InputError(f"a function must have from 1 to {MAX_OUTPUT_BITS} output bits, not {self._m}")
        if min(values) < 0 or max(values) >> self._m:
            x = next(x for x, value in enumerate(values) if value >> self._m)
            raise InputError(f"the value at {x} is {values[x]}, which is not from 0 to {2**self._m - 1}")

    @property
    def table(self) -> tuple[int, ...]:
        return self._table

    @property
    def n(self) -> int:
        """The number of input bits."""
        return len(self._table).bit_length() - 1

    @property
    def m(self) -> int:
        """The number of output bits."""
        return self._m

    def _graph(self) -> list[int]:
        n = self.n
        return [x | y << n for x, y in enumerate(self._table)]

    def _image(self, by: AffineMap) -> Self:
        self._require_map(by, AffineMap, self.n + self._m)
        size = len(self._table)
        values = {point % size: point // size for point in by._images(self._graph())}
        if len(values) < size:
            raise InputError("the map does not send the graph of this function to the graph of a function")
        return self._replace(table=[values[x] for x in range(size)])

    def _identity(self) -> Hashable:
        return self._table, self._m

    def _summary(self) -> str:
        return f"{self.n} to {self._m} bits"


class AffineMap(Map):
    """Sends z to the exclusive or of `constant` and of `columns[i]` for each bit i of z.

    It acts on a function F of n bits through the points z = x + 2**n * F(x) of its graph.
    """

    __slots__ = ("_columns", "_constant")

    def __init__(self, columns: Iterable[int], constant: int = 0) -> None:
        self._columns = tuple(integers(columns, "the columns"))
        self._constant = as_integer(constant, "the constant")
        size = len(self._columns)
        if any(vector >> size for vector in (*self._columns, self._constant)):
            raise InputError(f"the columns and the constant must be from 0 to 2^{size} - 1")
        if len(independent(self._columns, size)) < size:
            raise InputError("the columns must be linearly independent")

    @property
    def columns(self) -> tuple[int, ...]:
        return self._columns

    @property
    def constant(self) -> int:
        return self._constant

    def inverse(self) -> AffineMap:
        size = len(self._columns)
        # Eliminates in the low halves, while the high halves record the sums.
        rows = [column | 1 << size + i for i, column in enumerate(self._columns)]
        for i in range(size):
            pivot = rows.pop(next(j for j in range(i, size) if rows[j] >> i & 1))
            rows = [row ^ pivot if row >> i & 1 else row for row in rows]
            rows.insert(i, pivot)
        linear = AffineMap(row >> size for row in rows)
        return AffineMap(linear._columns, *linear._images([self._constant]))

    def to_dict(self) -> dict[str, Any]:
        return {"columns": list(self._columns), "constant": self._constant}

    def _images(self, points: Sequence[int]) -> list[int]:
        images = [self._constant] * len(points)
        for start in range(0, len(self._columns), 6):
            sums = [0]
            for column in self._columns[start : start + 6]:
                sums += [total ^ column for total in sums]
            images = [image ^ sums[point >> start & 63] for image, point in zip(images, points, strict=True)]
        return images

    def _after(self, first: AffineMap) -> AffineMap:
        constant, *columns = self._images([first._constant, *first._columns])
        return AffineMap([column ^ self._constant for column in columns], constant)

    def _space(self) -> tuple[object, ...]:
        return (len(self._columns),)

    def _identity(self) -> Hashable:
        return self._columns, self._constant
