"""Parameters and properties of a linear code."""

from collections.abc import Iterator, Mapping
from math import gcd
from typing import NamedTuple

from equicode import _core
from equicode.errors import TimeLimitReached
from equicode.jobs.limits import stop_after, thread_count
from equicode.objects.code import LinearCode, require_code
from equicode.objects.field import field
from equicode.objects.integers import as_integer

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
    threads, stop = thread_count(jobs), stop_after(timeout)
    q, n, k = require_code(code).q, code.n, code.k
    weights = None
    if all_weights or _core.weight_distribution_cost(q, n, min(k, n - k)) <= _AFFORDABLE_STEPS:
        weights, dual_weights = _both_distributions(code, threads, stop)
        d = min((weight for weight in weights if weight), default=None)
        dual_distance = next((weight for weight, _ in dual_weights if weight), None)
        divisor = gcd(*weights) or None
    else:
        d = _core.minimum_distance(q, n, code.entries, 0, stop) or None
        dual_distance = _core.minimum_distance(q, n, code.dual().entries, 0, stop) or None
        divisor = _core.divisor(q, n, code.entries, stop) or None
    hull = _core.hull_dimension(q, n, code.entries, 0, stop)
    half_degree, odd_degree = divmod(field(q).degree, 2)
    hermitian = None if odd_degree else _core.hull_dimension(q, n, code.entries, half_degree, stop) == k
    projective = dual_distance is None or dual_distance >= 3
    return CodeInfo(q, n, k, d, dual_distance, weights, divisor, hull, projective, hull == k, hermitian)


def weight_distribution(
    code: LinearCode, *, jobs: int | None = None, timeout: float | None = None
) -> dict[int, int]:
    """How many words there are of each weight that occurs."""
    return _both_distributions(require_code(code), thread_count(jobs), stop_after(timeout))[0]


def minimum_distance(code: LinearCode, *, timeout: float | None = None) -> int | None:
    """The least weight of a nonzero word, or None for the zero code."""
    return _core.minimum_distance(require_code(code).q, code.n, code.entries, 0, stop_after(timeout)) or None


def has_distance(code: LinearCode, d: int, *, timeout: float | None = None) -> bool:
    """Whether every nonzero word has weight at least `d`. Stops as soon as that is decided."""
    stop = stop_after(timeout)
    d = min(as_integer(d, "d"), require_code(code).n + 1)
    return d <= 1 or code.k == 0 or _core.minimum_distance(code.q, code.n, code.entries, d, stop) >= d


def minimum_weight_words(code: LinearCode, *, timeout: float | None = None) -> list[tuple[int, ...]]:
    """The lightest nonzero words whose first nonzero entry is 1, in ascending order."""
    n = require_code(code).n
    entries = _core.minimum_weight_words(code.q, n, code.entries, stop_after(timeout))
    return sorted(tuple(entries[i : i + n]) for i in range(0, len(entries), n))


def _both_distributions(
    code: LinearCode, threads: int, stop: _core.Stop
) -> tuple[dict[int, int], Iterator[tuple[int, int]]]:
    """The weights of the code and, lazily, of its dual. Only the smaller of the two is enumerated."""
    q, n = code.q, code.n
    smaller = code if 2 * code.k <= n else code.dual()
    counts = _core.weight_distribution(q, n, smaller.entries, threads, stop)
    counted = {weight: count for weight, count in enumerate(counts) if count}
    transformed = _macwilliams(counted, q, n, stop)
    return (counted, transformed) if smaller is code else (dict(transformed), iter(counted.items()))


def _macwilliams(weights: Mapping[int, int], q: int, n: int, stop: _core.Stop) -> Iterator[tuple[int, int]]:
    """The weights of the dual code that occur, ascending, each with its number of words."""
    size = sum(weights.values())
    terms = zip(*(_krawtchouk(q, n, weight, count) for weight, count in weights.items()), strict=True)
    for weight, summands in enumerate(terms):
        if stop.expired:
            raise TimeLimitReached("the time limit was reached")
        if total := sum(summands):
            yield weight, total // size


def _krawtchouk(q: int, n: int, x: int, factor: int) -> Iterator[int]:
    """`factor` times the Krawtchouk values K_0(x), K_1(x), ..., by their three-term recurrence."""
    before, value = 0, factor
    for j in range(n + 1):
        yield value
        scaled = ((q - 1) * (n - j) + j - q * x) * value - (q - 1) * (n - j + 1) * before
        before, value = value, scaled // (j + 1)
