"""A multiset of points as the code on its distinct points, coloured by what lies on each."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain

from equicode import _core
from equicode.objects.code import LinearCode
from equicode.objects.entries import Entries
from equicode.objects.field import field
from equicode.objects.kind import Map
from equicode.objects.maps import CodeMap
from equicode.objects.points import Collineation, PointMultiset, reducing_matrix, unit_rows
from equicode.reductions.base import CodeTask, Orbits, Placement, Reduction, general_linear_order, ranked, tag


class PointsReduction(Reduction[PointMultiset]):
    EQUIVALENCES = ("semilinear", "linear")

    @cached_property
    def _copies(self) -> dict[bytes, list[tuple[int, int]]]:
        """The colour and the row of each copy of each point."""
        copies: dict[bytes, list[tuple[int, int]]] = {}
        for row, (color, point) in enumerate(self.source._colored_points()):
            copies.setdefault(point, []).append((color, row))
        return copies

    @cached_property
    def _task(self) -> CodeTask:
        points = self.source
        ranks, colors = ranked([tuple(sorted(color for color, _ in own)) for own in self._copies.values()])
        entries = Entries.from_columns(list(self._copies))
        code = LinearCode.from_bytes(entries.as_bytes, points.q, entries.width, colors=ranks)
        return CodeTask(code, tag(points.kind, points.k, colors))

    def task(self) -> CodeTask:
        return self._task

    def vertices(self) -> int:
        return len(self._copies)

    def frame(self, placement: Placement) -> Map:
        """Takes the points to the columns of the echelon form of the mapped code."""
        code = self._task.code
        image = CodeMap(placement.places, placement.scalars or None, placement.frobenius, q=code.q)(code)
        matrix, _ = reducing_matrix(Entries(image.entries, code.n), code.q)
        return Collineation(matrix, placement.frobenius, q=code.q)

    def order(self, found: int) -> int:
        """The code's group is that of the semilinear maps of the span, scalars included."""
        q = self.source.q
        return found * general_linear_order(q, self.source.k, self._task.code.k) // (q - 1)

    def placements(self, moves: list[_core.Moves]) -> Iterator[Placement]:
        code, equivalence = self._task.code, _core.Equivalence[self.equivalence]
        maps = _core.automorphisms(code.q, code.n, code.entries, code.colors, equivalence, moves)
        return map(Placement.unpacked, maps)

    def kernel(self) -> Iterable[Map]:
        """The maps that fix the span: the first unit vector outside it is scaled, sheared or moved on."""
        q, k, rank = self.source.q, self.source.k, self._task.code.k
        if rank == k:
            return
        units = unit_rows(k)
        inside, first, rest = units[:rank], units[rank], units[rank + 1 :]
        images = [bytes(map(max, first, other)) for other in inside + rest]
        for image in [first.replace(b"\1", bytes([field(q).primitive])), *images]:
            yield Collineation(Entries.from_columns([*inside, image, *rest]), q=q)
        yield Collineation(Entries.from_columns([*inside, *rest, first]), q=q)

    def orbits(self, found: list[list[int]]) -> Orbits:
        """On the rows. The copies of a point go together."""
        copies = list(self._copies.values())
        return tuple(tuple(sorted(row for _, row in chain(*(copies[i] for i in orbit)))) for orbit in found)
