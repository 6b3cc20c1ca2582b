"""Codes on qubits. The phases of their checks are left out."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import product
from typing import Any, Self

from equicode import _core
from equicode.errors import InputError
from equicode.objects.code import LinearCode
from equicode.objects.entries import Entries
from equicode.objects.integers import as_integer
from equicode.objects.kind import (
    Colors,
    Object,
    Table,
    checked_colors,
    nonzero_colors,
    placed_colors,
    with_columns,
)
from equicode.objects.permutations import Permutation, SymbolMap

# The operator X^x Z^z has the number x + 2z.
PAULIS = "IXZY"
_X_PART = bytes.maketrans(b"\0\1\2\3", b"\0\1\0\1")
_Z_PART = bytes.maketrans(b"\0\1\2\3", b"\0\0\1\1")


def _span(entries: Entries) -> Entries:
    return Entries(_core.row_reduce(2, entries.width, entries.as_bytes), entries.width)


def _first_odd_pair(first: list[int], second: list[int]) -> tuple[int, int] | None:
    pairs = product(enumerate(first), enumerate(second))
    return next(((i, j) for (i, a), (j, b) in pairs if (a & b).bit_count() & 1), None)


class CSSCode(Object):
    """The code with the binary check matrices `x` and `z`, under permutations of the qubits.

    Each may also be a LinearCode, for its rows. Codes are equal when their checks span the same two spaces.
    """

    __slots__ = ("_colors", "_x", "_z")
    kind = "css"
    _KEYS = ("n", "x", "z", "name", "colors")

    def __init__(
        self,
        x: Any,
        z: Any,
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
        if pair := _first_odd_pair(self._x.bit_rows(), self._z.bit_rows()):
            raise InputError("X check {} and Z check {} (from 0) do not commute".format(*pair))

    @property
    def n(self) -> int:
        return self._x.width

    @property
    def k(self) -> int:
        """The number of logical qubits."""
        return self.n - _span(self._x).height - _span(self._z).height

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
        return self._replace(x=_span(self._x), z=_span(self._z))

    def _image(self, by: Permutation) -> Self:
        self._require_map(by, Permutation, self.n)
        x, z = (side.with_columns_at(by.permutation) for side in (self._x, self._z))
        return self._replace(x=x, z=z, colors=placed_colors(self._colors, by.permutation))

    def _identity(self) -> Hashable:
        return _span(self._x), _span(self._z), nonzero_colors(self._colors)

    def _summary(self) -> str:
        return f"[[{self.n}, {self.k}]]"


def _galois_order(rows: Any) -> int | None:
    return type(rows).order if hasattr(type(rows), "irreducible_poly") else None


def _binary_rows(checks: Any) -> Any:
    q = checks.q if isinstance(checks, LinearCode) else _galois_order(checks)
    if q not in (None, 2):
        raise InputError(f"the checks of a code on qubits are binary, not over GF({q})")
    return Entries(checks.entries, checks.n) if isinstance(checks, LinearCode) else checks


class StabilizerCode(Table):
    """The code that commuting Pauli operators fix, under permutations and local Clifford gates.

    A row is a string like "XZZXI", or 2n bits (X|Z), or with q = 4 a word of an additive code over GF(4), in
    which 1, 2 and 3 are X, Z and Y. Codes are equal when their rows generate the same group, phases aside.
    """

    __slots__ = ()
    kind = "stabilizer"
    _KEYS = ("q", "n", "rows", "name", "colors")

    def __init__(
        self,
        rows: Any,
        q: int | None = None,
        *,
        n: int | None = None,
        colors: Iterable[int] | None = None,
        name: str | None = None,
    ) -> None:
        q = _galois_order(rows) if q is None else q
        if q not in (None, 2, 4):
            raise InputError(
                f"stabiliser codes are on qubits, with q = 2 or as words over GF(4), not q = {q}"
            )
        if isinstance(rows, list | tuple) and rows and all(isinstance(row, str) for row in rows):
            rows, q = [pauli_numbers(row) for row in rows], 4
        if q == 4:
            entries = _split(with_columns(Entries.of(rows, n)).require_below(4, "in GF(4)"))
        else:
            entries = with_columns(Entries.of(rows, None if n is None else 2 * as_integer(n, "n")))
            if entries.require_below(2, "0 or 1; words over GF(4) need q = 4").width % 2:
                raise InputError(f"a row (X|Z) has an even number of entries, not {entries.width}")
        super().__init__(entries, colors, name)
        checks = entries.bit_rows()
        swapped = [check >> self.n | check % (1 << self.n) << self.n for check in checks]
        if pair := _first_odd_pair(checks, swapped):
            raise InputError("rows {} and {} (from 0) do not commute".format(*pair))

    @property
    def n(self) -> int:
        """The number of qubits. The rows are (X|Z), so twice as long."""
        return self._entries.width // 2

    @property
    def k(self) -> int:
        """The number of logical qubits."""
        return self.n - _span(self._entries).height

    @property
    def paulis(self) -> tuple[str, ...]:
        """The rows as strings."""
        return tuple("".join(PAULIS[s] for s in row) for row in Entries.from_columns(self._qubits()).rows())

    def _qubits(self) -> list[bytes]:
        """For each qubit, the number of the operator that each row has there."""
        columns = self._entries.columns()
        return [bytes(map(lambda x, z: x + 2 * z, columns[i], columns[self.n + i])) for i in range(self.n)]

    def _argument(self, key: str) -> Any:
        return None if key == "q" else super()._argument(key)

    def _normalized(self) -> Self:
        return self._replace(rows=_span(self._entries))

    def _image(self, by: SymbolMap) -> Self:
        self._require_map(by, SymbolMap, self.n, 4)
        if any(symbols[0] for symbols in by.symbols):
            raise InputError("a map of a stabiliser code must fix the symbol 0, which is the identity")
        words = Entries.from_columns(by._on_columns(self._qubits()))
        return self._replace(rows=words, q=4, colors=placed_colors(self._colors, by.permutation))

    def _identity(self) -> Hashable:
        return _span(self._entries), nonzero_colors(self._colors)

    def _summary(self) -> str:
        return f"[[{self.n}, {self.k}]]"


def pauli_numbers(row: str) -> list[int]:
    """The operators of a string like "+XZ_ZY", whose sign is dropped."""
    letters = "".join(row.split()).lstrip("+-").upper().replace("_", "I")
    if letters.strip(PAULIS):
        raise InputError(f"{row!r:.40} is not a string of I, X, Y and Z")
    return list(map(PAULIS.index, letters))


def _split(words: Entries) -> Entries:
    rows = [word.translate(_X_PART) + word.translate(_Z_PART) for word in map(bytes, words.rows())]
    return Entries.joined(rows, 2 * words.width)
