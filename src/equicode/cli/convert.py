"""`equicode convert`."""

from argparse import ArgumentParser, Namespace
from typing import Any

import equicode
from equicode.cli import display, options
from equicode.cli.console import Console
from equicode.errors import InputError
from equicode.kinds.table import EQUIVALENCES

SUMMARY = "the same objects in another format, or their reductions"
EXAMPLE = "magma.log --to qextension -o codes.txt"
_REDUCTIONS = ("binary", "hyperplanes", "points", "code")


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser)
    parser.add_argument(
        "--reduce",
        choices=_REDUCTIONS,
        metavar="NAME",
        help="write a reduction: binary or hyperplanes (matrices), points (of a code) or code (of points)",
    )
    parser.add_argument(
        "--equivalence",
        choices=EQUIVALENCES,
        default="semilinear",
        metavar="NAME",
        help="that --reduce binary keeps",
    )
    options.add_output(parser, writes_codes=True)


def run(arguments: Namespace, console: Console) -> int:
    if not (console.json or console.codes_format or arguments.reduce):
        raise InputError("convert needs --to FORMAT")
    if arguments.equivalence != "semilinear" and arguments.reduce != "binary":
        raise InputError("--equivalence is only for --reduce binary")
    for count, source in enumerate(console.inputs.objects(), 1):
        console.write_code(_reduced(source, arguments) if arguments.reduce else source)
        console.status = display.counted(count, console.inputs.noun)
    return 0


def _reduced(source: Any, arguments: Namespace) -> Any:
    match arguments.reduce, source.kind:
        case "binary", _:
            return equicode.binary_matrix(source, arguments.equivalence)
        case "hyperplanes", _:
            return equicode.hyperplane_matrix(source)
        case "points", "code":
            return equicode.PointMultiset.from_code(source)
        case "code", "points":
            return source.to_code()
    raise InputError(f"--reduce {arguments.reduce} does not take the kind {source.kind!r}")
