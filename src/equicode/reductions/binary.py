"""The reductions to binary matrices of Bouyukliev and Dzhumalieva-Stoeva, and Bouyuklieva and Bouyukliev.

Each is mended where the published one loses information or gains automorphisms. A colour here is a multiple
of the object's own, plus a number for the role of the row or column.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from equicode import _core
from equicode.errors import InputError, LimitReached
from equicode.jobs.batches import code_equivalence
from equicode.jobs.limits import stop_after
from equicode.objects.code import MAX_ENTRIES, LinearCode
from equicode.objects.entries import Entries
from equicode.objects.graphs import Adjacency
from equicode.objects.kind import Colors, nonzero_colors
from equicode.objects.matrices import Design, Matrix, SignMatrix
from equicode.objects.nonlinear import NonlinearCode
from equicode.objects.points import PointMultiset, scaled_to_one
from equicode.reductions.codes import spread, spread_words
from equicode.reductions.results import as_object, reduction_of

_ROLES = 1000


def binary_matrix(value: Any, equivalence: str = "semilinear", *, timeout: float | None = None) -> Matrix:
    """A coloured matrix of 0 and 1 that stands for a code, matrix, design, graph or matrix of signs.

    Objects of one kind and field are equivalent exactly when their matrices are.
    """
    if isinstance(value, LinearCode):
        with stop_after(timeout):
            return _of_code(value, code_equivalence(equivalence))
    source = reduction_of(as_object(value), equivalence).source
    if isinstance(source, Adjacency):
        return _of_graph(source)
    if isinstance(source, NonlinearCode):
        return _of_nonlinear(source)
    if isinstance(source, SignMatrix):
        return _of_signs(source)
    if isinstance(source, Matrix | Design):
        return _of_matrix(source)
    raise InputError(f"the kind {source.kind!r} has no reduction to a binary matrix")


def hyperplane_matrix(value: LinearCode | PointMultiset) -> Matrix:
    """The hyperplanes of PG(k - 1, q) against its points, which have their multiplicities as colours.

    The zero coordinates of a code get one more column, of colour minus their number. For k >= 3, codes or
    multisets are semilinearly equivalent exactly when their matrices are equivalent.
    """
    if not isinstance(value, LinearCode | PointMultiset):
        raise InputError("only linear codes and multisets of points have a matrix of hyperplanes")
    if value.k < 3:
        raise InputError("hyperplanes tell nothing below k = 3, where each is a single point")
    if nonzero_colors(value.colors):
        raise InputError(
            "the colours of a matrix of hyperplanes are multiplicities, so it can keep no others"
        )
    points, incidence = _core.hyperplanes(value.q, value.k)
    code = value.reduced() if isinstance(value, LinearCode) else value.to_code()
    vectors = map(bytes, Entries(code.entries, code.n).columns())
    counts = Counter(scaled_to_one(vector, code.q) for vector in vectors if any(vector))
    colors = [counts[bytes(point)] for point in Entries(points, value.k).rows()]
    entries = Entries(incidence, len(colors))
    if zeros := code.n - counts.total():
        entries = Entries.joined([bytes(row) + b"\0" for row in entries.rows()], entries.width + 1)
        colors.append(-zeros)
    return Matrix(entries, colors=colors, name=value.name)


def _with_roles(colors: Colors, count: int, roles: Sequence[int]) -> list[int]:
    return [_ROLES * color + role for color in colors or (0,) * count for role in roles]


def _of_code(code: LinearCode, equivalence: _core.Equivalence) -> Matrix:
    width, entries, roles = _core.word_matrix(code.q, code.n, code.entries, equivalence)
    own = _with_roles(code.colors, code.n, [0] * (code.q - 1))
    colors = [role + (own[j] if j < len(own) else 0) for j, role in enumerate(roles[:width])]
    row_colors = [role - 2**31 for role in roles[width:]]  # The core sets that bit in the colours of rows.
    return Matrix(Entries(entries, width), colors=colors, row_colors=row_colors, name=code.name)


def _of_graph(graph: Adjacency) -> Matrix:
    """Each entry a becomes 0 a, and the diagonal 1 1, so loops go into the colours."""
    n = graph.n
    if not n:
        raise InputError("a graph without vertices has no matrix")
    rows = [[*row[:i], 2, *row[i + 1 :]] for i, row in enumerate(graph._entries.rows())]
    loops = graph._entries.values[:: n + 1]
    colors = _with_roles(graph.colors, n, (0, 1))
    row_colors = [*loops, *[2] * n]
    return Matrix(
        spread(rows, (b"\0\0", b"\0\1", b"\1\1"), n), colors=colors, row_colors=row_colors, name=graph.name
    )


def _of_nonlinear(code: NonlinearCode) -> Matrix:
    entries = spread_words(code)
    row_colors = [0] * (entries.height - code.n) + [1] * code.n
    colors = _with_roles(code.colors, code.n, [0] * code.q)
    return Matrix(entries, colors=colors, row_colors=row_colors, name=code.name)


def _of_signs(signs: SignMatrix) -> Matrix:
    """Each sign becomes a 2 x 2 permutation matrix. Markers keep the pairs even if some are proportional."""
    n, height = signs.n, signs._entries.height
    doubled = [[entry ^ negated for entry in row] for row in signs._entries.rows() for negated in (0, 1)]
    rows = spread(doubled, (b"\0\1", b"\1\0"), n).rows()
    marked = [bytes(row) + bytes(i // 2 == j for j in range(height)) for i, row in enumerate(rows)]
    return Matrix(
        Entries.joined(marked, 2 * n + height),
        colors=_with_roles(signs.colors, n, (0, 0)) + [1] * height,
        row_colors=_with_roles(signs.row_colors, height, (0, 0)) + [1] * n,
        name=signs.name,
    )


def _bits(values: Sequence[int]) -> list[bytes]:
    """The binary digits of each value, lowest first, in equal numbers. Those of -v follow a sign bit."""
    numbers = [2 * abs(value) + (value < 0) for value in values]
    width = max(numbers, default=0).bit_length()
    return [bytes(number >> i & 1 for i in range(width)) for number in numbers]


def _of_matrix(matrix: Matrix | Design) -> Matrix:
    """The digits of other entries than 0 and 1, and then those of the colours of the rows, become columns."""
    entries, n = matrix._entries, matrix.n
    row_colors = [2 * color for color in matrix.row_colors or (0,) * entries.height]
    colors = _with_roles(matrix.colors, n, (0,))
    if not set(entries.values) <= {0, 1}:
        digits = _bits(entries.values)
        entries = spread(Entries(tuple(range(len(digits))), n).rows(), digits, n)
        colors = _with_roles(matrix.colors, n, range(1, 1 + len(digits[0])))
        row_colors += [1] * n
    extra = _bits(row_colors)
    colors += range(_ROLES // 2, _ROLES // 2 + max(map(len, extra), default=0))
    if entries.height * len(colors) > MAX_ENTRIES:
        raise LimitReached(f"the binary matrix would have more than {MAX_ENTRIES} entries")
    rows = [bytes(row) + own for row, own in zip(entries.rows(), extra, strict=True)]
    return Matrix(Entries.joined(rows, len(colors)), colors=colors, name=matrix.name)
