"""Error bounds: the chance of a wrong result that a user allows, and the mark on what rests on it."""

from __future__ import annotations

from typing import Any, Self

from equicode.errors import InputError

# A bound is divided among many steps and words, and each share must still be an ordinary positive float.
_LEAST_ERROR_BOUND = 1e-200


def checked_error_bound(given: Any) -> float:
    """The bound as the core takes it, with 0 for none."""
    if given is None:
        return 0.0
    try:
        is_chance = bool(0 < given < 1) and float(given) < 1
    except (TypeError, ValueError, ArithmeticError):
        is_chance = False
    if not is_chance:
        raise InputError(f"the error bound must be a number above 0 and below 1, not {given!r:.40}")
    if float(given) < _LEAST_ERROR_BOUND:
        raise InputError(f"the error bound must be at least {_LEAST_ERROR_BOUND}; without one, all is proved")
    return float(given)


class Qualified:
    """Adds `error_bound` to a tuple or a number, which still unpacks and compares as it would without."""

    # The chance of error for each object, if the result rests on a randomised method. None if it is proved.
    error_bound: float | None = None

    def _resting_on(self, error_bound: float | None) -> Self:
        if error_bound:
            self.error_bound = error_bound
        return self

    def __repr__(self) -> str:
        return super().__repr__() + remark(self.error_bound)


def remark(error_bound: float | None) -> str:
    """What follows a result in text."""
    return f", error bound {error_bound}" if error_bound else ""
