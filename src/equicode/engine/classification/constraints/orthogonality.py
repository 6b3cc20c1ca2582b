"""Self-orthogonality, for the fields where equivalence keeps it: GF(2), GF(3), and GF(4) as Hermitian."""

from __future__ import annotations

from math import factorial, perm, prod

from equicode import _core
from equicode.algebra.field import field
from equicode.engine.classification.constraints.base import Constraint, Constraints, Option
from equicode.engine.classification.counting import CodeCount, subspaces
from equicode.errors import InputError
from equicode.kinds.code import LinearCode

# For each q: the first divides all weights of a self-orthogonal code, and if the second does, a code is one.
_NECESSARY_DIVISOR = {2: 2, 3: 3, 4: 2}
_SUFFICIENT_DIVISOR = {2: 4, 3: 3, 4: 2}


class Orthogonality(Constraint):
    OPTIONS = (
        Option("self_orthogonal", False, "for q = 2 and 3, and with --hermitian for q = 4"),
        Option("hermitian", False, "Hermitian self-orthogonal, for q = 4"),
    )

    def __init__(self, among: Constraints, self_orthogonal: bool, hermitian: bool) -> None:
        super().__init__(among)
        self._is_asked = bool(self_orthogonal or hermitian)
        if self._is_asked:
            _require_kept_by_equivalence(self.q, hermitian)

    def is_forced(self, n: int) -> bool:
        """Whether codes of length n must be self-orthogonal, be it only because of their weights."""
        if self._is_asked or self.q not in _SUFFICIENT_DIVISOR:
            return self._is_asked
        return all(weight % _SUFFICIENT_DIVISOR[self.q] == 0 for weight in self.among.weights(n))

    def allows_weight(self, weight: int) -> bool:
        return not self._is_asked or weight % _NECESSARY_DIVISOR[self.q] == 0

    def restricts(self, n: int) -> bool:
        return self._is_asked

    def broken_bound(self, n: int, k: int) -> str | None:
        return "self-orthogonality" if 2 * k > n and self.is_forced(n) else None

    def to_json(self, n: int) -> dict[str, object]:
        return {"self_orthogonal": self.is_forced(n)}

    def for_core(self, n: int) -> dict[str, int]:
        return {"self_orthogonal": 1} if self.is_forced(n) else {}

    def holds_for_words(self, code: LinearCode) -> bool:
        conjugation = field(self.q).degree // 2
        return not self._is_asked or _core.hull_dimension(self.q, code.n, code.entries, conjugation) == code.k

    def mass_formula(self, n: int, d: int, divisor: int) -> CodeCount | None:
        formulas: dict[tuple[int, int, int], CodeCount] = {
            (2, 2, 2): _binary_self_orthogonal,
            (2, 4, 2): _without_weight_two(_binary_self_orthogonal, 1),
            (2, 4, 4): _doubly_even,
            (3, 3, 3): _ternary_self_orthogonal,
            (4, 2, 2): _hermitian_self_orthogonal,
            (4, 4, 2): _without_weight_two(_hermitian_self_orthogonal, 3),
        }
        return formulas.get((self.q, d, divisor)) if self.is_forced(n) else None


def _require_kept_by_equivalence(q: int, hermitian: bool) -> None:
    if q in (2, 3) and hermitian:
        raise InputError(f"GF({q}) has no Hermitian inner product, as its order is no square")
    if q > 4 or (q == 4 and not hermitian):
        kind = "Hermitian" if hermitian else "Euclidean"
        raise InputError(
            f"scaling a coordinate changes the {kind} inner product over GF({q}), so self-orthogonality is "
            "no property of a class; it is one for q = 2 and 3, and in the Hermitian sense for q = 4"
        )


def _without_weight_two(count: CodeCount, words_on_a_pair: int) -> CodeCount:
    """In a self-orthogonal code, a word of weight 2 is a summand."""

    def pairings(n: int, j: int) -> int:
        return int(perm(n, 2 * j) // (factorial(j) * 2**j) * (-words_on_a_pair) ** j)

    return lambda n, k: sum(pairings(n, j) * count(n - 2 * j, k - j) for j in range(min(n // 2, k) + 1))


def _singular_subspaces(q: int, rank: int, least: int, k: int) -> int:
    """In a polar space of that rank, where least + 1 maximal subspaces contain each next-to-maximal one."""
    count = subspaces(q, rank, k)
    return count and int(count * prod(least * q ** (rank - 1 - i) + 1 for i in range(k)))


def _with_all_ones(rank: int, least: int, k: int) -> int:
    """The word of all ones is the radical of the even words: a code contains it or lifts in 2^k ways."""
    return int(2**k * _singular_subspaces(2, rank, least, k) + _singular_subspaces(2, rank, least, k - 1))


def _binary_self_orthogonal(n: int, k: int) -> int:
    if n % 2 or n == 0:
        return _singular_subspaces(2, n // 2, 2, k)
    return _with_all_ones(n // 2 - 1, 2, k)


def _doubly_even(n: int, k: int) -> int:
    """Half the weight is a quadratic form on the even words, whose type depends on n modulo 8."""
    if n == 0:
        return int(k == 0)
    if n % 4 == 2:
        return _singular_subspaces(2, n // 2 - 1, 2, k)
    half = (n - 1) // 2
    rank, least = (half, 1) if n % 8 in (0, 1, 7) else (half - 1, 4)
    return _singular_subspaces(2, rank, least, k) if n % 2 else _with_all_ones(rank, least, k)


def _ternary_self_orthogonal(n: int, k: int) -> int:
    rank, least = (n // 2, 3) if n % 2 else (n // 2, 1) if n % 4 == 0 else (n // 2 - 1, 9)
    return _singular_subspaces(3, rank, least, k)


def _hermitian_self_orthogonal(n: int, k: int) -> int:
    return _singular_subspaces(4, n // 2, 8 if n % 2 else 2, k)
