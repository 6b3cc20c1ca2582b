"""The minimum distance of a code, or as much of it as a budget allows.

Budgets are in nominal nanoseconds of one core, so results depend neither on the machine nor on the threads.
"""

from __future__ import annotations

from math import inf
from typing import NamedTuple

from equicode import _core
from equicode.kinds.code.linear import LinearCode
from equicode.runtime.chance import Qualified

_STEPS_FOR_A_LIGHT_WORD = 2**29
_UNLIMITED = 2**64 - 1


class Distance(Qualified, int):
    """An `int`, with the `error_bound` that it rests on. It may then be too large, but never too small."""

    __str__ = int.__repr__


class Finding(NamedTuple):
    distance: int | None  # None if it is not known.
    bounds: tuple[int, int] | None = None  # They are proved, and None if the distance is.

    @property
    def rests_on_chance(self) -> bool:
        return self.distance is not None and self.bounds is not None


class DistanceSearch:
    """Starts by finding a light word, which tells the `cost` of the rest. The code must not be zero."""

    def __init__(self, code: LinearCode, error_bound: float) -> None:
        self._code = code.q, code.n, code._echelon()
        self._upper, self.cost = _core.estimate_distance(*self._code, _STEPS_FOR_A_LIGHT_WORD)

    def within(self, steps: float) -> Finding:
        """What can be proved for about that cost."""
        lower, self._upper = _core.bound_distance(*self._code, self._upper, int(min(steps, _UNLIMITED)))
        return Finding(lower) if lower == self._upper else Finding(None, (lower, self._upper))

    def finish(self) -> Finding:
        return self.within(inf)
