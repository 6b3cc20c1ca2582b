"""The dual distance: 2 rules out zero coordinates, and 3 also proportional columns."""

from __future__ import annotations

from functools import partial

from equicode.algebra.bounds import broken_bound
from equicode.engine.classification.constraints.base import Constraint, Constraints, Option, positive
from equicode.engine.classification.counting import CodeCount, bounded_multiplicity, with_distance
from equicode.kinds.code import LinearCode
from equicode.kinds.code.properties import has_distance


class DualDistance(Constraint):
    OPTIONS = (
        Option("dual_distance", 2, "at least this (default: 2; 1 allows zero coordinates)", "number", "D"),
        Option("projective", False, "no zero or proportional columns"),
    )

    def __init__(self, among: Constraints, dual_distance: int, projective: bool) -> None:
        super().__init__(among)
        among.dual_distance = max(positive(dual_distance, "the dual distance"), 3 if projective else 1)

    def restricts(self, n: int) -> bool:
        return self.among.dual_distance > 2

    def broken_bound(self, n: int, k: int) -> str | None:
        name = broken_bound(self.q, n, n - k, self.among.dual_distance) if k < n else None
        return name and f"dual {name}"

    def to_json(self, n: int) -> dict[str, object]:
        return {"dual_distance": self.among.dual_distance}

    def holds_for_columns(self, code: LinearCode) -> bool:
        return has_distance(code.dual(), self.among.dual_distance, jobs=1)

    def mass_formula(self, n: int, d: int, divisor: int) -> CodeCount | None:
        if self.among.dual_distance != 3:
            return None
        return with_distance(partial(bounded_multiplicity, self.q, 1, n), d, divisor)
