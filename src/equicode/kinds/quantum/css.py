"""CSS codes on qubits. The phases of their checks are left out."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from typing import Any, Self

from equicode import _core
from equicode.algebra.entries import Entries, MatrixLike
from equicode.algebra.rows import MAX_ENTRIES, MAX_LENGTH
from equicode.errors import InputError
from equicode.kinds.base.objects import (
    Colors,
    Map,
    Object,
    checked_colors,
    nonzero_colors,
    placed_colors,
    with_columns,
)
from equicode.kinds.base.permutations import Permutation
from equicode.kinds.base.reduction import (
    Invariants,
    Labelling,
    MatrixInput,
    Reduction,
    matrix_input,
    ranked_colors,
    tag,
)
from equicode.kinds.code import LinearCode
from equicode.kinds.code.reduction import SHORT_LENGTH
from equicode.kinds.quantum.qubits import (
    binary_code,
    first_odd_pair,
    galois_order,
    multipliers_of_qubits,
    row_space,
)


class CSSCode(Object):
    """The code with the binary check matrices `x` and `z`, under permutations of the qubits.

    Each may also be a LinearCode, for its rows. Codes are equal when their checks span the same two spaces.
    """

    __slots__ = ("_colors", "_x", "_z")
    kind = "css"
    _KEYS = ("n", "x", "z", "name", "colors")
    _HAS_CHECKS = True
    _MATRICES = 2

    def __init__(
        self,
        x: MatrixLike | LinearCode,
        z: MatrixLike | LinearCode,
        *,
        n: int | None = None,
        colors: Iterable[int] | None = None,
        name: str | None = None,
    ) -> None:
        super().__init__(name)
        sides = [Entries.of(_binary_rows(checks), n).require_below(2, "0 or 1") for checks in (x, z)]
        if sides[0].width != sides[1].width and all(side.width for side in sides):
            raise InputError(
                f"the X checks are on {sides[0].width} qubits, but the Z checks on {sides[1].width}"
            )
        width = max(side.width for side in sides)
        self._x, self._z = (with_columns(Entries(side.values, width)) for side in sides)
        self._colors = checked_colors(colors, width)
        if pair := first_odd_pair(self._x, self._z):
            raise InputError("X check {} and Z check {} (from 0) do not commute".format(*pair))

    @property
    def n(self) -> int:
        return self._x.width

    @property
    def k(self) -> int:
        """The number of logical qubits."""
        return self.n - row_space(self._x).height - row_space(self._z).height

    @property
    def x(self) -> tuple[tuple[int, ...], ...]:
        return self._x.tuples()

    @property
    def z(self) -> tuple[tuple[int, ...], ...]:
        return self._z.tuples()

    @property
    def colors(self) -> Colors:
        return self._colors

    def _argument(self, key: str) -> Any:
        return getattr(self, f"_{key}" if key in ("x", "z") else key)

    def _normalized(self) -> Self:
        return self._replace(x=row_space(self._x), z=row_space(self._z))

    def _image(self, by: Permutation) -> Self:
        self._require_map(by, Permutation, self.n)
        x, z = (side.with_columns_at(by.permutation) for side in (self._x, self._z))
        return self._replace(x=x, z=z, colors=placed_colors(self._colors, by.permutation))

    def _identity(self) -> Hashable:
        return row_space(self._x), row_space(self._z), nonzero_colors(self._colors)

    def _summary(self) -> str:
        return f"[[{self.n}, {self.k}]]"

    @classmethod
    def _from_matrix(cls, entries: Entries, q: int | None, **keys: Any) -> Object:
        if q not in (None, 2):
            raise InputError(f"the checks of a code on qubits are binary, not over GF({q})")
        return _Checks.from_bytes(entries.require_below(2, "0 or 1").as_bytes, 2, entries.width, **keys)

    @classmethod
    def _joined(cls, parts: Iterator[Any], source: str | None) -> Iterator[Any]:
        """First come the X checks, and then the Z checks."""
        x = None
        for number, part in enumerate(parts):
            if not isinstance(part, _Checks):
                if x is not None:
                    break
                yield part
            elif x is None:
                x = part
            else:
                try:
                    yield cls(x, part, name=x.name, colors=x.colors)
                except InputError as error:
                    raise InputError(f"matrices {number - 1} and {number}: {error.cause}", source) from None
                x = None
        if x is not None:
            raise InputError(
                "X checks lack their Z checks; a CSS code takes two matrices, in one file or two", source
            )

    @classmethod
    def _from_plain(cls, entries: Entries, keys: dict[str, Any]) -> Self:
        rows, cut = entries.rows(), keys.pop("x_rows", 0)
        x, z = (Entries.joined(side, entries.width) for side in (rows[:cut], rows[cut:]))
        return cls._from_keys({"x": x, "z": z, **keys})

    def _to_plain(self) -> tuple[Entries, int | None, str]:
        both = Entries(self._x.as_bytes + self._z.as_bytes, self.n)
        return both, None, f", kind {self.kind}, x rows {self._x.height}"


class _Checks(LinearCode):
    """One of the two matrices of a CSS code, as a file gives it."""

    __slots__ = ()


def _binary_rows(checks: Any) -> Any:
    q = checks.q if isinstance(checks, LinearCode) else galois_order(checks)
    if q not in (None, 2):
        raise InputError(f"the checks of a code on qubits are binary, not over GF({q})")
    return Entries(checks.entries, checks.n) if isinstance(checks, LinearCode) else checks


def _as_operators(code: CSSCode) -> Entries:
    """Independent checks as rows (X|Z)."""
    x, z, zeros = row_space(code._x).rows(), row_space(code._z).rows(), bytes(code.n)
    return Entries.joined(
        [*(bytes(row) + zeros for row in x), *(zeros + bytes(row) for row in z)], 2 * code.n
    )


class CSSReduction(Reduction[CSSCode]):
    def invariants(self) -> Invariants:
        from equicode.kinds.code.invariants import code_invariants

        x, z = self.source._x, self.source._z
        spans = {
            "the X checks": x,
            "the Z checks": z,
            "all checks": Entries(x.as_bytes + z.as_bytes, x.width),
        }
        codes = {f"the span of {name}": binary_code(rows, self.source.colors) for name, rows in spans.items()}
        yield from ((f"the dimension of {name}", code.k) for name, code in codes.items())
        yield from code_invariants(codes, "permutation")

    def likely_maps(self, other: CSSCode) -> Iterable[Map]:
        if 2 * other.n > MAX_LENGTH or 2 * other.n * other.n > MAX_ENTRIES:
            return ()
        return map(Permutation, multipliers_of_qubits(_as_operators(self.source), _as_operators(other)))

    def is_quickly_labelled(self) -> bool:
        return self.source.n <= SHORT_LENGTH

    def core_input(self) -> MatrixInput:
        code = self.source
        ranks, colors = ranked_colors(code.colors, code.n)
        entries = Entries(code._x.as_bytes + code._z.as_bytes, code.n)
        sides = [0] * code._x.height + [1] * code._z.height
        return matrix_input(_core.Shape.code_pair, entries, ranks + sides, tag(code.kind, colors))

    def vertices(self) -> int:
        return self.source.n

    def lift(self, labelling: Labelling) -> Map:
        return Permutation(labelling.places)
