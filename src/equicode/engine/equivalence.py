"""Canonical forms, automorphism groups and equivalence."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import cast

from equicode import _core
from equicode.engine.executors.threads import canonize
from equicode.engine.settings import Settings
from equicode.errors import InputError
from equicode.kinds.base.forms import CanonicalForm, Subject
from equicode.kinds.base.group import Group
from equicode.kinds.base.objects import Map, Object, as_object
from equicode.kinds.base.reduction import Labelling, reduction_of
from equicode.kinds.batches import batches, group_at
from equicode.runtime.limits import stop_after, thread_count


def canonical_form(
    code: Subject,
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    form_version: int | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
) -> CanonicalForm[Subject]:
    """The canonical form of a code or any other object, with its key, a map onto it, and the group.

    It is labelled as `form_version` did, by default the newest. A large code may use `jobs` threads.
    """
    settings = Settings.for_keys(equivalence, method, form_version)
    (form,) = _forms([code], settings, 1, stop_after(timeout, thread_count(jobs)))
    return form


def canonical_forms(
    codes: Iterable[Subject],
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    form_version: int | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
) -> Iterator[CanonicalForm[Subject]]:
    """The canonical form of each object, lazily and in order, computed on `jobs` threads."""
    settings, threads = Settings.for_keys(equivalence, method, form_version), thread_count(jobs)
    return _forms(codes, settings, threads, stop_after(timeout, threads))


def automorphism_group(
    code: Object,
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    jobs: int | None = None,
    timeout: float | None = None,
) -> Group:
    """The group of all maps that fix an object: its order, generators and orbits."""
    settings = Settings.for_answers(equivalence, method)
    (group,) = _groups([code], settings, 1, stop_after(timeout, thread_count(jobs)))
    return group


def automorphism_groups(
    codes: Iterable[Object],
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    jobs: int | None = None,
    timeout: float | None = None,
) -> Iterator[Group]:
    """The group of each object, lazily and in order, computed on `jobs` threads."""
    settings, threads = Settings.for_answers(equivalence, method), thread_count(jobs)
    return _groups(codes, settings, threads, stop_after(timeout, threads))


def find_equivalence(
    a: Object,
    b: Object,
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    jobs: int | None = None,
    timeout: float | None = None,
) -> Map | None:
    """A map that sends `a` onto `b`, checked before it is returned, or None if there is none."""
    settings, threads = Settings.for_answers(equivalence, method), thread_count(jobs)
    a, b = as_object(a), as_object(b)
    reductions = reduction_of(a, equivalence), reduction_of(b, equivalence)
    if a.kind != b.kind:
        raise InputError(f"the kinds {a.kind!r} and {b.kind!r} cannot be compared")
    with stop_after(timeout):
        if reductions[0].parameters() != reductions[1].parameters():
            return None
        if a == b:
            from_a = from_b = reductions[0].lift(Labelling(range(reductions[0].vertices())))
        else:
            found = labelled([a, b], settings, _core.Detail.witnesses, 1, stop_after(None, threads))
            forms, maps = zip(*((work.form(i), work.map(i)) for _, work, i in found), strict=True)
            if forms[0] != forms[1]:
                return None
            from_a, from_b = (
                own.lift(Labelling.unpacked(m)) for own, m in zip(reductions, maps, strict=True)
            )
        witness = from_b.inverse() @ from_a
        if witness(a) != b:
            raise RuntimeError("internal error: an equivalence failed its check")
        return witness


def labelled(
    objects: Iterable[Object], settings: Settings, detail: _core.Detail, threads: int, stop: _core.Stop
) -> Iterator[tuple[Object, _core.Canonization, int]]:
    """Each object, with the finished work that has its results and its index there."""
    for batch, work in canonize(batches(objects, settings.equivalence), settings, detail, threads, stop):
        for i in range(len(batch)):
            yield batch[i], work, i


def _forms(
    objects: Iterable[Subject], settings: Settings, threads: int, stop: _core.Stop
) -> Iterator[CanonicalForm[Subject]]:
    for source, work, i in labelled(objects, settings, _core.Detail.witnesses, threads, stop):
        group = group_at(work, i, source, settings.equivalence)
        yield CanonicalForm(cast("Subject", source), work.form(i), work.map(i), group)


def _groups(objects: Iterable[Object], settings: Settings, threads: int, stop: _core.Stop) -> Iterator[Group]:
    for source, work, i in labelled(objects, settings, _core.Detail.groups, threads, stop):
        yield group_at(work, i, source, settings.equivalence)


class DeferredGroup(Group):
    """A group whose order is known. All else is computed when it is first asked for."""

    __slots__ = ("_method", "_whole")

    def __init__(self, source: Object, equivalence: str, order: int, method: str) -> None:
        super().__init__(source, reduction_of(source, equivalence).equivalence, order, [])
        self._method = method
        self._whole: Group | None = None

    def _computed(self) -> Group:
        self._whole = self._whole or automorphism_group(self._source, self._equivalence, method=self._method)
        return self._whole

    def _checked_generators(self) -> tuple[Map, ...]:
        return self._computed().generators

    @property
    def orbits(self) -> tuple[tuple[int, ...], ...]:
        return self._computed().orbits

    @property
    def row_orbits(self) -> tuple[tuple[int, ...], ...] | None:
        return self._computed().row_orbits
