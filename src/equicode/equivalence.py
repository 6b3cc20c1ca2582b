"""Canonical forms, automorphism groups and equivalence."""

from collections.abc import Iterable, Iterator
from functools import partial

from equicode import _core
from equicode.errors import InputError
from equicode.jobs.batches import Batch, batches
from equicode.jobs.limits import stop_after, thread_count
from equicode.jobs.threads import Start, canonize
from equicode.objects.code import LinearCode, require_code
from equicode.objects.forms import CanonicalForm
from equicode.objects.group import Group
from equicode.objects.integers import product
from equicode.objects.maps import CodeMap

EQUIVALENCES = ("semilinear", "linear", "permutation")


def canonical_form(
    code: LinearCode, equivalence: str = "semilinear", *, timeout: float | None = None
) -> CanonicalForm:
    """The canonical form of `code`, with its key, a checked map onto it, and the code's group."""
    (form,) = canonical_forms([code], equivalence, jobs=1, timeout=timeout)
    return form


def canonical_forms(
    codes: Iterable[LinearCode],
    equivalence: str = "semilinear",
    *,
    jobs: int | None = None,
    timeout: float | None = None,
) -> Iterator[CanonicalForm]:
    """The canonical form of each code, lazily and in order, computed on `jobs` threads."""
    start = starter(equivalence, _core.Detail.witnesses)
    finished = canonize(batches(codes), start, thread_count(jobs), stop_after(timeout))
    return (_form_at(batch, work, i, equivalence) for batch, work in finished for i in range(len(batch)))


def automorphism_group(
    code: LinearCode, equivalence: str = "semilinear", *, timeout: float | None = None
) -> Group:
    """The group of all maps that fix `code`: its order, generators and orbits on coordinates."""
    return canonical_form(code, equivalence, timeout=timeout).group


def find_equivalence(
    a: LinearCode, b: LinearCode, equivalence: str = "semilinear", *, timeout: float | None = None
) -> CodeMap | None:
    """A map that sends `a` onto `b`, checked before it is returned, or None if there is none."""
    forms = canonical_forms([a, b], equivalence, jobs=1)
    with stop_after(timeout):
        if _parameters(a) != _parameters(b):
            return None
        if a == b:
            return CodeMap(range(a.n), q=a.q)
        form_a, form_b = forms
        if form_a != form_b:
            return None
        witness = form_b.map.inverse() @ form_a.map
        if witness(a) != b:
            raise RuntimeError("internal error: an equivalence failed its check")
        return witness


def starter(equivalence: str, detail: _core.Detail) -> Start:
    """What turns a batch into work for the core."""
    if equivalence not in EQUIVALENCES:
        raise InputError(f"the equivalence must be one of {', '.join(EQUIVALENCES)}, not {equivalence!r}")
    return partial(_core.Canonization, equivalence=_core.Equivalence[equivalence], detail=detail)


def group_at(work: _core.Canonization, index: int, code: LinearCode, equivalence: str) -> Group:
    """The group of `code`, which stands at that index in the finished work."""
    return Group(code, equivalence, product(work.order_factors(index)), work.moves(index))


def _parameters(code: LinearCode) -> tuple[int, int, int, list[int]]:
    return require_code(code).q, code.n, code.k, sorted(filter(None, code.colors or ()))


def _form_at(batch: Batch, work: _core.Canonization, index: int, equivalence: str) -> CanonicalForm:
    code = batch[index]
    group = group_at(work, index, code, equivalence)
    return CanonicalForm(code, work.form(index), CodeMap._from_core(code.q, work.map(index)), group)
