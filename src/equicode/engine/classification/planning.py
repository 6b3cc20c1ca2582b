"""Chooses a method for each length and dimension, and gathers those that one tree can serve."""

from collections.abc import Iterable, Sequence
from math import exp, inf, lgamma, log
from typing import NamedTuple

from equicode import _core
from equicode.engine.classification.constraints.base import Constraints
from equicode.engine.classification.constraints.orthogonality import Orthogonality
from equicode.store.totals import Cell

METHODS = ("columns", "rows", "lattice")
_LOG_NODE_NANOSECONDS = log(30_000)
_LOG_LATTICE_NODE_NANOSECONDS = log(500_000)
_DIVISORS_THAT_ROWS_SOLVE = {2: (2, 4), 3: (3,), 4: (2,)}
_TOO_LARGE = 2**64 - 1


class Tree(NamedTuple):
    """Column by column all codes of a tree have one dimension, row by row one codimension."""

    method: str
    cells: list[Cell]
    log_cost: float


def choose_method(constraints: Constraints, cell: Cell, among: Sequence[str] = METHODS) -> str:
    if "lattice" in among and _suits_lattice(constraints, *cell):
        return "lattice"
    augmenting = (method for method in among if method != "lattice")
    return min(augmenting, key=lambda method: _log_cost(constraints, method, *cell))


def is_searched(cell: Cell) -> bool:
    """Whether the method matters. For k = 0 and k = n there is one candidate, which `plan` takes one way."""
    n, k = cell
    return 0 < k < n


def other_method(constraints: Constraints, cell: Cell, used: str, wish: bool | str) -> str:
    """The method that is wished for, or failing that the best other one."""
    others = [method for method in METHODS if method != used]
    return str(wish) if wish in others else choose_method(constraints, cell, others)


def plan(constraints: Constraints, choices: Iterable[tuple[Cell, str]]) -> list[Tree]:
    """The trees for these cells and methods."""
    cells: dict[tuple[str, int], list[Cell]] = {}
    for (n, k), method in choices:
        # The zero code is the root of one method, and the whole space of the other.
        method = "rows" if k == 0 else "columns" if k == n else method
        cells.setdefault((method, {"columns": k, "rows": n - k, "lattice": 0}[method]), []).append((n, k))
    return [
        Tree(method, wanted, _log_cost(constraints, method, *max(wanted)))
        for (method, _), wanted in sorted(cells.items())
    ]


def _suits_lattice(constraints: Constraints, n: int, k: int) -> bool:
    """The lattice method wins if points must repeat, or weights have gaps that others only filter for."""
    q, weights = constraints.q, constraints.weights(n)
    if n < q or not 0 < k < n or (2 * k + 2 >= n and constraints[Orthogonality].is_forced(n)):
        return False
    solved = {1, *_DIVISORS_THAT_ROWS_SOLVE.get(q, ())}
    divisors = {divisor for _, divisor in constraints.distances_and_divisors(n)} & solved
    if not divisors:
        return weights != list(range(weights[0], weights[-1] + 1)) or n >= 4 * k
    return n >= 4 * k and (1 not in divisors or 4 * n > 5 * (q**k - 1) // (q - 1))


def _log_cost(constraints: Constraints, method: str, n: int, k: int) -> float:
    """A guess from the expected number of nodes on each level; it is often off by a large factor."""
    if k in (0, n):
        return 0
    if method == "lattice":
        classes = _log_classes(constraints.q, n, k) + _log_chance(constraints, "rows", n, n, k)
        return max(classes, 0) + _LOG_LATTICE_NODE_NANOSECONDS
    problem, rank = constraints.native(method, n, "linear"), k if method == "columns" else n - k
    worst = 0.0
    for length in range(rank, n):
        nanoseconds = _core.extension_cost(problem, rank, length)
        if nanoseconds == _TOO_LARGE:
            return inf
        dimension = k if method == "columns" else length - rank
        nodes = _log_classes(constraints.q, length, dimension) + _log_chance(
            constraints, method, n, length, dimension
        )
        worst = max(worst, max(nodes, 0) + max(log(nanoseconds + 1), _LOG_NODE_NANOSECONDS))
    return worst


def _log_classes(q: int, n: int, k: int) -> float:
    """Estimates the log of the number of classes: multisets of points, over the order of the group."""

    def by_points(rank: int) -> float:
        log_points = rank * log(q) - log(q - 1)
        points = exp(min(log_points, 25))
        multisets = lgamma(points + n + 1) - lgamma(points + 1) - lgamma(n + 1) + n * max(log_points - 25, 0)
        return multisets - rank * rank * log(q) + log(q - 1)

    return max(by_points(k), by_points(n - k))


def _log_chance(constraints: Constraints, method: str, n: int, length: int, k: int) -> float:
    """The log of the chance that a random [length, k] code can still grow into a wanted one of length n."""
    q, weights, remaining = constraints.q, constraints.weights(n), n - length
    by_columns = method == "columns"
    distance = weights[0] - remaining * by_columns
    dual_distance = constraints.dual_distance - remaining * (not by_columns)
    chance = -_light_words(q, length, k, distance) - _light_words(q, length, length - k, dual_distance)
    if constraints[Orthogonality].is_forced(n):
        settled = max(k - remaining * by_columns, 0)
        chance -= settled * (settled + 1) / 2 * log(q)
    if not by_columns and len(weights) < n - weights[0] + 1:
        # Each pair, or with a larger gap between weights each triple, of rows brings a condition.
        gap = (n - weights[0] + 1) / len(weights)
        chance -= (k if gap <= q else k * k if gap <= q * q else k**3) * log(gap) / 2
    return chance


def _light_words(q: int, n: int, k: int, distance: int) -> float:
    """How many nonproportional words below that weight a random [n, k] code has."""
    if k == 0:
        return 0
    logs = (
        lgamma(n + 1) - lgamma(w + 1) - lgamma(n - w + 1) + (w - 1) * log(q - 1) - (n - k) * log(q)
        for w in range(1, min(distance, n + 1))
    )
    return sum(exp(min(term, 50)) for term in logs)
