"""The MacWilliams identities, which give the weights of the dual code."""

from collections.abc import Iterable, Iterator

from equicode import _core

# The weights that occur, ascending, each with its number of words.
WeightCounts = Iterable[tuple[int, int]]


def dual_weights(counts: list[tuple[int, int]], q: int, n: int) -> WeightCounts:
    size = sum(count for _, count in counts)
    terms = zip(*(krawtchouk(q, n, weight, count) for weight, count in counts), strict=True)
    for weight, summands in enumerate(terms):
        _core.checkpoint()
        if total := sum(summands):
            yield weight, total // size


def krawtchouk(q: int, n: int, x: int, factor: int = 1) -> Iterator[int]:
    """`factor` times the Krawtchouk values K_0(x), K_1(x), ..., by their three-term recurrence."""
    before, value = 0, factor
    for j in range(n + 1):
        yield value
        scaled = ((q - 1) * (n - j) + j - q * x) * value - (q - 1) * (n - j + 1) * before
        before, value = value, scaled // (j + 1)
