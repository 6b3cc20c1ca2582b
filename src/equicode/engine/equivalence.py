"""Canonical forms and automorphism groups."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import cast

from equicode import _core
from equicode.engine.executors.threads import canonize
from equicode.engine.settings import Settings
from equicode.kinds.base.forms import CanonicalForm, Subject
from equicode.kinds.base.group import Group
from equicode.kinds.base.objects import Map, Object
from equicode.kinds.base.reduction import reduction_of
from equicode.kinds.batches import batches, group_at
from equicode.runtime.limits import stop_after, thread_count


def canonical_form(
    code: Subject,
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    form_version: int | None = None,
    error_bound: float | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
) -> CanonicalForm[Subject]:
    """The canonical form of a code or any other object, with its key, a map onto it, and the group.

    It is labelled as `form_version` did, by default the newest. A large code may use `jobs` threads.
    An `error_bound` allows methods that are wrong with at most that chance; the result tells if one was used.
    """
    settings = Settings.for_keys(equivalence, method, form_version, error_bound)
    (form,) = _forms([code], settings, 1, stop_after(timeout, thread_count(jobs)))
    return form


def canonical_forms(
    codes: Iterable[Subject],
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    form_version: int | None = None,
    error_bound: float | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
) -> Iterator[CanonicalForm[Subject]]:
    """The canonical form of each object, lazily and in order, computed on `jobs` threads."""
    settings, threads = Settings.for_keys(equivalence, method, form_version, error_bound), thread_count(jobs)
    return _forms(codes, settings, threads, stop_after(timeout, threads))


def automorphism_group(
    code: Object,
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    error_bound: float | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
) -> Group:
    """The group of all maps that fix an object: its order, generators and orbits."""
    settings = Settings.for_answers(equivalence, method, error_bound)
    (group,) = _groups([code], settings, 1, stop_after(timeout, thread_count(jobs)))
    return group


def automorphism_groups(
    codes: Iterable[Object],
    equivalence: str = "semilinear",
    *,
    method: str = "direct",
    error_bound: float | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
) -> Iterator[Group]:
    """The group of each object, lazily and in order, computed on `jobs` threads."""
    settings, threads = Settings.for_answers(equivalence, method, error_bound), thread_count(jobs)
    return _groups(codes, settings, threads, stop_after(timeout, threads))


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
        group = group_at(work, i, source, settings.equivalence, settings.error_bound)
        yield CanonicalForm(cast("Subject", source), work.form(i), work.map(i), group)


def _groups(objects: Iterable[Object], settings: Settings, threads: int, stop: _core.Stop) -> Iterator[Group]:
    for source, work, i in labelled(objects, settings, _core.Detail.groups, threads, stop):
        yield group_at(work, i, source, settings.equivalence, settings.error_bound)


class DeferredGroup(Group):
    """A group whose order is known. All else is computed when it is first asked for."""

    __slots__ = ("_method", "_whole")

    def __init__(
        self, source: Object, equivalence: str, order: int, method: str, error_bound: float | None
    ) -> None:
        super().__init__(source, reduction_of(source, equivalence).equivalence, order, [], error_bound)
        self._method = method
        self._whole: Group | None = None

    def _computed(self) -> Group:
        self._whole = self._whole or automorphism_group(
            self._source, self._equivalence, method=self._method, error_bound=self.error_bound
        )
        return self._whole

    def _checked_generators(self) -> tuple[Map, ...]:
        return self._computed().generators

    @property
    def orbits(self) -> tuple[tuple[int, ...], ...]:
        return self._computed().orbits

    @property
    def row_orbits(self) -> tuple[tuple[int, ...], ...] | None:
        return self._computed().row_orbits
