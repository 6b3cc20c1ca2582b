"""Canonical forms, automorphism groups and equivalence."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Protocol

from equicode import _core
from equicode.errors import InputError
from equicode.jobs.batches import Batch, NativeBatch, batches, code_equivalence
from equicode.jobs.limits import stop_after, thread_count
from equicode.jobs.threads import Start, canonize
from equicode.objects.code import LinearCode
from equicode.objects.forms import CanonicalForm, Subject
from equicode.objects.group import Group
from equicode.objects.integers import product
from equicode.objects.maps import CodeMap

# The first three are those of linear codes. The first also stands for the default of every other kind.
EQUIVALENCES = ("semilinear", "linear", "permutation", "signed", "isometry", "clifford", "ccz", "ea")
METHODS = ("direct", "matrix")


class Work(Protocol):
    """The results for one batch."""

    def form(self, index: int) -> bytes: ...
    def order_factors(self, index: int) -> list[int]: ...
    def moves(self, index: int) -> list[_core.Moves]: ...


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
    return (_form_at(batch, work, i, equivalence) for batch, work in finished for i in range(len(batch)))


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
    forms = _forms([a, b], equivalence, method, 1, stop_after(None, thread_count(jobs)))
    with stop_after(timeout):
        if isinstance(a, LinearCode) and isinstance(b, LinearCode):
            code_equivalence(equivalence)
            if _parameters(a) != _parameters(b):
                return None
            if a == b:
                return CodeMap(range(a.n), q=a.q)
        form_a, form_b = forms
        if form_a.source.kind != form_b.source.kind:
            raise InputError(
                f"the kinds {form_a.source.kind!r} and {form_b.source.kind!r} cannot be compared"
            )
        if form_a._form != form_b._form:
            return None
        witness = form_b._frame().inverse() @ form_a._frame()
        if witness(form_a.source) != form_b.source:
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


def group_at(work: Work, index: int, source: Any, equivalence: str) -> Group:
    """The group of `source`, which stands at that index in the finished work."""
    order, moves = product(work.order_factors(index)), work.moves(index)
    if isinstance(source, LinearCode):
        return Group(source, equivalence, order, moves)
    from equicode.reductions.results import ReducedGroup

    return ReducedGroup(source, equivalence, order, moves)


def order_at(work: Work, index: int, batch: Batch, equivalence: str) -> int:
    """That of `group_at`, without building a scanned code."""
    if batch.is_scanned_codes:
        return product(work.order_factors(index))
    return group_at(work, index, batch[index], equivalence).order


class DeferredGroup(Group):
    """A group whose order is known. All else is computed when it is first asked for."""

    __slots__ = ("_method", "_whole")

    def __init__(self, source: Any, equivalence: str, order: int, method: str) -> None:
        if not isinstance(source, LinearCode):
            from equicode.reductions.results import reduction_of

            equivalence = reduction_of(source, equivalence).equivalence
        super().__init__(source, equivalence, order, [])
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


def _parameters(code: LinearCode) -> tuple[int, int, int, list[int]]:
    return code.q, code.n, code.k, sorted(filter(None, code.colors or ()))


def _form_at(batch: Batch, work: _core.Canonization, index: int, equivalence: str) -> CanonicalForm[Any]:
    source = batch[index]
    group = group_at(work, index, source, equivalence)
    if isinstance(source, LinearCode):
        return CanonicalForm(source, work.form(index), CodeMap._from_core(source.q, work.map(index)), group)
    from equicode.reductions.results import ReducedForm

    return ReducedForm(source, work.form(index), work.map(index), group)
