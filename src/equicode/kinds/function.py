"""Functions between binary vector spaces, and the affine maps of their graphs. A vector is an integer."""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterable, Sequence
from functools import reduce
from typing import Any, Self

from equicode import _core
from equicode.algebra.entries import Entries, integers, placed
from equicode.errors import InputError
from equicode.kinds.base.objects import Map, MapKeys, Object
from equicode.kinds.base.reduction import (
    Labelling,
    MatrixInput,
    Reduction,
    action_on_orbits,
    general_linear_order,
    tag,
)
from equicode.runtime.integers import as_integer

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

    @classmethod
    def _checked_q(cls, q: int) -> int:
        """The field of a polynomial may be larger than that of a code."""
        order = as_integer(q, "q")
        return order if order in (2**n for n in range(1, MAX_INPUT_BITS + 1)) else super()._checked_q(order)

    @classmethod
    def _check_size(cls, rows: int, n: int) -> None:
        if n > 2**MAX_INPUT_BITS:
            raise InputError(f"the table has {n} values; the limit is 2^{MAX_INPUT_BITS}")

    @classmethod
    def _from_matrix(cls, entries: Entries, q: int | None, **keys: Any) -> Object:
        raise InputError("a function is read from a table of its values, not from a matrix")

    @classmethod
    def _from_plain(cls, entries: Entries, keys: dict[str, Any]) -> Self:
        return cls._from_keys({"table": entries.values, **keys})

    def _to_plain(self) -> tuple[Entries, int | None, str]:
        return Entries.joined([self._table], len(self._table)), None, f", kind {self.kind}, m {self._m}"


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

    def to_dict(self) -> MapKeys:
        return {"columns": list(self._columns), "constant": self._constant}

    def _images(self, points: Sequence[int]) -> list[int]:
        images = [self._constant] * len(points)
        for start in range(0, len(self._columns), 6):
            sums = [0]
            for column in self._columns[start : start + 6]:
                sums += [total ^ column for total in sums]
            images = [image ^ sums[point >> start & 63] for image, point in zip(images, points, strict=True)]
        return images

    def _on_point(self, point: int) -> int:
        return reduce(int.__xor__, (c for i, c in enumerate(self._columns) if point >> i & 1), self._constant)

    def _after(self, first: AffineMap) -> AffineMap:
        constant, *columns = self._images([first._constant, *first._columns])
        return AffineMap([column ^ self._constant for column in columns], constant)

    def _space(self) -> tuple[object, ...]:
        return (len(self._columns),)

    def _identity(self) -> Hashable:
        return self._columns, self._constant


class FunctionReduction(Reduction[VectorialFunction]):
    """A function F goes to the core as the points x + 2^n F(x) of its graph, under affine maps.

    Those of EA equivalence must keep the subspace of the outputs, which the last m unit vectors span.
    """

    PERMUTES = False

    @property
    def _dimension(self) -> int:
        return self.source.n + self.source.m

    @property
    def _kept(self) -> int:
        """The number of the first unit vector of the subspace that maps must keep."""
        return self.source.n if self.equivalence == "ea" else 0

    def core_input(self) -> MatrixInput:
        function, values = self.source, array("I", self.source.table)
        shape = _core.Shape.ea_table if self.equivalence == "ea" else _core.Shape.ccz_table
        return shape, len(values), 4, values.tobytes(), [], tag(function.kind, function.m)

    def vertices(self) -> int:
        return len(self.source.table)

    def _directions(self, graph: Sequence[int]) -> list[int]:
        """A basis of the space in which the graph lies, taken greedily."""
        return independent((point ^ graph[0] for point in graph), self._dimension)

    def lift(self, labelling: Labelling) -> AffineMap:
        """Takes the first affinely independent points to the origin and the unit vectors.

        If the outputs are kept, only the first with independent inputs; and then the outputs that remain.
        """
        graph, kept = placed(self.source._graph(), labelling.places), self._kept
        units, directions = unit_vectors(self._dimension), self._directions(graph)
        input_of = {direction: direction % 2**kept for direction in directions}
        inputs = [
            next(d for d in directions if input_of[d] == x) for x in independent(input_of.values(), kept)
        ]
        first = AffineMap(inputs + units[kept:], graph[0]).inverse()
        rests = [image >> kept << kept for image in first._images([d ^ graph[0] for d in directions])]
        return AffineMap(independent(units[:kept] + rests + units, len(units))).inverse() @ first

    def canonical_map(self, packed: _core.PackedMap) -> Map:
        """Under CCZ equivalence the lift leads to a set of points, on which n coordinates must be found."""
        lifted = self.lift(Labelling.unpacked(packed))
        if self.equivalence == "ea":
            return lifted
        points, dimension = lifted._images(self.source._graph()), self._dimension
        inputs = _core.separating_forms(points, max(points).bit_length())
        forms = independent(inputs + unit_vectors(dimension), dimension)
        columns = [sum((form >> j & 1) << i for i, form in enumerate(forms)) for j in range(dimension)]
        return AffineMap(columns) @ lifted

    def _rank(self) -> int:
        return len(self._directions(self.source._graph()))

    def order(self, found: int) -> int:
        return found * general_linear_order(2, self._dimension - self._kept, self._rank() - self._kept)

    def kernel(self) -> Iterable[Map]:
        """The maps that fix the graph's span: the first unit vector outside it is sheared or moved on."""
        units, rank = unit_vectors(self._dimension), self._rank()
        if rank == len(units):
            return []
        inside, first, rest = units[:rank], units[rank], units[rank + 1 :]
        shears = [AffineMap([*inside, first ^ other, *rest]) for other in inside[self._kept :] + rest]
        return [*shears, AffineMap([*inside, *rest, first])]

    def permutations(self, generators: Sequence[AffineMap]) -> list[Sequence[int]]:
        return action_on_orbits([0, *unit_vectors(self._dimension)], [g._on_point for g in generators])
