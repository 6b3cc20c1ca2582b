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
# A proof is given up only for decoding that is so many times quicker, and never if it is this quick.
_WORTH_OF_PROOF = 2
_QUICK_PROOF = 2**27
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
        self._chance = 0.0
        self._upper, proof = _core.estimate_distance(*self._code, _STEPS_FOR_A_LIGHT_WORD)
        self.cost = proof
        if error_bound and proof > _QUICK_PROOF:
            decoding = _core.decode_distance_cost(*self._code, self._upper, error_bound)
            if _WORTH_OF_PROOF * decoding < proof:
                self.cost, self._chance = decoding, error_bound

    def within(self, steps: float) -> Finding:
        """What can be proved for about that cost."""
        lower, self._upper = _core.bound_distance(*self._code, self._upper, int(min(steps, _UNLIMITED)))
        return Finding(lower) if lower == self._upper else Finding(None, (lower, self._upper))

    def finish(self) -> Finding:
        if not self._chance:
            return self.within(inf)
        self._upper = _core.decode_distance(*self._code, self._upper, self._chance)
        proved = self.within(_QUICK_PROOF)
        return proved._replace(distance=self._upper)
