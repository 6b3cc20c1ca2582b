"""The reduction of an object to a matrix or code that the core labels, and the way back to its own maps."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, ClassVar, Generic, NamedTuple, TypeAlias, TypeVar

from equicode import _core
from equicode.algebra.entries import Entries
from equicode.errors import InputError
from equicode.kinds.base.objects import Colors, Map, Object, nonzero_colors
from equicode.kinds.table import DEFAULT_EQUIVALENCE, KINDS, loaded

Orbits: TypeAlias = tuple[tuple[int, ...], ...]
# What the core labels, as the arguments of `append` of its batches. Both end in entries, colours and a tag.
MatrixInput: TypeAlias = tuple[_core.Shape, int, int, bytes, list[int], bytes]
CodeInput: TypeAlias = "tuple[int, int, bytes, Colors, bytes]"
# Names and values. Objects of the same parameters give the same names, and None for a value that is unknown.
# A value may be a dictionary of counts, and then `{}` in its name stands for a key.
Invariants: TypeAlias = Iterable[tuple[str, object]]
_TagValue: TypeAlias = "int | str | list[int] | tuple[int, ...] | list[tuple[int, ...]]"
_Source = TypeVar("_Source", bound=Object)
_Point = TypeVar("_Point")

_MAX_POINTS = 1 << 20


class Labelling(NamedTuple):
    """Where each vertex goes. For a code, also the scalars and the field automorphism."""

    places: Sequence[int]
    scalars: bytes = b""
    frobenius: int = 0

    @classmethod
    def unpacked(cls, packed: "_core.PackedMap") -> "Labelling":
        images, scalars, frobenius = packed
        return cls(memoryview(images).cast("I").tolist(), scalars, frobenius)


def tag(kind: str, *meaning: _TagValue) -> bytes:
    """Says in a form what its entries and colours stand for. It is part of the key; see docs/keys.md."""
    return f"('{kind}', {', '.join(map(_spelt, meaning))})".encode("ascii")


def _spelt(value: _TagValue) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_spelt, value))}]" if value else "[]"
    if isinstance(value, tuple):
        return f"({', '.join(map(_spelt, value))}{',' * (len(value) == 1)})"
    return f"'{value}'" if isinstance(value, str) else f"{value:d}"


def ranked(values: "Sequence[Any]") -> "tuple[list[int], list[Any]]":
    """The rank of each value, and the distinct values, ascending."""
    distinct = sorted(set(values))
    ranks = {value: rank for rank, value in enumerate(distinct)}
    return list(map(ranks.__getitem__, values)), distinct


def ranked_colors(colors: Colors, count: int) -> tuple[list[int], list[int]]:
    """The same for colours. Having none and having all zeros must give one key, so neither has values."""
    return ranked(colors) if colors and nonzero_colors(colors) else ([0] * count, [])


def blockwise(places: Sequence[int], n: int, size: int) -> tuple[list[int], list[list[int]]]:
    """Orders n blocks of vertices by their first places, and the vertices within each by their own."""
    blocks = [places[i * size : (i + 1) * size] for i in range(n)]
    return ranked(list(map(min, blocks)))[0], [ranked(block)[0] for block in blocks]


def matrix_input(shape: _core.Shape, entries: Entries, colors: list[int], meaning: bytes) -> MatrixInput:
    return shape, entries.height, entries.width, entries.as_bytes, colors, meaning


class Reduction(Generic[_Source]):
    """Stands between one object and the core, which labels only coloured matrices and codes.

    The core labels the vertices of its input: the columns and then, if they are permuted on their own, the
    rows. Each labelling lifts to a map of the object whose image depends only on the relabelled input. So a
    canonical labelling lifts to a map onto a canonical form. An automorphism of the input, lifted and then
    followed by the inverse of the lift of the identity, is an automorphism of the object.
    """

    # Whether the maps have a permutation of coordinates, as opposed to being matrices.
    PERMUTES: ClassVar[bool] = True
    # The sort of batch that takes what `core_input` gives.
    BATCH: ClassVar[type] = _core.MatrixBatch

    def __init__(self, source: "_Source", equivalence: str) -> None:
        allowed = KINDS[source.kind].equivalences
        self.source = source
        self.equivalence = allowed[0] if equivalence == DEFAULT_EQUIVALENCE else equivalence
        if self.equivalence not in allowed:
            names = " or ".join(filter(None, [", ".join(allowed[:-1]), allowed[-1]]))
            raise InputError(f"the equivalence of the kind {source.kind!r} is {names}, not {equivalence}")

    def parameters(self) -> Invariants:
        """Invariants that cost next to nothing. Two objects that differ in them are not labelled."""
        for name in "qnk":
            yield f"the parameter {name}", getattr(self.source, name, None)
        colors = getattr(self.source, "colors", None) or ()
        yield "the number of coordinates of colour {}", Counter(filter(None, colors))

    def invariants(self) -> Invariants:
        """Those that take some work, cheapest first. They are compared only if the parameters agree."""
        return ()

    def likely_maps(self, other: "_Source") -> Iterable[Map]:
        """Guesses at a map onto an object of the same parameters. Each must be one of this equivalence."""
        return ()

    def is_quickly_labelled(self) -> bool:
        """If so, nothing is guessed, and the invariants are only asked for the reason of a no."""
        return False

    def core_input(self) -> "MatrixInput | CodeInput":
        raise NotImplementedError

    def vertices(self) -> int:
        raise NotImplementedError

    def lift(self, labelling: "Labelling") -> Map:
        raise NotImplementedError

    def canonical_map(self, packed: "_core.PackedMap") -> Map:
        """The map onto the canonical object, for a kind that the lift may lead out of."""
        return self.lift(Labelling.unpacked(packed))

    def order(self, found: int) -> int:
        """The order of the object's group, from the order that the core found."""
        return found

    def kernel(self) -> Iterable[Map]:
        """Generators of the automorphisms that move no vertex, acting after the lift of the identity."""
        return ()

    def labellings(self, moves: "list[_core.Moves]") -> Iterator[Labelling]:
        """The automorphisms that the core found."""
        for packed in moves:
            places, pairs = list(range(self.vertices())), memoryview(packed).cast("I")
            for vertex, image in zip(pairs[::2], pairs[1::2], strict=True):
                places[vertex] = image
            yield Labelling(places)

    def generators(self, moves: "list[_core.Moves]") -> Sequence[Map]:
        """Generators of the object's group, each checked to fix it."""
        there = self.lift(Labelling(range(self.vertices())))
        back = there.inverse()
        images = [*map(self.lift, self.labellings(moves)), *(inner @ there for inner in self.kernel())]
        generators = [back @ image for image in dict.fromkeys(images) if image != there]
        if any(generator(self.source) != self.source for generator in generators):
            raise RuntimeError("internal error: an automorphism failed its check")
        return generators

    def permutations(self, generators: "Sequence[Any]") -> list[Sequence[int]]:
        """A faithful permutation representation of the group: the images under each generator."""
        return [generator._point_images() for generator in generators]

    def orbits(self, found: list[list[int]]) -> Orbits:
        """The orbits in the object's terms, from those on the vertices."""
        return tuple(map(tuple, found))

    def row_orbits(self, moves: "list[_core.Moves]") -> Orbits | None:
        return None

    def binary_matrix(self) -> Object:
        """A coloured `Matrix` of 0 and 1. Objects of one kind are equivalent exactly when these are."""
        raise InputError(f"the kind {self.source.kind!r} has no reduction to a binary matrix")


def reduction_of(source: "_Source", equivalence: str) -> "Reduction[_Source]":
    found: Reduction[_Source] = loaded(source.kind)[1](source, equivalence)
    return found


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


def action_on_orbits(
    base: "list[_Point]", maps: "Sequence[Callable[[_Point], _Point]]"
) -> list[Sequence[int]]:
    """The maps on the orbits of a base: points that only the identity fixes. Those are often few."""
    points = list(dict.fromkeys(base))
    numbers = {point: number for number, point in enumerate(points)}
    images: list[list[int]] = [[] for _ in maps]
    for point in points:
        for own, apply in zip(images, maps, strict=True):
            if (image := apply(point)) not in numbers:
                numbers[image] = len(points)
                points.append(image)
            own.append(numbers[image])
        if len(points) > _MAX_POINTS:
            raise InputError(f"as a permutation group this needs more than {_MAX_POINTS} points; use --json")
    return list(images)
