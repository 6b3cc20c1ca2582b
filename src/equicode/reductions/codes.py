"""Nonlinear, quantum and Z4 codes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from equicode import _core
from equicode.errors import LimitReached
from equicode.jobs.limits import require_memory
from equicode.objects.code import MAX_ENTRIES
from equicode.objects.entries import Entries
from equicode.objects.kind import Map
from equicode.objects.nonlinear import NonlinearCode, Z4Code
from equicode.objects.permutations import Permutation, SignedPermutation, SymbolMap
from equicode.objects.quantum import CSSCode, StabilizerCode
from equicode.reductions.base import (
    MatrixTask,
    Orbits,
    Placement,
    Reduction,
    matrix_task,
    orbits_within,
    ranked,
    ranked_colors,
    tag,
)

# For each operator I, X, Z, Y: whether it anticommutes with X, with Z and with Y.
_ANTICOMMUTES = (b"\0\0\0", b"\0\1\1", b"\1\0\1", b"\1\1\0")


def spread(words: Sequence[Sequence[int]], patterns: Sequence[bytes], n: int) -> Entries:
    """The words with a pattern in place of each symbol, and then for each coordinate a row that marks it."""
    size = len(patterns[0])
    if (len(words) + n) * n * size > MAX_ENTRIES:
        raise LimitReached(f"the binary matrix of this code would have more than {MAX_ENTRIES} entries")
    require_memory(2 * (len(words) + n) * n * size, "a binary matrix")  # The rows, and then all joined.
    rows = [b"".join(map(patterns.__getitem__, word)) for word in words]
    markers = [bytes(i * size) + b"\1" * size + bytes((n - 1 - i) * size) for i in range(n)]
    return Entries.joined(rows + markers, n * size)


def spread_words(code: NonlinearCode) -> Entries:
    """A column for each symbol of each coordinate."""
    return spread(code._words(), [bytes(a == b for b in range(code.q)) for a in range(code.q)], code.n)


def _blockwise(places: Sequence[int], n: int, size: int) -> tuple[list[int], list[list[int]]]:
    """Orders n blocks of vertices by their first places, and the vertices within each by their own."""
    blocks = [places[i * size : (i + 1) * size] for i in range(n)]
    return ranked(list(map(min, blocks)))[0], [ranked(block)[0] for block in blocks]


class NonlinearReduction(Reduction[NonlinearCode]):
    EQUIVALENCES = ("isometry",)

    def task(self) -> MatrixTask:
        code, entries = self.source, spread_words(self.source)
        ranks, colors = ranked_colors(code.colors, code.n)
        ranks = (
            [rank for rank in ranks for _ in range(code.q)] + [0] * (entries.height - code.n) + [1] * code.n
        )
        return matrix_task(_core.Shape.matrix, entries, ranks, tag(code.kind, code.q, colors))

    def vertices(self) -> int:
        return self.source.n * (self.source.q + 1) + len(self.source._words())

    def frame(self, placement: Placement) -> Map:
        return SymbolMap(*_blockwise(placement.places, self.source.n, self.source.q))

    def orbits(self, found: list[list[int]]) -> Orbits:
        return orbits_within(found, range(0, self.source.n * self.source.q, self.source.q))


class StabilizerReduction(Reduction[StabilizerCode]):
    """Each qubit gets a binary coordinate for each of X, Z and Y, which local Cliffords permute freely.

    The words that mark these triples span a second code, whose group is just the maps that keep them.
    """

    EQUIVALENCES = ("clifford", "permutation")

    def task(self) -> MatrixTask:
        code = self.source
        entries = spread(Entries.from_columns(code._qubits()).rows(), _ANTICOMMUTES, code.n)
        ranks, colors = ranked_colors(code.colors, code.n)
        kept = (0, 1, 2) if self.equivalence == "permutation" else (0, 0, 0)
        ranks = (
            [3 * rank + i for rank in ranks for i in kept] + [0] * (entries.height - code.n) + [1] * code.n
        )
        return matrix_task(_core.Shape.code_pair, entries, ranks, tag(code.kind, self.equivalence, colors))

    def vertices(self) -> int:
        return 3 * self.source.n

    def frame(self, placement: Placement) -> Map:
        qubits, operators = _blockwise(placement.places, self.source.n, 3)
        return SymbolMap(qubits, [[0, *(1 + place for place in own)] for own in operators])

    def orbits(self, found: list[list[int]]) -> Orbits:
        return orbits_within(found, range(0, self.vertices(), 3))


class CSSReduction(Reduction[CSSCode]):
    def task(self) -> MatrixTask:
        code = self.source
        ranks, colors = ranked_colors(code.colors, code.n)
        entries = Entries(code._x.as_bytes + code._z.as_bytes, code.n)
        sides = [0] * code._x.height + [1] * code._z.height
        return matrix_task(_core.Shape.code_pair, entries, ranks + sides, tag(code.kind, colors))

    def vertices(self) -> int:
        return self.source.n

    def frame(self, placement: Placement) -> Map:
        return Permutation(placement.places)


class Z4Reduction(Reduction[Z4Code]):
    EQUIVALENCES = ("signed",)

    def task(self) -> MatrixTask:
        code = self.source
        ranks, colors = ranked_colors(code.colors, code.n)
        ranks += [0] * code._entries.height
        return matrix_task(_core.Shape.z4, code._entries, ranks, tag(code.kind, colors))

    def vertices(self) -> int:
        return self.source.n

    def _negations(self, places: Sequence[int]) -> list[list[int]]:
        """For the rearranged code: the signs that make it least, and then those that fix it."""
        entries = self.source._entries.with_columns_at(places)
        rows = Entries(_core.z4_negations(entries.width, entries.as_bytes), entries.width).rows()
        return [[-1 if negated else 1 for negated in row] for row in rows]

    def frame(self, placement: Placement) -> Map:
        signs = self._negations(placement.places)[0]
        return SignedPermutation(placement.places, [signs[place] for place in placement.places])

    def kernel(self) -> Iterable[Map]:
        unmoved = range(self.source.n)
        return [SignedPermutation(unmoved, signs) for signs in self._negations(unmoved)[1:]]
