"""`equicode sift`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Generator
from contextlib import closing
from typing import TYPE_CHECKING

from equicode.cli import display, listing, options
from equicode.cli.console import Console
from equicode.engine.equivalence import automorphism_group
from equicode.engine.sifting import CodeClass, NewClasses, count_classes, sift, sift_in_bulk
from equicode.errors import InputError
from equicode.kinds.base.group import Group
from equicode.kinds.base.objects import Object
from equicode.runtime.chance import remark
from equicode.runtime.integers import decimal

if TYPE_CHECKING:
    from equicode.engine.catalog import Catalog

SUMMARY = "the first member of each equivalence class, in input order"
EXAMPLE = "codes.txt.gz -o classes.txt --to qextension"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser)
    options.add_equivalence(parser)
    parser.add_argument("--count", action="store_true", help="print only the numbers of objects and classes")
    parser.add_argument("--members", action="store_true", help="list the positions of each class's members")
    parser.add_argument("--canonical", action="store_true", help="canonical forms, not first members")
    parser.add_argument("--generators", action="store_true", help="add each group's generators and orbits")
    options.add_large_jobs(parser).add_argument(
        "--new", action="store_true", help="print only the classes that the store lacked"
    )
    options.add_form_version(parser)
    options.add_output(parser, writes_codes=True)


def run(arguments: Namespace, console: Console) -> int:
    only_count = arguments.count and console.path is None
    if (arguments.members or arguments.generators) and (only_count or console.codes_format):
        output = "--count" if only_count else f"{console.codes_format} output"
        raise InputError(f"{output} has no room for --members or --generators")
    if arguments.new and arguments.store is None:
        raise InputError("--new needs --store")
    objects = classes = new = 0
    error_bound = None

    def progress(objects_so_far: int, classes_so_far: int) -> None:
        nonlocal objects, classes
        objects, classes = objects_so_far, classes_so_far
        console.status = (
            f"{display.counted(objects, console.inputs.noun)}, {display.counted(classes, 'class', 'classes')}"
        )

    progress(0, 0)
    codes, equivalence, method = console.inputs.objects(), arguments.equivalence, arguments.method
    store = None if arguments.store is None else _open_store(arguments, console)
    how = {"jobs": arguments.jobs, "scheduler": arguments.scheduler, "progress": progress}
    how["error_bound"] = arguments.error_bound
    has_extras = store is not None or arguments.members or arguments.generators or arguments.canonical
    if not (only_count or has_extras):
        error_bound = _write_in_bulk(
            sift_in_bulk(codes, equivalence, method, arguments.form_version, **how), arguments, console
        )
    elif not only_count:
        found = sift(
            codes,
            equivalence,
            method=method,
            members=arguments.members,
            form_version=arguments.form_version,
            store=store,
            **how,
        )
        with closing(found):
            for number, code_class in enumerate(found):
                new += code_class.is_new
                error_bound = error_bound or code_class.error_bound
                if code_class.is_new or not arguments.new:
                    _write_class(number, code_class, arguments, console)
    elif store is None:
        count = count_classes(codes, equivalence, method=method, **how)
        progress(*count)
        error_bound = count.error_bound
    else:
        new = store.add(codes, **how).new
    stored = {} if store is None else {"new": new, "stored": len(store)}
    summary = console.status + (f"; {new} new, {stored['stored']} in the store" if stored else "")
    if store is not None:
        error_bound = store.error_bound
    summary += remark(error_bound)
    if not arguments.count:
        console.summary = summary
    elif arguments.json:
        record: display.Record = {"objects": objects, "classes": classes, **stored}
        console.write_to_stdout(display.json_line(record, error_bound=error_bound))
    else:
        console.write_to_stdout(summary + "\n")
    return 0


def _open_store(arguments: Namespace, console: Console) -> Catalog:
    """The sifting counts as unfinished until its output is complete."""
    from equicode.engine.catalog import Catalog

    store = console.beyond_output.enter_context(
        Catalog(
            arguments.store,
            arguments.equivalence,
            method=arguments.method,
            form_version=arguments.form_version,
        )
    )
    console.beyond_output.enter_context(store._running())
    return store


def _write_in_bulk(
    classes: Generator[NewClasses, None, None], arguments: Namespace, console: Console
) -> float | None:
    """Returns the error bound, if a class rests on it."""
    first_number, error_bound = 0, None
    with closing(classes):
        for found in classes:
            if (text := listing.sifted_classes(found, first_number, console)) is not None:
                console.write(text)
            else:
                for number, code_class in enumerate(found.objects(), first_number):
                    _write_class(number, code_class, arguments, console)
                    error_bound = error_bound or code_class.error_bound
            first_number += len(found.places)
    return error_bound


def _write_class(number: int, found: CodeClass, arguments: Namespace, console: Console) -> None:
    code = found.canonical._named(found.object.name) if arguments.canonical else found.object
    if console.codes_format:
        console.write_code(code, found.error_bound)
        return
    group = None
    if arguments.generators:
        # The generators must fix the matrix that they are printed with.
        group = (
            automorphism_group(
                code, arguments.equivalence, method=arguments.method, error_bound=found.group.error_bound
            )
            if arguments.canonical
            else found.group
        )
    console.write(
        _as_json(found, code, group, arguments.store is not None)
        if console.json
        else _as_text(number, found, code, group)
    )


def _as_json(found: CodeClass, code: Object, group: Group | None, has_store: bool) -> str:
    record: display.Record = {"index": found.index, "key": found.key, "order": decimal(found.order)}
    if has_store:
        record["new"] = found.is_new
    if found.members is not None:
        record["members"] = found.members
    if (canonical := code._from_form(found._form)) is not None:
        record["canonical_rows"] = canonical
        if colors := canonical._argument("colors"):
            record["canonical_colors"] = colors
    if group is not None:
        record |= display.group_record(group)
    return display.json_line(record, code, found.error_bound)


def _as_text(number: int, found: CodeClass, code: Object, group: Group | None) -> str:
    order = decimal(found.order) + remark(found.error_bound)
    comments = [f"class {number}: index {found.index}, key {found.key}, order {order}"]
    if found.members is not None:
        comments.append(f"members: {display.spaced(found.members)}")
    if group is not None:
        comments += display.group_lines(group)
    return display.commented_matrix(comments, code)
