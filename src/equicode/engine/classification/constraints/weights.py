"""The minimum distance, a divisor of all weights, and a list of the weights allowed."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from equicode.algebra.bounds import broken_bound
from equicode.engine.classification.constraints.base import Constraint, Constraints, Option, positive
from equicode.engine.classification.counting import CodeCount, projective_codes, subspaces, with_distance
from equicode.errors import InputError
from equicode.kinds.code import LinearCode
from equicode.kinds.code.properties import has_distance, weight_distribution
from equicode.runtime.integers import as_integer


class Weights(Constraint):
    OPTIONS = (
        Option("d", 1, "the least minimum distance (default: 1)", "number"),
        Option("divisor", 1, "all weights are multiples of D", "number", "D"),
        Option("weights", None, "the only nonzero weights allowed, as 8,12,16", "numbers", "LIST", least=0),
    )

    def __init__(self, among: Constraints, d: int, divisor: int, weights: Iterable[int] | None) -> None:
        super().__init__(among)
        self._d = positive(d, "d")
        self._divisor = positive(divisor, "the divisor")
        self._listed = None if weights is None else {as_integer(weight, "a weight") for weight in weights}
        if min(self._listed or [0]) < 0:
            raise InputError("a weight cannot be negative")

    def allows_weight(self, weight: int) -> bool:
        return (
            weight >= self._d
            and weight % self._divisor == 0
            and (self._listed is None or weight in self._listed)
        )

    def restricts(self, n: int) -> bool:
        return False

    def broken_bound(self, n: int, k: int) -> str | None:
        weights = self.among.weights(n)
        if k > n or (k > 0 and not weights):
            return "length"
        return broken_bound(self.q, n, k, weights[0]) if k > 0 else None

    def to_json(self, n: int) -> dict[str, object]:
        return {"weights": self.among.weights(n)}

    def holds_for_words(self, code: LinearCode) -> bool:
        if self._listed is None and self._divisor == 1:
            return has_distance(code, self._d, jobs=1)
        return weight_distribution(code, jobs=1).keys() <= {0, *self.among.weights(code.n)}

    def mass_formula(self, n: int, d: int, divisor: int) -> CodeCount | None:
        q = self.q
        if (d, divisor) == (3, 1):
            return lambda n, k: projective_codes(q, n, n - k)
        if (q, d, divisor) == (2, 2, 2):
            return lambda n, k: subspaces(2, max(n - 1, 0), k)
        if (q, d, divisor) == (2, 4, 2):
            # Puncturing one coordinate matches them with the codes of distance 3.
            return lambda n, k: projective_codes(2, max(n - 1, 0), max(n - 1, 0) - k)
        return with_distance(partial(subspaces, q), d, divisor)
