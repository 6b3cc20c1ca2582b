"""Automorphism groups."""

from __future__ import annotations

from collections.abc import Hashable
from importlib import import_module
from typing import TYPE_CHECKING, Any

from equicode import _core
from equicode.errors import InputError
from equicode.kinds.base.objects import Map, Object
from equicode.kinds.base.reduction import Reduction, reduction_of
from equicode.runtime.chance import remark
from equicode.runtime.integers import decimal
from equicode.runtime.value import Value

if TYPE_CHECKING:
    from sympy.combinatorics import PermutationGroup


class Group(Value):
    """All maps, of the kind that the equivalence allows, that fix an object. A code's include the scalars."""

    __slots__ = ("_equivalence", "_error_bound", "_generators", "_moves", "_order", "_source")

    def __init__(
        self,
        source: Object,
        equivalence: str,
        order: int,
        moves: list[_core.Moves],
        error_bound: float | None = None,
    ) -> None:
        """`moves` generate the action on the vertices that the core labels, as pairs (vertex, image)."""
        self._source = source
        self._equivalence = equivalence
        self._order = order
        self._moves = moves
        self._error_bound = error_bound
        self._generators: tuple[Map, ...] | None = None

    @property
    def source(self) -> Object:
        """The object that the group fixes."""
        return self._source

    @property
    def order(self) -> int:
        return self._order

    @property
    def error_bound(self) -> float | None:
        """None if the group is proved. Otherwise it may be only a subgroup, with at most this chance."""
        return getattr(self, "_error_bound", None)  # Older pickles lack it.

    @property
    def generators(self) -> tuple[Map, ...]:
        """Maps that generate the group, each checked to fix the object. They are built when first read."""
        if self._generators is None:
            self._generators = self._checked_generators()
        return self._generators

    def _checked_generators(self) -> tuple[Map, ...]:
        return tuple(self._reduction().generators(self._moves))

    def _reduction(self) -> Reduction[Any]:
        return reduction_of(self._source, self._equivalence)

    @property
    def orbits(self) -> tuple[tuple[int, ...], ...]:
        """The orbits on coordinates or vertices, each ascending, in the order of their least members."""
        reduction = self._reduction()
        return reduction.orbits(_core.orbits(reduction.vertices(), self._moves))

    @property
    def row_orbits(self) -> tuple[tuple[int, ...], ...] | None:
        """For a matrix, whose `orbits` are those on columns; otherwise None."""
        return self._reduction().row_orbits(self._moves)

    def to_sympy(self, *, faithful: bool = False) -> PermutationGroup:
        """The action on coordinates, columns or vertices, as a SymPy `PermutationGroup`.

        That forgets scalars, signs, symbols and rows. With `faithful` they are permuted too, so that the
        order is the same: for a linear code, point (q - 1) i + a - 1 is the entry a at coordinate i.
        """
        if not self._reduction().PERMUTES:
            raise InputError("the groups of point multisets and of functions consist of matrices")
        sympy = import_module("sympy.combinatorics")
        images: list[Any] = [
            g._sympy_images() if faithful else g.to_dict()["permutation"] for g in self.generators
        ]
        identity = range(sum(map(len, self.orbits)))
        return sympy.PermutationGroup([sympy.Permutation(list(g)) for g in images or [identity]])

    def _repr_html_(self) -> str:
        from equicode.runtime.notebook import group_html

        return group_html(
            self._order,
            repr(self._source)[1:-1] + remark(self.error_bound),
            {"orbits": self.orbits, "row orbits": self.row_orbits},
        )

    def _identity(self) -> Hashable:
        return self._source, self._equivalence

    def __repr__(self) -> str:
        order = decimal(self._order) + remark(self.error_bound)
        return f"<Group of order {order}, {self._equivalence}, of {self._source!r}>"
