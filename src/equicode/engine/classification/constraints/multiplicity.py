"""A bound on the number of columns that stand for one projective point."""

from __future__ import annotations

from collections import Counter
from functools import partial

from equicode.algebra.field import scaled_to_one
from equicode.engine.classification.constraints.base import (
    UNLIMITED,
    Constraint,
    Constraints,
    Option,
    positive,
)
from equicode.engine.classification.counting import CodeCount, bounded_multiplicity, with_distance
from equicode.kinds.code import LinearCode


class Multiplicity(Constraint):
    OPTIONS = (Option("max_multiplicity", None, "at most M proportional nonzero columns", "number", "M"),)

    def __init__(self, among: Constraints, max_multiplicity: int | None) -> None:
        super().__init__(among)
        self.limit = UNLIMITED if max_multiplicity is None else positive(max_multiplicity, "the multiplicity")
        if among.dual_distance >= 3 or (self.limit == 1 and among.dual_distance == 2):
            among.dual_distance, self.limit = max(among.dual_distance, 3), 1

    def restricts(self, n: int) -> bool:
        """A dual distance of 3 already allows no repeated column."""
        return self.limit < n and self.among.dual_distance < 3

    def broken_bound(self, n: int, k: int) -> str | None:
        """Both bounds count the columns on the points, and so need all columns to be nonzero."""
        q = self.q
        if self.among.dual_distance == 1:
            return None
        if n > self.limit * (q**k - 1) // (q - 1):
            return "multiplicity"
        # The weights of the nonzero words average n (q - 1) q^(k-1) / (q^k - 1).
        is_too_light = k > 0 and self.among.weights(n)[-1] * (q**k - 1) < n * (q - 1) * q ** (k - 1)
        return "average weight" if is_too_light else None

    def to_json(self, n: int) -> dict[str, object]:
        return {"max_multiplicity": min(self.limit, n)}

    def for_core(self, n: int) -> dict[str, int]:
        return {"max_multiplicity": self.limit} if self.restricts(UNLIMITED) else {}

    def holds_for_columns(self, code: LinearCode) -> bool:
        if self.limit >= code.n:
            return True
        columns = (code.entries[j :: code.n] for j in range(code.n))
        points = Counter(scaled_to_one(column, self.q) for column in columns if any(column))
        return max(points.values(), default=0) <= self.limit

    def mass_formula(self, n: int, d: int, divisor: int) -> CodeCount | None:
        if not self.restricts(n):
            return None
        return with_distance(partial(bounded_multiplicity, self.q, self.limit, n), d, divisor)
