"""Whether stores add up to whole jobs; and if not, the cause."""

import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from equicode.errors import StoreError
from equicode.store.database import Database
from equicode.store.jobs import Job, JobStatus, StoredJob, families, statuses, stored_jobs
from equicode.store.runs import unfinished_runs

_SHOWN = 20
_OPTIONS_FOR_YIELDS = {"counts": "--count", "orders": "--count --verify", "codes": "no --count"}


def describe_missing(status: JobStatus) -> str:
    """Such as "parts 2, 5 of 8 are missing or unfinished"."""
    if status.parts == 1:
        return "a classification is unfinished"
    shown = _listed(status.missing)
    parts = (
        f"part {shown} of {status.parts} is"
        if len(status.missing) == 1
        else f"parts {shown} of {status.parts} are"
    )
    return f"{parts} missing or unfinished"


def describe_empty(paths: Sequence[str]) -> str:
    return f"{_listed(paths)} {'is' if len(paths) == 1 else 'are'} empty"


def require_whole(target: Database, sources: Iterable[Database], empty: Sequence[str]) -> None:
    """For a merge into the target, whose own jobs count only if parts of them arrive.

    `empty` names the files that hold no store, once all sources have been taken.
    """
    arriving: list[tuple[StoredJob, str]] = []
    for source in sources:
        arriving += [(stored, source.path) for stored in stored_jobs(source)]
        if unfinished_runs(source):
            raise _refusal("a sifting is unfinished", source.path)
    own = [(stored, target.path) for stored in stored_jobs(target)]
    touched = {(stored.job.request, stored.job.parts) for stored, _ in arriving}
    jobs = [stored for stored, _ in own + arriving if (stored.job.request, stored.job.parts) in touched]
    causes = [describe_empty(empty)] if empty else []
    for family, status in zip(families(jobs), statuses(jobs), strict=True):
        if status.missing:
            causes.append(_mismatch(family, own + arriving) or describe_missing(status))
            break
    if causes:
        raise _refusal(", and ".join(causes), target.path)


def _refusal(cause: str, path: str) -> StoreError:
    return StoreError(f"nothing was merged, as {cause} (--incomplete merges what there is)", path)


def _mismatch(family: Job, jobs: Sequence[tuple[StoredJob, str]]) -> str | None:
    """Looks for parts that were meant to fill the gaps of this family, but belong to another job."""
    paths: defaultdict[Job, dict[int, str]] = defaultdict(dict)
    for stored, path in jobs:
        paths[stored.job._replace(part=0)][stored.job.part] = path
    ours = paths[family]
    for other, theirs in paths.items():
        if other == family or len(theirs) == other.parts:
            continue
        if other.request == family.request or ours.keys().isdisjoint(theirs):
            first, second = ours[min(ours)], theirs[min(theirs)]
            differences = "; ".join(_differences(family, other))
            return f"the parts in {first} and {second} were run with different options: {differences}"
    return None


def _differences(first: Job, second: Job) -> list[str]:
    ours, theirs = _options(first), _options(second)
    found = [
        f"{name} {_shown(ours.get(name))} against {_shown(theirs.get(name))}".lstrip()
        for name in ours | theirs
        if ours.get(name) != theirs.get(name)
    ]
    if found:
        return found
    return ["the version of equicode" if first.request == second.request else "the method of some cells"]


def _options(job: Job) -> dict[str, Any]:
    """What a job was asked, in the words of the command as far as its record allows."""
    request: dict[str, Any] = json.loads(job.request)
    trees = request.pop("trees")
    cells = [cell for _, cells in trees for cell in cells]
    return {
        "n": sorted({n for n, _ in cells}),
        "k": sorted({k for _, k in cells}),
        "method": sorted({method for method, _ in trees}),
        "number of parts": job.parts,
        "": _OPTIONS_FOR_YIELDS[job.yields],
        **{name.replace("_", " "): value for name, value in request.items()},
    }


def _shown(value: object) -> str:
    if not isinstance(value, list):
        return str(value).lower()
    if len(value) > 1 and isinstance(value[0], int) and value == list(range(value[0], value[-1] + 1)):
        return f"{value[0]}..{value[-1]}"
    return _listed(value) or "none"


def _listed(values: Sequence[object]) -> str:
    return ", ".join(map(str, values[:_SHOWN])) + ", ..." * (len(values) > _SHOWN)
