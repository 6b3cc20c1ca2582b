"""Codes over any alphabet, and linear codes over the integers modulo 4."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any, Self

from equicode import _core
from equicode.errors import InputError
from equicode.objects.entries import Entries, placed
from equicode.objects.integers import as_integer
from equicode.objects.kind import Table, nonzero_colors, placed_colors, with_columns
from equicode.objects.permutations import SignedPermutation, SymbolMap

MAX_Z4_LENGTH: int = _core.MAX_Z4_LENGTH
_NEGATIVES = bytes.maketrans(b"\1\3", b"\3\1")


class NonlinearCode(Table):
    """The set of the words in `rows`, over the symbols 0 to q - 1. `q` may be left out for 0/1 entries."""

    __slots__ = ("_q",)
    kind = "nonlinear"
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
        self._q = 2 if q is None else as_integer(q, "q")
        if not 2 <= self._q <= 256:
            raise InputError("an alphabet must have from 2 to 256 symbols")
        allowed = "0 or 1, so q must be given" if q is None else f"below q = {q}"
        super().__init__(with_columns(Entries.of(rows, n)).require_below(self._q, allowed), colors, name)

    @property
    def q(self) -> int:
        return self._q

    def _words(self) -> list[bytes]:
        return sorted(set(map(bytes, self._entries.rows())))

    def _normalized(self) -> Self:
        return self._replace(rows=Entries.joined(self._words(), self.n))

    def _image(self, by: SymbolMap) -> Self:
        self._require_map(by, SymbolMap, self.n, self._q)
        entries = Entries.from_columns(by._on_columns(self._entries.columns()))
        return self._replace(rows=entries, colors=placed_colors(self._colors, by.permutation))

    def _identity(self) -> Hashable:
        return self._q, self.n, tuple(self._words()), nonzero_colors(self._colors)

    def _summary(self) -> str:
        return f"({self.n}, {len(self._words())}) over {self._q} symbols"


class Z4Code(Table):
    """The code that `rows` generate modulo 4. Entries are from -3 to 3. Equality compares words."""

    __slots__ = ()
    kind = "z4"
    _KEYS = ("n", "rows", "name", "colors")

    def __init__(
        self, rows: Any, *, n: int | None = None, colors: Iterable[int] | None = None, name: str | None = None
    ) -> None:
        entries = with_columns(Entries.of(rows, n))
        if entries.width > MAX_Z4_LENGTH:
            raise InputError(f"the code has length {entries.width}; the limit over Z4 is {MAX_Z4_LENGTH}")
        if isinstance(entries.values, tuple):
            reduced = [value % 4 if -4 < value < 0 else value for value in entries.values]
            entries = Entries.joined([reduced], entries.width)
        super().__init__(entries.require_below(4, "from -3 to 3"), colors, name)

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
