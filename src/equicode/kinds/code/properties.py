"""Parameters and properties of a linear code."""

from collections.abc import Callable
from math import gcd, inf
from typing import NamedTuple

from equicode import _core
from equicode.algebra.field import field
from equicode.algebra.macwilliams import WeightCounts, dual_weights
from equicode.kinds.code.distance import Distance, DistanceSearch, Finding
from equicode.kinds.code.linear import LinearCode, require_code
from equicode.runtime.chance import Qualified, checked_error_bound
from equicode.runtime.integers import as_integer
from equicode.runtime.limits import stop_after, thread_count

# In nominal nanoseconds of one core: what `info` spends unasked on counting all words, on finding a distance,
# and on a lower bound where that would take longer.
_STEPS_FOR_WEIGHTS = 2**34
_STEPS_FOR_A_DISTANCE = 2**36
_STEPS_FOR_A_BOUND = 2**30
# Before more work than this, what is known already is worth showing, with bounds that cost that much.
_LONG_STEPS = 2**30
_STEPS_FOR_A_FIRST_BOUND = 2**26


class _CodeInfo(NamedTuple):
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


class CodeInfo(Qualified, _CodeInfo):
    """What `info` finds. A distance or divisor is None where the code in question has no nonzero word.

    A distance that is not proved has proved bounds. It is then None, or rests on the `error_bound`.
    """

    d_bounds: tuple[int, int] | None = None
    dual_distance_bounds: tuple[int, int] | None = None

    def __repr__(self) -> str:
        bounds = "".join(f", {name} {own}" for name, own in vars(self).items() if name.endswith("bounds"))
        return super().__repr__() + bounds


def info(
    code: LinearCode,
    *,
    all_weights: bool = False,
    exact: bool = False,
    error_bound: float | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
) -> CodeInfo:
    """The parameters of `code`.

    Weights are counted if that takes seconds at most, or with `all_weights`. A distance is found if that
    takes about a minute at most, or with `exact`; otherwise it has only bounds.
    """
    threads, allowed = thread_count(jobs), checked_error_bound(error_bound)
    with stop_after(timeout, threads):
        return survey(require_code(code), threads, allowed, all_weights=all_weights, exact=exact)


def survey(
    code: LinearCode,
    threads: int,
    error_bound: float,
    *,
    all_weights: bool,
    exact: bool,
    preview: Callable[[CodeInfo], None] | None = None,
) -> CodeInfo:
    """The work of `info`. If it is going to be long, `preview` first gets what is cheap."""
    counting = _counting_cost(code)
    counts = all_weights or counting <= _STEPS_FOR_WEIGHTS
    if counts and (preview is None or counting <= _LONG_STEPS):
        return _counted(code, threads)
    budget = inf if exact else _STEPS_FOR_A_DISTANCE
    # A self-dual code is searched once. The two distances share the error bound.
    sides = dict.fromkeys([code, code.dual()])
    searches = [DistanceSearch(side, error_bound / len(sides)) for side in sides]
    searching = sum(search.cost for search in searches)
    counts = counts or counting <= min(budget, searching)
    if preview is not None and (counting if counts else searching) > _LONG_STEPS:
        preview(_from_findings(code, [search.within(_STEPS_FOR_A_FIRST_BOUND) for search in searches], 0))
    if counts:
        return _counted(code, threads)
    found = [own.finish() if own.cost <= budget else own.within(_STEPS_FOR_A_BOUND) for own in searches]
    return _from_findings(code, found, error_bound)


def _counting_cost(code: LinearCode) -> float:
    cost = _core.weight_distribution_cost(code.q, code.n, min(code.k, code.n - code.k))
    return cost if cost < 2**63 else 2.0**100  # Beyond this, the core's costs saturate.


def _counted(code: LinearCode, threads: int) -> CodeInfo:
    counts, dual_counts = _both_distributions(code, threads)
    weights = dict(counts)
    return _completed(code, _least_weight(weights.items()), _least_weight(dual_counts), weights)


def _from_findings(code: LinearCode, findings: list[Finding], error_bound: float) -> CodeInfo:
    own, dual = findings[0], findings[-1]
    found = _completed(code, own.distance, dual.distance, None)
    if own.bounds:
        found.d_bounds = own.bounds
    if dual.bounds:
        found.dual_distance_bounds = dual.bounds
    return found._resting_on(error_bound if own.rests_on_chance or dual.rests_on_chance else None)


def _completed(
    code: LinearCode, d: int | None, dual_distance: int | None, weights: dict[int, int] | None
) -> CodeInfo:
    q, n, k = code.q, code.n, code.k
    divisor = _core.divisor(q, n, code.entries) if weights is None else gcd(*weights)
    hull = _core.hull_dimension(q, n, code.entries, 0)
    half_degree, odd_degree = divmod(field(q).degree, 2)
    hermitian = None if odd_degree else _core.hull_dimension(q, n, code.entries, half_degree) == k
    projective = dual_distance not in (1, 2)  # So small a distance is always proved.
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
    code: LinearCode,
    *,
    error_bound: float | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
) -> int | None:
    """The least weight of a nonzero word, or None for the zero code.

    Given an `error_bound`, the number has an attribute of that name, which is None if it is proved.
    """
    allowed, threads = checked_error_bound(error_bound), thread_count(jobs)
    with stop_after(timeout, threads):
        if not allowed or not require_code(code).k:
            return _distance(require_code(code))
        search = DistanceSearch(code, allowed)
        if _counting_cost(code) <= search.cost:
            return Distance(_least_weight(_both_distributions(code, threads)[0]) or 0)
        found = search.finish()
        return Distance(found.distance or 0)._resting_on(allowed if found.rests_on_chance else None)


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
