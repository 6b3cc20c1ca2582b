"""Automorphism groups."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from equicode import _core
from equicode.objects.integers import decimal
from equicode.objects.maps import CodeMap
from equicode.objects.value import Value


class Group(Value):
    """All maps, of the kind that the equivalence allows, that fix an object. A code's include the scalars."""

    __slots__ = ("_equivalence", "_generators", "_moves", "_order", "_source")

    def __init__(self, source: Any, equivalence: str, order: int, moves: list[_core.Moves]) -> None:
        """`moves` generate the action on coordinates, each as the pairs (point, image) that it moves."""
        self._source = source
        self._equivalence = equivalence
        self._order = order
        self._moves = moves
        self._generators: tuple[Any, ...] | None = None

    @property
    def order(self) -> int:
        return self._order

    @property
    def generators(self) -> tuple[Any, ...]:
        """Maps that generate the group, each checked to fix the object. They are built when first read."""
        if self._generators is None:
            self._generators = self._checked_generators()
        return self._generators

    def _checked_generators(self) -> tuple[Any, ...]:
        code, equivalence = self._source, _core.Equivalence[self._equivalence]
        packed = _core.automorphisms(code.q, code.n, code.entries, code.colors, equivalence, self._moves)
        return tuple(CodeMap._from_core(code.q, generator) for generator in packed)

    @property
    def orbits(self) -> tuple[tuple[int, ...], ...]:
        """The orbits on coordinates or vertices, each ascending, in the order of their least members."""
        return tuple(map(tuple, _core.orbits(self._source.n, self._moves)))

    @property
    def row_orbits(self) -> tuple[tuple[int, ...], ...] | None:
        """For a matrix, whose `orbits` are those on columns; otherwise None."""
        return None

    def to_sympy(self, *, faithful: bool = False) -> Any:
        """The action on coordinates, columns or vertices, as a SymPy `PermutationGroup`.

        That forgets scalars, signs, symbols and rows. With `faithful` they are permuted too, so that the
        order is the same: for a linear code, point (q - 1) i + a - 1 is the entry a at coordinate i.
        """
        from equicode.objects import exports

        return exports.to_sympy(self, faithful)

    def _repr_html_(self) -> str:
        from equicode.notebook import group_html

        return group_html(self)

    def _identity(self) -> Hashable:
        return self._source, self._equivalence

    def __repr__(self) -> str:
        return f"<Group of order {decimal(self._order)}, {self._equivalence}, of {self._source!r}>"
