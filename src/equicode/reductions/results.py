"""Chooses the reduction of an object, and gives its forms and groups."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from typing import Any

from equicode import _core
from equicode.objects.forms import CanonicalForm
from equicode.objects.graphs import from_networkx, is_networkx
from equicode.objects.group import Group
from equicode.objects.kind import Map, Object, nonzero_colors
from equicode.reductions.base import Orbits, Placement, Reduction

_REDUCTIONS = {
    "matrix": ("matrices", "MatrixReduction"),
    "design": ("matrices", "DesignReduction"),
    "graph": ("matrices", "GraphReduction"),
    "digraph": ("matrices", "GraphReduction"),
    "hadamard": ("matrices", "SignReduction"),
    "signs": ("matrices", "SignReduction"),
    "nonlinear": ("codes", "NonlinearReduction"),
    "css": ("codes", "CSSReduction"),
    "stabilizer": ("codes", "StabilizerReduction"),
    "z4": ("codes", "Z4Reduction"),
    "points": ("points", "PointsReduction"),
    "function": ("functions", "FunctionReduction"),
}


def as_object(value: Any) -> Object:
    """The object itself, or the one that a NetworkX graph stands for."""
    if isinstance(value, Object):
        return value
    if is_networkx(value):
        return from_networkx(value)
    raise TypeError(f"expected a LinearCode or another of equicode's objects, not {type(value).__name__}")


@cache
def _reduction_class(kind: str) -> type[Reduction[Any]]:
    module, name = _REDUCTIONS[kind]
    found: type[Reduction[Any]] = getattr(import_module(f"equicode.reductions.{module}"), name)
    return found


def reduction_of(source: Object, equivalence: str) -> Reduction[Any]:
    return _reduction_class(source.kind)(source, equivalence)


class ReducedGroup(Group):
    """The group of an object other than a linear code."""

    __slots__ = ()

    def __init__(self, source: Object, equivalence: str, order: int, moves: list[_core.Moves]) -> None:
        """`order` and `moves` are those of the object's task."""
        reduction = reduction_of(source, equivalence)
        super().__init__(source, reduction.equivalence, reduction.order(order), moves)

    def _reduction(self) -> Reduction[Any]:
        return reduction_of(self._source, self._equivalence)

    def _checked_generators(self) -> tuple[Map, ...]:
        generators = tuple(self._reduction().generators(self._moves))
        if any(generator(self._source) != self._source for generator in generators):
            raise RuntimeError("internal error: an automorphism failed its check")
        return generators

    @property
    def orbits(self) -> Orbits:
        reduction = self._reduction()
        return reduction.orbits(_core.orbits(reduction.vertices(), self._moves))

    @property
    def row_orbits(self) -> Orbits | None:
        reduction = self._reduction()
        return reduction.row_orbits(_core.orbits(reduction.vertices(), self._moves))


class ReducedForm(CanonicalForm[Any]):
    """The canonical object is the image of the source. It and the map are built when first asked for."""

    __slots__ = ("_placement",)

    def __init__(self, source: Object, form: bytes, placement: _core.PackedMap, group: Group) -> None:
        super().__init__(source, form, None, group)
        self._placement = placement

    def _reduction(self) -> Reduction[Any]:
        return reduction_of(self._source, self._group._equivalence)

    @property
    def map(self) -> Any:
        if self._map is None:
            self._map = self._reduction().canonical_map(Placement.unpacked(self._placement))
        return self._map

    @property
    def object(self) -> Any:
        image = self.map(self._source)
        colors = {key: nonzero_colors(getattr(image, key)) for key in image._KEYS if key.endswith("colors")}
        return image._replace(name=None, **colors)._normalized()

    def _frame(self) -> Any:
        return self._reduction().frame(Placement.unpacked(self._placement))
