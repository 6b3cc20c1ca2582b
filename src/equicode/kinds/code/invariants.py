"""The invariants that tell two linear codes apart before either is labelled.

Whether one is worked out depends on its nominal cost and never on the clock, so the reason for a no is the
same on every machine.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property
from math import comb, gcd
from typing import NamedTuple

from equicode import _core
from equicode.algebra.field import conjugates, field, scaled_to_one
from equicode.algebra.rows import MAX_ENTRIES
from equicode.algebra.spans import product_dimension, rows_of
from equicode.kinds.base.reduction import Invariants
from equicode.kinds.code.linear import LinearCode

# In nanoseconds. Where the words are few, a canonical form is not far off either.
_STEPS_FOR_WORDS = 1 << 21
# A dual is written down if it has no more entries than this, or than four times the code.
_SMALL_MATRIX = 1 << 22
_TO_SUPPORT = b"0" + b"1" * 255


class _Subject:
    """A code under an equivalence, with the codes that several invariants derive from it."""

    def __init__(self, code: LinearCode, equivalence: str) -> None:
        self.code = code
        self._scalars = 1 if equivalence == "permutation" else code.q - 1

    def keeps_form(self, exponent: int) -> bool:
        """Whether the maps keep the sum of x y^(p^exponent), which a scalar c changes by c^(1 + p^exponent).

        With all scalars, that leaves the Euclidean form for q = 2 and 3, and the Hermitian one for q = 4.
        """
        return (1 + int(field(self.code.q).p ** exponent)) % self._scalars == 0

    @cached_property
    def dual(self) -> LinearCode | None:
        n, k = self.code.n, self.code.k
        is_small = (n - k) * n <= min(MAX_ENTRIES, max(_SMALL_MATRIX, 4 * k * n))
        return self.code.dual() if is_small else None

    @property
    def itself(self) -> LinearCode:
        return self.code

    @cached_property
    def hull(self) -> LinearCode | None:
        return self._proper_hull(0)

    @cached_property
    def hermitian_hull(self) -> LinearCode | None:
        half, odd = divmod(field(self.code.q).degree, 2)
        return None if odd else self._proper_hull(half)

    def hull_dimension(self, exponent: int) -> int | None:
        code = self.code
        if not self.keeps_form(exponent):
            return None
        return _core.hull_dimension(code.q, code.n, code._echelon(), exponent)

    def _proper_hull(self, exponent: int) -> LinearCode | None:
        """None also where the hull is zero, the code or its dual, and so has nothing new to tell."""
        n, k = self.code.n, self.code.k
        if k * n > _SMALL_MATRIX or self.hull_dimension(exponent) in (None, 0, k, n - k):
            return None
        return self.code.hull(hermitian=exponent > 0)


def _zero_columns(code: LinearCode) -> int:
    n, basis = code.n, code._echelon()
    support = 0
    for row in rows_of(basis, n):
        support |= int.from_bytes(row)
    return support.to_bytes(n).count(0)


def _column_classes(code: LinearCode) -> dict[int, int] | None:
    """How many classes of proportional nonzero columns there are of each size."""
    n, basis = code.n, code._echelon()
    if len(basis) > 4 * _SMALL_MATRIX:
        return None
    columns = (column for j in range(n) if any(column := basis[j::n]))
    points = columns if code.q == 2 else (scaled_to_one(column, code.q) for column in columns)
    return Counter(Counter(points).values())


def _summands(code: LinearCode) -> dict[str, int]:
    """Rows of the echelon form lie in one indecomposable summand if a chain of common columns joins them.

    The product of a code and its dual falls short of the whole space by one dimension for each summand, so it
    has nothing more to tell.
    """
    parts: list[tuple[int, int]] = []
    covered = 0
    for row in rows_of(code._echelon(), code.n):
        support, dimension = int(row.translate(_TO_SUPPORT), 2), 1
        if support & covered:
            met = [part for part in parts if part[0] & support]
            parts = [part for part in parts if not part[0] & support]
            for other, rows in met:
                support, dimension = support | other, dimension + rows
        parts.append((support, dimension))
        covered |= support
    return Counter(f"[{support.bit_count()},{dimension}]" for support, dimension in parts)


def _ranks_of_colors(code: LinearCode) -> dict[int, int] | None:
    n, basis = code.n, code._echelon()
    if not any(code.colors or ()) or not basis or len(basis) > _SMALL_MATRIX:
        return None
    columns = defaultdict(list)
    for j, color in enumerate(code.colors or ()):
        columns[color].append(basis[j::n])
    return {c: len(_core.row_reduce(code.q, code.k, b"".join(own))) // code.k for c, own in columns.items()}


def _square_dimension(code: LinearCode) -> int | None:
    return product_dimension(code.q, code.n, code._echelon())


def _twisted_square_dimension(code: LinearCode) -> int | None:
    if field(code.q).degree == 1:
        return None
    return product_dimension(code.q, code.n, code._echelon(), conjugates(code.q, 1))


def _divisor(code: LinearCode) -> int | None:
    """Whether p^e divides all weights is decided by the combinations of (m + e - 1)(p - 1) rows."""
    gf, n, basis = field(code.q), code.n, code._echelon()
    common, exponent = gcd(*(n - row.count(0) for row in rows_of(basis, n))), 0
    while common and common % gf.p ** (exponent + 1) == 0:
        exponent += 1
    levels = range(1, 1 + min(code.k, (gf.degree + exponent - 1) * (gf.p - 1) if exponent else 0))
    words = sum(comb(code.k, level) * (gf.q - 1) ** (level - 1) for level in levels)
    is_cheap = len(levels) <= 2 or words * (1 + n // 64) <= _STEPS_FOR_WORDS
    return _core.divisor(gf.q, n, basis) if is_cheap else None


def _weights(code: LinearCode) -> dict[int, int] | None:
    if _core.weight_distribution_cost(code.q, code.n, code.k) > _STEPS_FOR_WORDS:
        return None
    counts = _core.weight_distribution(code.q, code.n, code._echelon(), 1)
    return {weight: count for weight, count in enumerate(counts) if count}


class _Invariant(NamedTuple):
    # `{code}` stands for the code. If the value is a dictionary, `{key}` stands for one of its keys.
    name: str
    # None if it would cost too much, or is no invariant under this equivalence.
    value: Callable[[_Subject], object]


def _of(sides: str, name: str, value: Callable[[LinearCode], object]) -> Iterator[_Invariant]:
    """An invariant of each of those codes that go with the subject."""
    titles = {"itself": "", "dual": "the dual of ", "hull": "the hull of "}
    for side in sides.split():

        def on_side(subject: _Subject, side: str = side) -> object:
            code = getattr(subject, side)
            return None if code is None else value(code)

        yield _Invariant(f"{name} {titles.get(side, 'the Hermitian hull of ')}{{code}}", on_side)


def _hermitian_hull_dimension(subject: _Subject) -> int | None:
    half, odd = divmod(field(subject.code.q).degree, 2)
    return None if odd else subject.hull_dimension(half)


_HULLS = "hull hermitian_hull"
# The cheapest come first. A map of a code induces one of its dual, with the inverse scalars.
_TABLE = (
    *_of("itself dual", "the number of zero columns of", _zero_columns),
    _Invariant("the dimension of the hull of {code}", lambda subject: subject.hull_dimension(0)),
    _Invariant("the dimension of the Hermitian hull of {code}", _hermitian_hull_dimension),
    *_of("itself dual", "the number of points of multiplicity {key} among the columns of", _column_classes),
    *_of("itself", "the number of indecomposable {key} summands of", _summands),
    *_of("itself", "the rank of the columns of colour {key} of", _ranks_of_colors),
    *_of("itself dual", "the greatest common divisor of the weights of", _divisor),
    *_of(f"itself dual {_HULLS}", "the number of words of weight {key} in", _weights),
    *_of(f"itself dual {_HULLS}", "the dimension of the Schur square of", _square_dimension),
    *_of(
        "itself dual", "the dimension of the Schur product with its conjugate of", _twisted_square_dimension
    ),
)


def code_invariants(codes: dict[str, LinearCode], equivalence: str) -> Invariants:
    """The whole table for several named codes that each map acts on, with the cheapest of all first."""
    subjects = {title: _Subject(code, equivalence) for title, code in codes.items()}
    for name, value in _TABLE:
        for title, subject in subjects.items():
            _core.checkpoint()
            yield name.format(code=title, key="{}"), value(subject)
