"""Canonical forms, automorphism groups and equivalence."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from equicode import _core
from equicode.engine.executors.threads import Start, canonize
from equicode.errors import InputError
from equicode.kinds.base.forms import CanonicalForm, Subject
from equicode.kinds.base.group import Group
from equicode.kinds.base.objects import as_object
from equicode.kinds.base.reduction import Labelling, reduction_of
from equicode.kinds.batches import NativeBatch, batches, group_at
from equicode.kinds.table import EQUIVALENCES
from equicode.runtime.limits import stop_after, thread_count

METHODS = ("direct", "matrix")


def canonical_form(
    code: Subject,
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    jobs: int | None = None,
    timeout: float | None = None,
) -> CanonicalForm[Subject]:
    """The canonical form of a code or any other object, with its key, a map onto it, and the group.

    A large code may use `jobs` threads.
    """
    (form,) = _forms([code], equivalence, method, 1, stop_after(timeout, thread_count(jobs)))
    return form


def canonical_forms(
    codes: Iterable[Subject],
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    jobs: int | None = None,
    timeout: float | None = None,
) -> Iterator[CanonicalForm[Subject]]:
    """The canonical form of each object, lazily and in order, computed on `jobs` threads."""
    threads = thread_count(jobs)
    return _forms(codes, equivalence, method, threads, stop_after(timeout, threads))


def _forms(
    codes: Iterable[Subject], equivalence: str, method: str, at_once: int, stop: _core.Stop
) -> Iterator[CanonicalForm[Subject]]:
    start = starter(equivalence, _core.Detail.witnesses, method)
    finished = canonize(batches(codes, equivalence), start, at_once, stop)
    return (
        CanonicalForm(source, work.form(i), work.map(i), group_at(work, i, source, equivalence))
        for batch, work in finished
        for i, source in enumerate(map(batch.__getitem__, range(len(batch))))
    )


def automorphism_group(
    code: Any,
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    jobs: int | None = None,
    timeout: float | None = None,
) -> Group:
    """The group of all maps that fix an object: its order, generators and orbits."""
    return canonical_form(code, equivalence, method=method, jobs=jobs, timeout=timeout).group


def find_equivalence(
    a: Any,
    b: Any,
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    jobs: int | None = None,
    timeout: float | None = None,
) -> Any | None:
    """A map that sends `a` onto `b`, checked before it is returned, or None if there is none."""
    a, b = as_object(a), as_object(b)
    forms = _forms([a, b], equivalence, method, 1, stop_after(None, thread_count(jobs)))
    first, second = reduction_of(a, equivalence), reduction_of(b, equivalence)
    if a.kind != b.kind:
        raise InputError(f"the kinds {a.kind!r} and {b.kind!r} cannot be compared")
    with stop_after(timeout):
        if first.parameters() != second.parameters():
            return None
        onto_a = onto_b = Labelling(range(first.vertices()))
        if a != b:
            form_a, form_b = forms
            if form_a != form_b:
                return None
            assert form_a._placement
            assert form_b._placement
            onto_a, onto_b = Labelling.unpacked(form_a._placement), Labelling.unpacked(form_b._placement)
        witness = (second if a != b else first).lift(onto_b).inverse() @ first.lift(onto_a)
        if witness(a) != b:
            raise RuntimeError("internal error: an equivalence failed its check")
        return witness


def require_known(equivalence: str, method: str) -> None:
    for what, given, known in (("equivalence", equivalence, EQUIVALENCES), ("method", method, METHODS)):
        if given not in known:
            raise InputError(f"the {what} must be one of {', '.join(known)}, not {given!r}")


def starter(equivalence: str, detail: _core.Detail, method: str = "direct") -> Start:
    """What turns a batch into work for the core."""
    require_known(equivalence, method)
    # With any other name, `batches` lets no code through.
    of_codes = _core.Equivalence.__members__.get(equivalence, _core.Equivalence.semilinear)

    def start(batch: NativeBatch) -> _core.Canonization:
        if isinstance(batch, _core.MatrixBatch):
            return _core.Canonization(batch, detail)
        return _core.Canonization(batch, of_codes, detail, _core.Route[method])

    return start


class DeferredGroup(Group):
    """A group whose order is known. All else is computed when it is first asked for."""

    __slots__ = ("_method", "_whole")

    def __init__(self, source: Any, equivalence: str, order: int, method: str) -> None:
        super().__init__(source, reduction_of(source, equivalence).equivalence, order, [])
        self._method = method
        self._whole: Group | None = None

    def _computed(self) -> Group:
        self._whole = self._whole or automorphism_group(self._source, self._equivalence, method=self._method)
        return self._whole

    def _checked_generators(self) -> tuple[Any, ...]:
        return self._computed().generators

    @property
    def orbits(self) -> tuple[tuple[int, ...], ...]:
        return self._computed().orbits

    @property
    def row_orbits(self) -> tuple[tuple[int, ...], ...] | None:
        return self._computed().row_orbits
