"""Parameters and properties of a linear code."""

from math import gcd, inf
from typing import NamedTuple

from equicode import _core
from equicode.algebra.field import field
from equicode.algebra.macwilliams import WeightCounts, dual_weights
from equicode.kinds.code.linear import LinearCode, require_code
from equicode.runtime.integers import as_integer
from equicode.runtime.limits import stop_after, thread_count

# `info` counts all words unasked up to this many steps, which is some seconds of one core.
_AFFORDABLE_STEPS = 2**34


class CodeInfo(NamedTuple):
    """What `info` finds. A distance or divisor is None where the code in question has no nonzero word."""

    q: int
    n: int
    k: int
    d: int | None
    dual_distance: int | None
    weights: dict[int, int] | None  # None if there were too many words to count.
    divisor: int | None
    hull_dimension: int
    projective: bool
    self_orthogonal: bool
    hermitian_self_orthogonal: bool | None  # None unless q is a square.


def info(
    code: LinearCode, *, all_weights: bool = False, jobs: int | None = None, timeout: float | None = None
) -> CodeInfo:
    """The parameters of `code`. Weights are counted if that takes seconds at most, or with `all_weights`."""
    threads = thread_count(jobs)
    with stop_after(timeout, threads):
        q, n, k = require_code(code).q, code.n, code.k
        weights = None
        if all_weights or _core.weight_distribution_cost(q, n, min(k, n - k)) <= _AFFORDABLE_STEPS:
            counts, dual_counts = _both_distributions(code, threads)
            weights = dict(counts)
            d, dual_distance = _least_weight(weights.items()), _least_weight(dual_counts)
            divisor = gcd(*weights)
        else:
            d, dual_distance = _distance(code), _distance(code.dual())
            divisor = _core.divisor(q, n, code.entries)
        hull = _core.hull_dimension(q, n, code.entries, 0)
        half_degree, odd_degree = divmod(field(q).degree, 2)
        hermitian = None if odd_degree else _core.hull_dimension(q, n, code.entries, half_degree) == k
    projective = dual_distance not in (1, 2)
    return CodeInfo(
        q, n, k, d, dual_distance, weights, divisor or None, hull, projective, hull == k, hermitian
    )


def weight_distribution(
    code: LinearCode, *, jobs: int | None = None, timeout: float | None = None
) -> dict[int, int]:
    """How many words there are of each weight that occurs."""
    with stop_after(timeout):
        return dict(_both_distributions(require_code(code), thread_count(jobs))[0])


def minimum_distance(
    code: LinearCode, *, jobs: int | None = None, timeout: float | None = None
) -> int | None:
    """The least weight of a nonzero word, or None for the zero code."""
    with stop_after(timeout, thread_count(jobs)):
        return _distance(require_code(code))


def has_distance(code: LinearCode, d: int, *, jobs: int | None = None, timeout: float | None = None) -> bool:
    """Whether every nonzero word has weight at least `d`. Stops as soon as that is decided."""
    d = min(as_integer(d, "d"), require_code(code).n + 1)
    with stop_after(timeout, thread_count(jobs)):
        return d <= 1 or (_distance(code, d) or d) >= d


def minimum_weight_words(
    code: LinearCode, *, jobs: int | None = None, timeout: float | None = None
) -> list[tuple[int, ...]]:
    """The lightest nonzero words whose first nonzero entry is 1, in ascending order."""
    with stop_after(timeout, thread_count(jobs)):
        return _sorted_words(_core.minimum_weight_words(require_code(code).q, code.n, code.entries), code.n)


def minimal_codewords(code: LinearCode, *, timeout: float | None = None) -> list[tuple[int, ...]]:
    """The words whose support contains no smaller one's and whose first nonzero entry is 1, ascending."""
    with stop_after(timeout):
        return _sorted_words(_core.minimal_codewords(require_code(code).q, code.n, code.entries), code.n)


def _sorted_words(entries: bytes, n: int) -> list[tuple[int, ...]]:
    return sorted(tuple(entries[i : i + n]) for i in range(0, len(entries), n))


def _distance(code: LinearCode, threshold: int = 0) -> int | None:
    """The minimum distance; with a threshold, possibly only a number on the same side of it."""
    q, n, k = code.q, code.n, code.k
    # Light words are often found at once, so they are sought for as long as counting the dual would take.
    patience = _core.weight_distribution_cost(q, n, n - k) * 1e-9 if 2 * k > n else inf
    distance = _core.minimum_distance(q, n, code.entries, threshold, patience)
    return _least_weight(_both_distributions(code, 1)[0]) if distance is None else distance or None


def _least_weight(counts: WeightCounts) -> int | None:
    return next((weight for weight, _ in counts if weight), None)


def _both_distributions(code: LinearCode, threads: int) -> tuple[WeightCounts, WeightCounts]:
    """The weights of the code and of its dual. The smaller is enumerated, and the other follows lazily."""
    q, n = code.q, code.n
    smaller = code if 2 * code.k <= n else code.dual()
    counts = _core.weight_distribution(q, n, smaller.entries, threads)
    counted = [(weight, count) for weight, count in enumerate(counts) if count]
    transformed = dual_weights(counted, q, n)
    return (counted, transformed) if smaller is code else (transformed, counted)
