"""Whether two objects are equivalent. Labelling both decides it, but a cheaper answer may come first."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import islice
from typing import Any

from equicode import _core
from equicode.engine.equivalence import labelled
from equicode.engine.settings import Settings
from equicode.errors import InputError
from equicode.kinds.base.objects import Map, Object, as_object
from equicode.kinds.base.reduction import Invariants, Labelling, Reduction, reduction_of
from equicode.runtime.chance import remark
from equicode.runtime.limits import stop_after, thread_count
from equicode.runtime.value import Value

# Each check of a guess takes an elimination, and a guess that fails is rare.
_MOST_GUESSES = 8
_FORMS_DIFFER = "the canonical forms differ"


class Comparison(Value):
    """The verdict on two objects. It is true if they are equivalent."""

    __slots__ = ("_error_bound", "_map", "_reason")

    def __init__(
        self, found: Map | None, reason: str | None = None, error_bound: float | None = None
    ) -> None:
        self._map = found
        self._reason = reason
        self._error_bound = error_bound

    @property
    def equivalent(self) -> bool:
        return self._map is not None

    @property
    def map(self) -> Map | None:
        """After a yes, a map of the first object onto the second. It has been checked."""
        return self._map

    @property
    def reason(self) -> str | None:
        """After a no, the invariant that differs with both of its values, or that the canonical forms do."""
        return self._reason

    @property
    def error_bound(self) -> float | None:
        """None if the verdict is proved, as every yes is. Otherwise it is wrong with at most this chance."""
        return self._error_bound

    def __bool__(self) -> bool:
        return self.equivalent

    def _identity(self) -> Hashable:
        return self._map, self._reason, self._error_bound

    def __repr__(self) -> str:
        verdict = f"equivalent by {self._map!r}" if self else f"not equivalent, as {self._reason}"
        return f"<Comparison: {verdict}{remark(self._error_bound)}>"


def compare(
    a: Object,
    b: Object,
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    error_bound: float | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
) -> Comparison:
    """Whether two objects are equivalent, with a checked map of `a` onto `b`, or the reason why not."""
    settings = Settings.for_answers(equivalence, method, error_bound)
    return _compare(a, b, settings, jobs, timeout, wants_reason=True)


def find_equivalence(
    a: Object,
    b: Object,
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    error_bound: float | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
) -> Map | None:
    """A map that sends `a` onto `b`, checked before it is returned, or None if there is none.

    `compare` also tells why there is none, and whether that rests on the `error_bound`.
    """
    settings = Settings.for_answers(equivalence, method, error_bound)
    return _compare(a, b, settings, jobs, timeout, wants_reason=False).map


def _compare(
    a: Object, b: Object, settings: Settings, jobs: int | None, timeout: float | None, *, wants_reason: bool
) -> Comparison:
    a, b, threads = as_object(a), as_object(b), thread_count(jobs)
    first, second = reduction_of(a, settings.equivalence), reduction_of(b, settings.equivalence)
    if a.kind != b.kind:
        raise InputError(f"the kinds {a.kind!r} and {b.kind!r} cannot be compared")
    with stop_after(timeout):
        if no := _difference(first.parameters(), second.parameters()):
            return Comparison(None, no)
        if a == b:
            same = first.lift(Labelling(range(first.vertices())))
            return _checked(same.inverse() @ same, a, b)
        if first.is_quickly_labelled():
            verdict = _by_forms(first, second, settings, threads)
            if wants_reason and not verdict and (no := _difference(first.invariants(), second.invariants())):
                return Comparison(None, no)
            return verdict
        for guess in islice(first.likely_maps(b), _MOST_GUESSES):
            if guess(a) == b:
                return Comparison(guess)
        if no := _difference(first.invariants(), second.invariants()):
            return Comparison(None, no)
        return _by_forms(first, second, settings, threads)


def _by_forms(first: Reduction[Any], second: Reduction[Any], settings: Settings, threads: int) -> Comparison:
    # A no is wrong if either form is, so each gets half of the bound.
    each, objects = settings._replace(error_bound=settings.error_bound / 2), [first.source, second.source]
    found = labelled(objects, each, _core.Detail.witnesses, 1, stop_after(None, threads))
    results = ((work.form(i), work.map(i), work.rests_on_chance(i)) for _, work, i in found)
    forms, maps, by_chance = zip(*results, strict=True)
    if forms[0] != forms[1]:
        return Comparison(None, _FORMS_DIFFER, settings.error_bound if any(by_chance) else None)
    from_first, from_second = (
        first.lift(Labelling.unpacked(maps[0])),
        second.lift(Labelling.unpacked(maps[1])),
    )
    return _checked(from_second.inverse() @ from_first, *objects)


def _checked(witness: Map, a: Object, b: Object) -> Comparison:
    if witness(a) != b:
        raise RuntimeError("internal error: an equivalence failed its check")
    return Comparison(witness)


def _difference(ours: Invariants, theirs: Invariants) -> str | None:
    """A sentence on the first invariant that is known of both objects and differs."""
    for (name, own), (other_name, other) in zip(ours, theirs, strict=True):
        assert name == other_name
        if own is None or other is None or own == other:
            continue
        if not (isinstance(own, dict) and isinstance(other, dict)):
            return f"{name} differs: {own} and {other}"
        values: Iterable[Any] = own.keys() | other.keys()
        least = min(value for value in values if own.get(value) != other.get(value))
        return f"{name.format(least)} differs: {own.get(least, 0)} and {other.get(least, 0)}"
    return None
