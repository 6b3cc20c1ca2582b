"""`equicode equiv`."""

from argparse import ArgumentParser, Namespace
from itertools import islice

from equicode.cli import display, options
from equicode.cli.console import Console
from equicode.cli.inputs import Inputs
from equicode.equivalence import find_equivalence
from equicode.errors import InputError
from equicode.formats.streams import source_name
from equicode.objects.code import LinearCode

SUMMARY = "whether two codes are equivalent, and a map from the first to the second"
EXAMPLE = "first.txt second.txt"
NOT_EQUIVALENT = 1


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser, "two files of one code each, or one file of two; - is standard input")
    options.add_equivalence(parser)
    options.add_output(parser)


def run(arguments: Namespace, console: Console) -> int:
    first, second = _two_codes(console.inputs)
    witness = find_equivalence(first, second, arguments.equivalence)
    if witness is None:
        console.write(display.json_line({"equivalent": False}) if console.json else "not equivalent\n")
        return NOT_EQUIVALENT
    if console.json:
        console.write(display.json_line({"equivalent": True, "map": witness.to_dict()}))
    else:
        console.write(f"equivalent\nmap: {display.map_text(witness)}\n")
    return 0


def _two_codes(inputs: Inputs) -> list[LinearCode]:
    if len(inputs.paths) > 2:
        raise InputError("equiv compares two codes; use sift for more")
    expected = 2 // len(inputs.paths)
    codes = []
    for path in inputs.paths:
        found = list(islice(inputs.codes(path), expected + 1))
        if len(found) != expected:
            held = f"more than {expected}; sift compares many" if len(found) > expected else len(found)
            cause = f"equiv needs {display.counted(expected, 'code')} from this file, which holds {held}"
            raise InputError(cause, source_name(path))
        codes += found
    return codes
