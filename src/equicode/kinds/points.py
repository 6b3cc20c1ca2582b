"""Multisets of points of a projective space, and collineations."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, Self

from equicode import _core
from equicode.algebra.entries import Entries, MatrixLike
from equicode.algebra.field import conjugates, field, scaled_to_one
from equicode.errors import InputError
from equicode.kinds.base.objects import Map, MapKeys, Table, nonzero_colors
from equicode.kinds.base.reduction import (
    CodeInput,
    Labelling,
    Orbits,
    Reduction,
    action_on_orbits,
    general_linear_order,
    ranked,
    tag,
)
from equicode.kinds.code import CodeMap, LinearCode
from equicode.kinds.code.linear import require_code
from equicode.kinds.matrix import Matrix
from equicode.runtime.integers import as_integer


def _product(left: Entries, right: Entries, q: int) -> Entries:
    return Entries(
        _core.matrix_product(q, left.width, left.as_bytes, right.width, right.as_bytes), right.width
    )


def _conjugate(matrix: Entries, q: int, exponent: int) -> Entries:
    return Entries(matrix.as_bytes.translate(conjugates(q, exponent)), matrix.width)


def unit_rows(k: int) -> list[bytes]:
    return [bytes(i) + b"\1" + bytes(k - 1 - i) for i in range(k)]


def reducing_matrix(matrix: Entries, q: int) -> tuple[Entries, int]:
    """An invertible A such that A times `matrix` is in reduced row echelon form, and the rank."""
    k, n = matrix.height, matrix.width
    augmented = b"".join(bytes(row) + unit for row, unit in zip(matrix.rows(), unit_rows(k), strict=True))
    rows = Entries(_core.row_reduce(q, n + k, augmented), n + k).rows()
    return Entries.joined([row[n:] for row in rows], k), sum(any(row[:n]) for row in rows)


def _field_entries(rows: Any, q: int | None) -> tuple[Entries, int]:
    if isinstance(rows, Entries):
        if q is None:
            rows.require_below(2, "0 or 1, so q must be given")
        q = field(2 if q is None else q).q
        return rows.require_below(q, f"in GF({q})"), q
    code = LinearCode(rows, q, n=1 if isinstance(rows, Sequence) and not rows else None)
    return Entries(code.entries, code.n), code.q


class PointMultiset(Table):
    """Points of PG(k - 1, q), one a row, which may repeat and need not span. Each may have a colour.

    Multisets are equal whatever the order of their points and the multiples that stand for them.
    """

    __slots__ = ("_q",)
    kind = "points"
    _KEYS = ("q", "rows", "name", "colors")

    def __init__(
        self,
        rows: MatrixLike,
        q: int | None = None,
        *,
        colors: Iterable[int] | None = None,
        name: str | None = None,
    ) -> None:
        entries, self._q = _field_entries(rows, q)
        if not entries.values:
            raise InputError("a multiset needs a point")
        if (zero := bytes(entries.width)) in (listed := entries.rows()):
            raise InputError(f"vector {listed.index(zero)} (from 0) is zero, which is no projective point")
        super().__init__(entries, colors, name)

    @classmethod
    def from_code(cls, code: LinearCode) -> Self:
        """The columns of a generator matrix: of the rows as given if they are independent."""
        basis = code if len(require_code(code).entries) == code.k * code.n else code.reduced()
        return cls(Entries(basis.entries, code.n).transposed(), code.q, colors=code.colors, name=code.name)

    def to_code(self) -> LinearCode:
        """The code whose generator matrix has the points as columns."""
        entries = self._entries.transposed().as_bytes
        return LinearCode.from_bytes(entries, self._q, self.n, colors=self._colors, name=self._name)

    @property
    def q(self) -> int:
        return self._q

    @property
    def n(self) -> int:
        """The number of points, with their repeats."""
        return self._entries.height

    @property
    def k(self) -> int:
        """The number of coordinates."""
        return self._entries.width

    def _colored_points(self) -> list[tuple[int, bytes]]:
        points = (scaled_to_one(bytes(row), self._q) for row in self._entries.rows())
        return list(zip(self._colors or (0,) * self.n, points, strict=True))

    def _normalized(self) -> Self:
        colors, points = zip(*sorted(self._colored_points()), strict=True)
        return self._replace(rows=Entries.joined(points, self.k), colors=nonzero_colors(colors))

    def _image(self, by: Collineation) -> Self:
        self._require_map(by, Collineation, self._q, self.k)
        twisted = _conjugate(self._entries, self._q, by.frobenius)
        return self._replace(rows=_product(twisted, by._matrix.transposed(), self._q))

    def _identity(self) -> Hashable:
        return self._q, frozenset(Counter(self._colored_points()).items())

    def _summary(self) -> str:
        return f"{self.n} in PG({self.k - 1}, {self._q})"

    @classmethod
    def _has_field_entries(cls, q: int | None) -> bool:
        return True


class Collineation(Map):
    """Sends the column vector x to `matrix` times x ** (p ** frobenius). Multiples of a matrix are equal."""

    __slots__ = ("_frobenius", "_matrix", "_q")

    def __init__(self, matrix: MatrixLike, frobenius: int = 0, *, q: int) -> None:
        entries, self._q = _field_entries(matrix, q)
        if not entries.values or not entries.height == entries.width == reducing_matrix(entries, self._q)[1]:
            raise InputError("the matrix of a collineation must be square and invertible")
        self._matrix = Entries(scaled_to_one(entries.as_bytes, self._q), entries.width)
        self._frobenius = as_integer(frobenius, "frobenius") % field(q).degree

    @property
    def q(self) -> int:
        return self._q

    @property
    def matrix(self) -> tuple[tuple[int, ...], ...]:
        """The multiple whose first nonzero entry is 1."""
        return self._matrix.tuples()

    @property
    def frobenius(self) -> int:
        return self._frobenius

    def inverse(self) -> Collineation:
        matrix = _conjugate(reducing_matrix(self._matrix, self._q)[0], self._q, -self._frobenius)
        return Collineation(matrix, -self._frobenius, q=self._q)

    def to_dict(self) -> MapKeys:
        return {"matrix": list(map(list, self.matrix)), "frobenius": self._frobenius}

    def _after(self, first: Collineation) -> Collineation:
        matrix = _product(self._matrix, _conjugate(first._matrix, self._q, self._frobenius), self._q)
        return Collineation(matrix, self._frobenius + first._frobenius, q=self._q)

    def _on_point(self, point: bytes) -> bytes:
        column = _conjugate(Entries(point, 1), self._q, self._frobenius)
        return scaled_to_one(_product(self._matrix, column, self._q).as_bytes, self._q)

    def _space(self) -> tuple[object, ...]:
        return self._q, self._matrix.width

    def _identity(self) -> Hashable:
        return self._q, self._matrix, self._frobenius

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, q={self._q})"


class PointsReduction(Reduction[PointMultiset]):
    """A multiset goes to the core as the code on its distinct points, coloured by what lies on each."""

    PERMUTES = False
    BATCH = _core.CodeBatch

    @cached_property
    def _copies(self) -> dict[bytes, list[tuple[int, int]]]:
        """The colour and the row of each copy of each point."""
        copies: dict[bytes, list[tuple[int, int]]] = {}
        for row, (color, point) in enumerate(self.source._colored_points()):
            copies.setdefault(point, []).append((color, row))
        return copies

    @cached_property
    def _code_and_tag(self) -> tuple[LinearCode, bytes]:
        points = self.source
        ranks, colors = ranked([tuple(sorted(color for color, _ in own)) for own in self._copies.values()])
        entries = Entries.from_columns(list(self._copies))
        code = LinearCode.from_bytes(entries.as_bytes, points.q, entries.width, colors=ranks)
        return code, tag(points.kind, points.k, colors)

    def core_input(self) -> CodeInput:
        code, meaning = self._code_and_tag
        return code.q, code.n, code.entries, code.colors, meaning

    def vertices(self) -> int:
        return len(self._copies)

    def lift(self, labelling: Labelling) -> Map:
        """Takes the points to the columns of the echelon form of the mapped code."""
        code = self._code_and_tag[0]
        image = CodeMap(labelling.places, labelling.scalars or None, labelling.frobenius, q=code.q)(code)
        matrix, _ = reducing_matrix(Entries(image.entries, code.n), code.q)
        return Collineation(matrix, labelling.frobenius, q=code.q)

    def order(self, found: int) -> int:
        """The code's group is that of the semilinear maps of the span, scalars included."""
        q = self.source.q
        return found * general_linear_order(q, self.source.k, self._code_and_tag[0].k) // (q - 1)

    def labellings(self, moves: list[_core.Moves]) -> Iterator[Labelling]:
        code, equivalence = self._code_and_tag[0], _core.Equivalence[self.equivalence]
        maps = _core.automorphisms(code.q, code.n, code.entries, code.colors, equivalence, moves)
        return map(Labelling.unpacked, maps)

    def kernel(self) -> Iterable[Map]:
        """The maps that fix the span: the first unit vector outside it is scaled, sheared or moved on."""
        q, k, rank = self.source.q, self.source.k, self._code_and_tag[0].k
        if rank == k:
            return
        units = unit_rows(k)
        inside, first, rest = units[:rank], units[rank], units[rank + 1 :]
        images = [bytes(map(max, first, other)) for other in inside + rest]
        for image in [first.replace(b"\1", bytes([field(q).primitive])), *images]:
            yield Collineation(Entries.from_columns([*inside, image, *rest]), q=q)
        yield Collineation(Entries.from_columns([*inside, *rest, first]), q=q)

    def orbits(self, found: list[list[int]]) -> Orbits:
        """The orbits on the rows. All copies of a point lie in one orbit."""
        copies = list(self._copies.values())
        return tuple(tuple(sorted(row for _, row in chain(*(copies[i] for i in orbit)))) for orbit in found)

    def permutations(self, generators: Sequence[Collineation]) -> list[Sequence[int]]:
        q, k = self.source.q, self.source.k
        if k == 1:  # On a single point, only the field automorphism is left.
            return [CodeMap([0], None, g.frobenius, q=q)._point_images() for g in generators]
        # The last point tells the field automorphisms apart.
        base = [*unit_rows(k), b"\1" * k, bytes([1, field(q).primitive]).ljust(k, b"\0")]
        return action_on_orbits(base, [g._on_point for g in generators])


def hyperplane_matrix(value: LinearCode | PointMultiset) -> Matrix:
    """The hyperplanes of PG(k - 1, q) against its points, which have their multiplicities as colours.

    The zero coordinates of a code get one more column, of colour minus their number. For k >= 3, codes or
    multisets are semilinearly equivalent exactly when their matrices are equivalent.
    """
    if not isinstance(value, LinearCode | PointMultiset):
        raise InputError("only linear codes and multisets of points have a matrix of hyperplanes")
    if value.k < 3:
        raise InputError("hyperplanes tell nothing below k = 3, where each is a single point")
    if nonzero_colors(value.colors):
        raise InputError(
            "the colours of a matrix of hyperplanes are multiplicities, so it can keep no others"
        )
    points, incidence = _core.hyperplanes(value.q, value.k)
    code = value.reduced() if isinstance(value, LinearCode) else value.to_code()
    vectors = map(bytes, Entries(code.entries, code.n).columns())
    counts = Counter(scaled_to_one(vector, code.q) for vector in vectors if any(vector))
    colors = [counts[bytes(point)] for point in Entries(points, value.k).rows()]
    entries = Entries(incidence, len(colors))
    if zeros := code.n - counts.total():
        entries = Entries.joined([bytes(row) + b"\0" for row in entries.rows()], entries.width + 1)
        colors.append(-zeros)
    return Matrix(entries, colors=colors, name=value.name)
