"""A function F as the points x + 2^n F(x) of its graph, under affine maps.

Those of EA equivalence must keep the subspace of the outputs, which is spanned by the last m unit vectors.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence

from equicode import _core
from equicode.objects.entries import placed
from equicode.objects.functions import AffineMap, VectorialFunction, independent, unit_vectors
from equicode.objects.kind import Map
from equicode.reductions.base import MatrixTask, Placement, Reduction, general_linear_order, tag


class FunctionReduction(Reduction[VectorialFunction]):
    EQUIVALENCES = ("ccz", "ea")

    @property
    def _dimension(self) -> int:
        return self.source.n + self.source.m

    @property
    def _kept(self) -> int:
        """The number of the first unit vector of the subspace that maps must keep."""
        return self.source.n if self.equivalence == "ea" else 0

    def task(self) -> MatrixTask:
        function, values = self.source, array("I", self.source.table)
        shape = _core.Shape.ea_table if self.equivalence == "ea" else _core.Shape.ccz_table
        return MatrixTask(shape, len(values), 4, values.tobytes(), [], tag(function.kind, function.m))

    def vertices(self) -> int:
        return len(self.source.table)

    def _directions(self, graph: Sequence[int]) -> list[int]:
        """A basis of the space in which the graph lies, taken greedily."""
        return independent((point ^ graph[0] for point in graph), self._dimension)

    def frame(self, placement: Placement) -> AffineMap:
        """Takes the first affinely independent points to the origin and the unit vectors.

        If the outputs are kept, only the first with independent inputs; and then the outputs that remain.
        """
        graph, kept = placed(self.source._graph(), placement.places), self._kept
        units, directions = unit_vectors(self._dimension), self._directions(graph)
        input_of = {direction: direction % 2**kept for direction in directions}
        inputs = [
            next(d for d in directions if input_of[d] == x) for x in independent(input_of.values(), kept)
        ]
        first = AffineMap(inputs + units[kept:], graph[0]).inverse()
        rests = [image >> kept << kept for image in first._images([d ^ graph[0] for d in directions])]
        return AffineMap(independent(units[:kept] + rests + units, len(units))).inverse() @ first

    def canonical_map(self, placement: Placement) -> Map:
        """Under CCZ equivalence the frame leads to a set of points, on which n coordinates must be found."""
        frame = self.frame(placement)
        if self.equivalence == "ea":
            return frame
        points, dimension = frame._images(self.source._graph()), self._dimension
        inputs = _core.separating_forms(points, max(points).bit_length())
        forms = independent(inputs + unit_vectors(dimension), dimension)
        columns = [sum((form >> j & 1) << i for i, form in enumerate(forms)) for j in range(dimension)]
        return AffineMap(columns) @ frame

    def _rank(self) -> int:
        return len(self._directions(self.source._graph()))

    def order(self, found: int) -> int:
        return found * general_linear_order(2, self._dimension - self._kept, self._rank() - self._kept)

    def kernel(self) -> Iterable[Map]:
        """The maps that fix the graph's span: the first unit vector outside it is sheared or moved on."""
        units, rank = unit_vectors(self._dimension), self._rank()
        if rank == len(units):
            return []
        inside, first, rest = units[:rank], units[rank], units[rank + 1 :]
        shears = [AffineMap([*inside, first ^ other, *rest]) for other in inside[self._kept :] + rest]
        return [*shears, AffineMap([*inside, *rest, first])]
