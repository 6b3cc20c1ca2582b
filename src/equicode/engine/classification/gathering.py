"""Takes all slices of a source, into a store if there is one."""

import json
from collections.abc import Callable, Generator
from contextlib import closing

from equicode import _core
from equicode.engine.classification.sources import Setting, Source
from equicode.engine.executors.subtrees import Keying
from equicode.store.totals import Cell, Totals

# The classes so far, and a guess at the fraction of the work that is done if there is one.
SearchProgress = Callable[[int, float | None], None]
# The cell, group order and entries of some consecutive codes.
FoundCodes = list[tuple[Cell, int, bytes]]
# Yields the codes if they are asked for, and returns the totals.
Gathering = Generator[FoundCodes, None, Totals]

# The description of every stored search starts with this. It is the same under every form version.
_JOB_FORMAT = 1


def gather(source: Source, setting: Setting, yields: str, progress: SearchProgress) -> Gathering:
    if setting.store is not None:
        return (yield from _gather_in_store(source, setting, yields, progress))
    totals = Totals()
    with closing(source.slices(None, None)) as slices:
        for _, found in slices:
            totals.add(found)
            progress(totals.classes, source.fraction())
            yield found.codes
    if setting.part[1] == 1:
        totals.require_balance()
    return totals


def _gather_in_store(source: Source, setting: Setting, yields: str, progress: SearchProgress) -> Gathering:
    """Slices are committed as they come, and the codes are read back in order at the end."""
    from equicode.engine.catalog import opened
    from equicode.store.jobs import Job, Journal, finished_jobs, listed_codes, totals_of

    assert setting.store is not None
    request = source.request()
    longest = max((n for _, cells in request["trees"] for n, _ in cells), default=0)
    request |= {"equivalence": setting.equivalence, **setting.constraints.to_json(longest)}
    search = [_JOB_FORMAT, _core.SEARCH_VERSION, source.search()]
    job = Job(json.dumps(request, sort_keys=True), yields, *setting.part, json.dumps(search))
    with setting.deadline.stop():
        store = opened(setting.store, setting.equivalence, None, setting.form_version)
    with store as catalog:
        database = catalog._database
        if not (numbers := finished_jobs(database, job)):
            keying = Keying(setting.constraints.q, catalog._settings)
            with database.writing(setting.deadline):
                journal = Journal(database, job, keying.q)
                with closing(source.slices(journal.pending, keying)) as slices:
                    for tree, found in slices:
                        journal.record(tree, found)
                        if (fraction := source.fraction()) is not None:
                            journal.save(source.pending)
                        progress(journal.totals.classes, fraction)
                journal.save(source.pending, finished=True)
            numbers = [journal.number]
        totals = totals_of(database, numbers)
        if setting.part[1] == 1:
            totals.require_balance()
        for code, order in listed_codes(database, numbers, totals.classes) if yields == "codes" else ():
            yield [((code.n, len(code.entries) // code.n), order, code.entries)]
    return totals
