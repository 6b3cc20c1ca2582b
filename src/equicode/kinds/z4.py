"""Linear codes over the integers modulo 4."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Self

from equicode import _core
from equicode.algebra.entries import Entries, MatrixLike, placed
from equicode.errors import InputError
from equicode.kinds.base.objects import Map, Table, nonzero_colors, placed_colors, with_columns
from equicode.kinds.base.permutations import SignedPermutation
from equicode.kinds.base.reduction import Labelling, MatrixInput, Reduction, matrix_input, ranked_colors, tag

MAX_Z4_LENGTH: int = _core.MAX_Z4_LENGTH
_NEGATIVES = bytes.maketrans(b"\1\3", b"\3\1")


class Z4Code(Table):
    """The code that `rows` generate modulo 4. Entries are from -3 to 3. Equality compares words."""

    __slots__ = ()
    kind = "z4"
    _KEYS = ("n", "rows", "name", "colors")

    def __init__(
        self,
        rows: MatrixLike,
        *,
        n: int | None = None,
        colors: Iterable[int] | None = None,
        name: str | None = None,
    ) -> None:
        entries = with_columns(Entries.of(rows, n))
        self._check_size(entries.height, entries.width)
        if isinstance(entries.values, tuple):
            reduced = [value % 4 if -4 < value < 0 else value for value in entries.values]
            entries = Entries.joined([reduced], entries.width)
        super().__init__(entries.require_below(4, "from -3 to 3"), colors, name)

    @classmethod
    def _check_size(cls, rows: int, n: int) -> None:
        if n > MAX_Z4_LENGTH:
            raise InputError(f"the code has length {n}; the limit over Z4 is {MAX_Z4_LENGTH}")

    def _basis(self) -> Entries:
        return Entries(_core.z4_basis(self.n, self._entries.as_bytes), self.n)

    def _normalized(self) -> Self:
        return self._replace(rows=self._basis())

    def _image(self, by: SignedPermutation) -> Self:
        self._require_map(by, SignedPermutation, self.n)
        pairs = zip(map(bytes, self._entries.columns()), by.signs, strict=True)
        columns = [column if sign == 1 else column.translate(_NEGATIVES) for column, sign in pairs]
        entries = Entries.from_columns(placed(columns, by.permutation))
        return self._replace(rows=entries, colors=placed_colors(self._colors, by.permutation))

    def _identity(self) -> Hashable:
        return self._basis(), nonzero_colors(self._colors)

    def _summary(self) -> str:
        rows = self._basis().rows()
        free = sum(1 in row or 3 in row for row in rows)
        return f"length {self.n}, type 4^{free} 2^{len(rows) - free}"


class Z4Reduction(Reduction[Z4Code]):
    def core_input(self) -> MatrixInput:
        code = self.source
        ranks, colors = ranked_colors(code.colors, code.n)
        ranks += [0] * code._entries.height
        return matrix_input(_core.Shape.z4, code._entries, ranks, tag(code.kind, colors))

    def vertices(self) -> int:
        return self.source.n

    def _negations(self, places: Sequence[int]) -> list[list[int]]:
        """For the rearranged code: the signs that make it least, and then those that fix it."""
        entries = self.source._entries.with_columns_at(places)
        rows = Entries(_core.z4_negations(entries.width, entries.as_bytes), entries.width).rows()
        return [[-1 if negated else 1 for negated in row] for row in rows]

    def lift(self, labelling: Labelling) -> Map:
        signs = self._negations(labelling.places)[0]
        return SignedPermutation(labelling.places, [signs[place] for place in labelling.places])

    def kernel(self) -> Iterable[Map]:
        unmoved = range(self.source.n)
        return [SignedPermutation(unmoved, signs) for signs in self._negations(unmoved)[1:]]
