"""`equicode equiv`."""

from argparse import ArgumentParser, Namespace
from itertools import islice
from typing import Any

from equicode.cli import display, exporting, options
from equicode.cli.console import Console
from equicode.cli.inputs import Inputs
from equicode.engine.comparison import compare
from equicode.errors import InputError
from equicode.formats.streams import source_name
from equicode.kinds.base.objects import class_of
from equicode.runtime.chance import remark

SUMMARY = "whether two objects are equivalent, and a map from the first to the second or the reason why not"
EXAMPLE = "first.txt second.txt"
NOT_EQUIVALENT = 1


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser, "two files of one object each, or one file of two; - is standard input")
    options.add_equivalence(parser)
    exporting.add_option(parser, "write `equivalent` and `witness`")
    options.add_output(parser)


def run(arguments: Namespace, console: Console) -> int:
    language = exporting.language(arguments, console)
    first, second = _two_objects(console.inputs, arguments.kind)
    console.status = f"comparing two {console.inputs.noun}s"
    found = compare(
        first,
        second,
        arguments.equivalence,
        method=arguments.method,
        error_bound=arguments.error_bound,
        jobs=arguments.jobs,
    )
    witness, reason, bound = found.map, found.reason, found.error_bound
    if language:
        from equicode.formats.systems.groups import assigned_map, assigned_reason

        console.write(assigned_map(witness, language) + (assigned_reason(reason, bound) if reason else ""))
    elif console.json:
        record: display.Record = {"reason": reason} if witness is None else {"map": witness.to_dict()}
        console.write(display.json_line({"equivalent": found.equivalent} | record, error_bound=bound))
    elif witness is None:
        console.write(f"not equivalent{remark(bound)}\nreason: {reason}\n")
    else:
        console.write(f"equivalent\nmap: {display.map_text(witness)}\n")
    return 0 if found else NOT_EQUIVALENT


def _two_objects(inputs: Inputs, kind: str | None) -> list[Any]:
    # The X and Z checks of a CSS code may each have a file.
    matrices = class_of(kind or "code")._MATRICES
    step = matrices if len(inputs.paths) == 2 * matrices else 1
    groups = [inputs.paths[i : i + step] for i in range(0, len(inputs.paths), step)]
    if len(groups) > 2:
        raise InputError("equiv compares two codes or other objects; use sift for more")
    expected = 2 // len(groups)
    objects = []
    for paths in groups:
        found = list(islice(inputs.objects(paths), expected + 1))
        if len(found) != expected:
            held = f"more than {expected}; sift compares many" if len(found) > expected else len(found)
            cause = f"equiv needs {display.counted(expected, inputs.noun)} from this file, which holds {held}"
            raise InputError(cause, source_name(paths[0]))
        objects += found
    return objects
