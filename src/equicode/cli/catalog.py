"""`equicode catalog`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from equicode import _core
from equicode.cli import display, options
from equicode.cli.console import Console
from equicode.cli.options import at_least, number_range
from equicode.errors import InputError
from equicode.runtime.chance import remark
from equicode.runtime.integers import decimal

if TYPE_CHECKING:
    from equicode.engine.catalog import Catalog

SUMMARY = "what a store holds; or looks objects up in it, merges others into it, or upgrades it"
EXAMPLE = "list codes.db -n 20..24 --min-order 1000 --to qextension"
NOT_FOUND = 1


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("action", choices=list(_ACTIONS), metavar="ACTION", help=", ".join(_ACTIONS))
    parser.add_argument("store", metavar="DB", help="a store that `sift --store` or `classify --store` made")
    options.add_input(parser, "for find, files of objects; for merge, the other stores")
    add = parser.add_argument_group("for list, besides -q and --kind").add_argument
    add("-n", type=number_range, help="the length, or a range such as 5..16")
    add("-k", type=number_range, help="the dimension, or a range")
    add("--order", type=_order, metavar="N", help="the order of the group")
    add("--min-order", type=_order, metavar="N", help="at least this order")
    add("--max-order", type=_order, metavar="N", help="at most this order")
    parser.add_argument("--incomplete", action="store_true", help="merge although parts are missing")
    options.add_form_version(parser)
    options.add_error_bound(parser, "for find: ")
    options.add_output(parser, writes_codes=True)


def adjust(arguments: Namespace) -> None:
    """For `upgrade`, -o names the new store, and the report goes to standard output."""
    if arguments.action == "upgrade":
        arguments.new_store, arguments.output = arguments.output, None


def _order(text: str) -> int:
    return int(text) if text.isdecimal() and len(text) < 4000 else at_least(1)(text)


def run(arguments: Namespace, console: Console) -> int:
    from equicode.engine.catalog import Catalog

    action, filters = arguments.action, ("n", "k", "order", "min_order", "max_order")
    if action != "list" and (
        console.codes_format or any(getattr(arguments, name) is not None for name in filters)
    ):
        raise InputError("only `catalog list` selects and writes objects")
    if bool(arguments.files) != (action == "merge") and action != "find":
        raise InputError(
            "merge needs the stores to take from" if action == "merge" else f"{action} takes one store"
        )
    if action != "find" and arguments.error_bound:
        raise InputError("only `catalog find` takes --error-bound; a stored class keeps its own")
    console.could_take_error_bound &= action == "find"
    if action == "merge":
        return _merge(arguments, console)
    if action == "upgrade" and arguments.new_store in (None, "-"):
        raise InputError("upgrade needs -o NEW, the file for the new store")
    if action == "upgrade" and arguments.form_version is not None:
        raise InputError("upgrade always takes the newest form version")
    with Catalog(arguments.store, form_version=arguments.form_version, read_only=True) as catalog:
        return _READERS[action](catalog, arguments, console)


def _info(catalog: Catalog, arguments: Namespace, console: Console) -> int:
    from equicode.store.completeness import describe_missing

    catalog.check()
    # A job may be running, and all figures should be of one commit.
    with catalog._database.reading():
        summary, jobs, unfinished = (
            catalog.summary(),
            catalog.classifications(),
            catalog.unfinished_siftings(),
        )
        unproved, bound = sum(count for count, _ in catalog._classes.unproved().values()), catalog.error_bound
    groups = [
        dict(zip(("kind", "q", "n", "k"), key, strict=True), classes=count) for key, count in summary.items()
    ]
    classes = sum(summary.values())
    if console.json:
        settings = {
            "equivalence": catalog.equivalence,
            "method": catalog.method,
            "form_version": catalog.form_version,
            "classes": classes,
            "unfinished_siftings": unfinished,
        }
        if unproved:
            settings |= {"unproved_classes": unproved, "error_bound": bound}
        console.write(
            display.json_line(
                settings | {"groups": groups, "classifications": [job._asdict() for job in jobs]}
            )
        )
        return 0
    console.write(
        f"{display.counted(classes, 'class', 'classes')}, {catalog.equivalence}, {catalog.method}"
        f", form version {catalog.form_version}\n"
    )
    for group in groups:
        sizes = "".join(f", {name} = {group[name]}" for name in "qnk" if group[name] is not None)
        console.write(f"{group['kind']}{sizes}: {group['classes']}\n")
    if unproved:
        console.write(display.counted(unproved, "unproved class", "unproved classes") + f"{remark(bound)}\n")
    if unfinished:
        console.write(display.counted(unfinished, "unfinished sifting") + "\n")
    for job in jobs:
        cells = [cell for _, cells in job.request["trees"] for cell in cells] or [[0, 0]]
        state = describe_missing(job) if job.missing else "finished"
        console.write(
            f"classification over GF({job.request['q']}) up to {max(cells)}, {job.yields}: {state}\n"
        )
    return 0


def _list(catalog: Catalog, arguments: Namespace, console: Console) -> int:
    names = ("kind", "q", "n", "k", "order", "min_order", "max_order")
    count = 0
    for entry in catalog.entries(**{name: getattr(arguments, name) for name in names}):
        (number, key, order, found), bound = entry, entry.error_bound
        if console.codes_format:
            console.write_code(found, bound)
        elif console.json:
            record = {"number": number, "key": key, "order": decimal(order)}
            console.write(display.json_line(record, found, bound))
        else:
            comment = f"class {number}: key {key}, order {decimal(order)}{remark(bound)}"
            console.write(display.commented_matrix([comment], found))
        count += 1
    console.summary = display.counted(count, "class", "classes")
    return 0


def _find(catalog: Catalog, arguments: Namespace, console: Console) -> int:
    status = 0
    for index, source in enumerate(console.inputs.objects()):
        match, bound = catalog._find(source, arguments.error_bound, arguments.jobs, None)
        record = display.subject_record(index, source) | {"found": match is not None}
        if match is None:
            status = NOT_FOUND
            text = f"{display.label(index, source)}: not found{remark(bound)}\n"
            console.write(display.json_line(record, error_bound=bound) if console.json else text)
            continue
        number, key, order, found = match.entry
        if console.json:
            record |= {"number": number, "key": key, "order": decimal(order), "map": match.map.to_dict()}
            console.write(display.json_line(record, found, bound))
        else:
            facts = f"class {number}, key {key}, order {decimal(order)}{remark(bound)}"
            comments = [f"{display.label(index, source)}: {facts}"]
            console.write(display.commented_matrix([*comments, f"map: {display.map_text(match.map)}"], found))
    return status


def _merge(arguments: Namespace, console: Console) -> int:
    from equicode.engine.catalog import merge_into

    # Taking the other stores as inputs keeps the output file from replacing one of them.
    others = console.inputs.paths
    new, stored, bound = merge_into(
        arguments.store, others, arguments.form_version, incomplete=arguments.incomplete, jobs=arguments.jobs
    )
    console.write(
        display.json_line({"new": new, "stored": stored}, error_bound=bound)
        if console.json
        else f"{new} new, {stored} in the store{remark(bound)}\n"
    )
    return 0


def _upgrade(catalog: Catalog, arguments: Namespace, console: Console) -> int:
    changes = catalog.upgrade(arguments.new_store, jobs=arguments.jobs)
    for change in changes:
        text = (
            f"class {change.number}: key {change.old_key} is now {change.key}{remark(change.error_bound)}\n"
        )
        console.write(
            display.json_line(change._asdict(), error_bound=change.error_bound) if console.json else text
        )
    classes = display.counted(len(catalog), "class", "classes")
    console.summary = f"{classes} under form version {_core.FORM_VERSION}, {len(changes)} with a new key"
    return 0


_READERS = {"info": _info, "list": _list, "find": _find, "upgrade": _upgrade}
_ACTIONS = (*_READERS, "merge")
