"""What every reduction does."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, ClassVar, Generic, NamedTuple, TypeAlias, TypeVar

from equicode import _core
from equicode.errors import InputError
from equicode.objects.code import LinearCode
from equicode.objects.entries import Entries
from equicode.objects.kind import Colors, Map, Object, nonzero_colors

Orbits: TypeAlias = tuple[tuple[int, ...], ...]
_Source = TypeVar("_Source", bound=Object)


class MatrixTask(NamedTuple):
    """The arguments of `_core.MatrixBatch.append`."""

    shape: _core.Shape
    rows: int
    columns: int
    entries: bytes
    colors: list[int]
    tag: bytes


class CodeTask(NamedTuple):
    code: LinearCode
    tag: bytes


class Placement(NamedTuple):
    """Where each vertex of a task goes. For a code, also what else the map does."""

    places: Sequence[int]
    scalars: bytes = b""
    frobenius: int = 0

    @classmethod
    def unpacked(cls, packed: _core.PackedMap) -> Placement:
        images, scalars, frobenius = packed
        return cls(memoryview(images).cast("I").tolist(), scalars, frobenius)


def tag(kind: str, *meaning: object) -> bytes:
    """Says in a form what its entries and colours stand for. Changing a tag changes keys."""
    return repr((kind, *meaning)).encode()


def ranked(values: Sequence[Any]) -> tuple[list[int], list[Any]]:
    """The rank of each value, and the distinct values, ascending."""
    distinct = sorted(set(values))
    ranks = {value: rank for rank, value in enumerate(distinct)}
    return list(map(ranks.__getitem__, values)), distinct


def ranked_colors(colors: Colors, count: int) -> tuple[list[int], list[int]]:
    """Likewise, but no colours and all zeros both have no values."""
    return ranked(colors) if colors and nonzero_colors(colors) else ([0] * count, [])


def matrix_task(shape: _core.Shape, entries: Entries, colors: list[int], meaning: bytes) -> MatrixTask:
    return MatrixTask(shape, entries.height, entries.width, entries.as_bytes, colors, meaning)


class Reduction(Generic[_Source]):
    """Puts one object to the core.

    The core labels the vertices of a task: its columns and then, if they are permuted on their own, its rows.
    Each placement of them determines a map of the object, its frame, such that the image depends only on the
    task so rearranged. So the frame of a canonical placement leads to a canonical form, and an automorphism
    of the task, followed by the way back from the frame of the identity, is one of the object.
    """

    # The first is the default.
    EQUIVALENCES: ClassVar[tuple[str, ...]] = ("permutation",)

    def __init__(self, source: _Source, equivalence: str) -> None:
        self.source = source
        self.equivalence = self.EQUIVALENCES[0] if equivalence == "semilinear" else equivalence
        if self.equivalence not in self.EQUIVALENCES:
            allowed = " or ".join(self.EQUIVALENCES)
            raise InputError(f"the equivalence of the kind {source.kind!r} is {allowed}, not {equivalence}")

    def task(self) -> MatrixTask | CodeTask:
        raise NotImplementedError

    def vertices(self) -> int:
        raise NotImplementedError

    def frame(self, placement: Placement) -> Map:
        raise NotImplementedError

    def canonical_map(self, placement: Placement) -> Map:
        """The map onto the canonical object, where the frame does not lead to one of this kind."""
        return self.frame(placement)

    def order(self, found: int) -> int:
        """The order of the object's group, from that of the task's."""
        return found

    def kernel(self) -> Iterable[Map]:
        """Generators of the automorphisms that move no vertex, acting after the frame of the identity."""
        return ()

    def placements(self, moves: list[_core.Moves]) -> Iterator[Placement]:
        """The task's automorphisms."""
        for packed in moves:
            places, pairs = list(range(self.vertices())), memoryview(packed).cast("I")
            for vertex, image in zip(pairs[::2], pairs[1::2], strict=True):
                places[vertex] = image
            yield Placement(places)

    def generators(self, moves: list[_core.Moves]) -> list[Map]:
        there = self.frame(Placement(range(self.vertices())))
        back = there.inverse()
        images = [*map(self.frame, self.placements(moves)), *(inner @ there for inner in self.kernel())]
        return [back @ image for image in dict.fromkeys(images) if image != there]

    def orbits(self, found: list[list[int]]) -> Orbits:
        """The orbits in the object's terms, from those on the vertices."""
        return tuple(map(tuple, found))

    def row_orbits(self, found: list[list[int]]) -> Orbits | None:
        return None


def orbits_within(found: list[list[int]], vertices: range) -> Orbits:
    """The orbits on these vertices, numbered from 0, where each run of `step` vertices counts as one."""
    inside = (orbit for orbit in found if vertices.start <= orbit[0] < vertices.stop)
    orbits = {tuple(dict.fromkeys((v - vertices.start) // vertices.step for v in orbit)) for orbit in inside}
    return tuple(sorted(orbits))


def general_linear_order(q: int, dimension: int, fixed: int) -> int:
    """The number of invertible linear maps of GF(q)^dimension that fix each vector of a subspace."""
    order = 1
    for i in range(fixed, dimension):
        order *= q**dimension - q**i
    return order
