"""`equicode equiv`."""

from argparse import ArgumentParser, Namespace
from itertools import islice
from typing import Any

from equicode.cli import display, exporting, options
from equicode.cli.console import Console
from equicode.cli.inputs import Inputs
from equicode.engine.equivalence import find_equivalence
from equicode.errors import InputError
from equicode.formats.streams import source_name
from equicode.kinds.base.objects import class_of

SUMMARY = "whether two objects are equivalent, and a map from the first to the second"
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
    witness = find_equivalence(
        first, second, arguments.equivalence, method=arguments.method, jobs=arguments.jobs
    )
    if language:
        from equicode.formats.systems.groups import assigned_map

        console.write(assigned_map(witness, language))
        return NOT_EQUIVALENT if witness is None else 0
    if witness is None:
        console.write(display.json_line({"equivalent": False}) if console.json else "not equivalent\n")
        return NOT_EQUIVALENT
    if console.json:
        console.write(display.json_line({"equivalent": True, "map": witness.to_dict()}))
    else:
        console.write(f"equivalent\nmap: {display.map_text(witness)}\n")
    return 0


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
