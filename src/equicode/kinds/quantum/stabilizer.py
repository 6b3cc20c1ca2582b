"""Stabiliser codes on qubits. The phases of their checks are left out."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from operator import xor
from typing import Any, Self

from equicode import _core
from equicode.algebra.entries import Entries, MatrixLike
from equicode.algebra.rows import MAX_ENTRIES, MAX_LENGTH
from equicode.errors import InputError
from equicode.kinds.base.objects import (
    Map,
    Table,
    nonzero_colors,
    placed_colors,
    with_columns,
)
from equicode.kinds.base.permutations import SymbolMap
from equicode.kinds.base.reduction import (
    Invariants,
    Labelling,
    MatrixInput,
    Orbits,
    Reduction,
    blockwise,
    matrix_input,
    orbits_within,
    ranked_colors,
    tag,
)
from equicode.kinds.code.reduction import SHORT_LENGTH
from equicode.kinds.matrix import spread
from equicode.kinds.quantum.qubits import (
    binary_code,
    first_odd_pair,
    galois_order,
    multipliers_of_qubits,
    row_space,
)
from equicode.runtime.integers import as_integer

# The operator X^x Z^z has the number x + 2z.
PAULIS = "IXZY"
_X_PART = bytes.maketrans(b"\0\1\2\3", b"\0\1\0\1")
_Z_PART = bytes.maketrans(b"\0\1\2\3", b"\0\0\1\1")
# For each operator I, X, Z, Y: whether it anticommutes with X, with Z and with Y.
_ANTICOMMUTES = (b"\0\0\0", b"\0\1\1", b"\1\0\1", b"\1\1\0")


class StabilizerCode(Table):
    """The code that commuting Pauli operators fix, under permutations and local Clifford gates.

    A row is a string like "XZZXI", or 2n bits (X|Z), or with q = 4 a word of an additive code over GF(4), in
    which 1, 2 and 3 are X, Z and Y. Codes are equal when their rows generate the same group, phases aside.
    """

    __slots__ = ()
    kind = "stabilizer"
    _KEYS = ("q", "n", "rows", "name", "colors")
    _SYMBOLS = "IXYZ"
    _HAS_CHECKS = True

    def __init__(
        self,
        rows: MatrixLike | Sequence[str],
        q: int | None = None,
        *,
        n: int | None = None,
        colors: Iterable[int] | None = None,
        name: str | None = None,
    ) -> None:
        q = galois_order(rows) if q is None else q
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
        swapped = Entries.joined(
            [row[self.n :] + row[: self.n] for row in map(bytes, entries.rows())], entries.width
        )
        if pair := first_odd_pair(entries, swapped):
            raise InputError("rows {} and {} (from 0) do not commute".format(*pair))

    @property
    def n(self) -> int:
        """The number of qubits. The rows are (X|Z), so twice as long."""
        return self._entries.width // 2

    @property
    def k(self) -> int:
        """The number of logical qubits."""
        return self.n - row_space(self._entries).height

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
        return self._replace(rows=row_space(self._entries))

    def _image(self, by: SymbolMap) -> Self:
        self._require_map(by, SymbolMap, self.n, 4)
        if any(symbols[0] for symbols in by.symbols):
            raise InputError("a map of a stabiliser code must fix the symbol 0, which is the identity")
        words = Entries.from_columns(by._on_columns(self._qubits()))
        return self._replace(rows=words, q=4, colors=placed_colors(self._colors, by.permutation))

    def _identity(self) -> Hashable:
        return row_space(self._entries), nonzero_colors(self._colors)

    def _summary(self) -> str:
        return f"[[{self.n}, {self.k}]]"

    @classmethod
    def _has_field_entries(cls, q: int | None) -> bool:
        return q == 4


def pauli_numbers(row: str) -> list[int]:
    """The operators of a string like "+XZ_ZY", whose sign is dropped."""
    letters = "".join(row.split()).lstrip("+-").upper().replace("_", "I")
    if letters.strip(PAULIS):
        raise InputError(f"{row!r:.40} is not a string of I, X, Y and Z")
    return list(map(PAULIS.index, letters))


def _split(words: Entries) -> Entries:
    rows = [word.translate(_X_PART) + word.translate(_Z_PART) for word in map(bytes, words.rows())]
    return Entries.joined(rows, 2 * words.width)


class StabilizerReduction(Reduction[StabilizerCode]):
    """Each qubit gets a binary coordinate for each of X, Z and Y, which local Cliffords permute freely.

    The words that mark these triples span a second code, whose group is just the maps that keep them.
    """

    def invariants(self) -> Invariants:
        """Local gates only permute the three bits of a qubit. Without them, each bit gives a code."""
        from equicode.kinds.code.invariants import code_invariants

        n, colors, rows = self.source.n, self.source.colors, row_space(self.source._entries).bit_rows()
        x, z = [row >> n for row in rows], [row % (1 << n) for row in rows]
        parts = {"X": x, "Z": z, "X + Z": list(map(xor, x, z))}
        codes = {
            f"the {name} part of the stabiliser": binary_code(Entries.from_bits(part, n), colors)
            for name, part in parts.items()
            if self.equivalence == "permutation"
        }
        yield from ((f"the dimension of {name}", code.k) for name, code in codes.items())
        if 3 * n <= MAX_LENGTH and 3 * n * len(rows) <= MAX_ENTRIES:
            image = Entries.from_bits(
                (row << n | both for row, both in zip(rows, parts["X + Z"], strict=True)), 3 * n
            )
            codes["the stabiliser's binary image (X|Z|X+Z)"] = binary_code(image, colors and 3 * colors)
        yield from code_invariants(codes, "permutation")

    def likely_maps(self, other: StabilizerCode) -> Iterable[Map]:
        guesses = multipliers_of_qubits(self.source._entries, other._entries)
        return (SymbolMap(places, [range(4)] * other.n) for places in guesses)

    def is_quickly_labelled(self) -> bool:
        return 2 * self.source.n <= SHORT_LENGTH

    def core_input(self) -> MatrixInput:
        code = self.source
        entries = spread(Entries.from_columns(code._qubits()).rows(), _ANTICOMMUTES, code.n)
        ranks, colors = ranked_colors(code.colors, code.n)
        kept = (0, 1, 2) if self.equivalence == "permutation" else (0, 0, 0)
        ranks = (
            [3 * rank + i for rank in ranks for i in kept] + [0] * (entries.height - code.n) + [1] * code.n
        )
        return matrix_input(_core.Shape.code_pair, entries, ranks, tag(code.kind, self.equivalence, colors))

    def vertices(self) -> int:
        return 3 * self.source.n

    def lift(self, labelling: Labelling) -> Map:
        qubits, operators = blockwise(labelling.places, self.source.n, 3)
        return SymbolMap(qubits, [[0, *(1 + place for place in own)] for own in operators])

    def orbits(self, found: list[list[int]]) -> Orbits:
        return orbits_within(found, range(0, self.vertices(), 3))
