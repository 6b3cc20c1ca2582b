"""Automorphism groups of linear codes."""

from __future__ import annotations

from collections.abc import Hashable

from equicode import _core
from equicode.objects.code import LinearCode
from equicode.objects.integers import decimal
from equicode.objects.maps import CodeMap
from equicode.objects.value import Value


class Group(Value):
    """All maps of GF(q)^n, of the kind that the equivalence allows, that fix a code. Includes the scalars."""

    __slots__ = ("_code", "_equivalence", "_generators", "_moves", "_order")

    def __init__(self, code: LinearCode, equivalence: str, order: int, moves: list[_core.Moves]) -> None:
        """`moves` generate the action on coordinates, each as the pairs (point, image) that it moves."""
        self._code = code
        self._equivalence = equivalence
        self._order = order
        self._moves = moves
        self._generators: tuple[CodeMap, ...] | None = None

    @property
    def order(self) -> int:
        return self._order

    @property
    def generators(self) -> tuple[CodeMap, ...]:
        """Maps that generate the group, each checked to fix the code. They are built when first asked for."""
        if self._generators is None:
            code = self._code
            equivalence = _core.Equivalence[self._equivalence]
            packed = _core.automorphisms(code.q, code.n, code.entries, code.colors, equivalence, self._moves)
            self._generators = tuple(CodeMap._from_core(code.q, generator) for generator in packed)
        return self._generators

    @property
    def orbits(self) -> tuple[tuple[int, ...], ...]:
        """The orbits on coordinates, each ascending, in the order of their least members."""
        return tuple(map(tuple, _core.orbits(self._code.n, self._moves)))

    def _identity(self) -> Hashable:
        return self._code, self._equivalence

    def __repr__(self) -> str:
        return f"<Group of order {decimal(self._order)}, {self._equivalence}, of {self._code!r}>"
