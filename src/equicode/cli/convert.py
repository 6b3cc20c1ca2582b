"""`equicode convert`."""

from argparse import ArgumentParser, Namespace

from equicode.cli import display, options
from equicode.cli.console import Console
from equicode.errors import InputError

SUMMARY = "the same codes in another format"
EXAMPLE = "magma.log --to qextension -o codes.txt"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser)
    options.add_output(parser, writes_codes=True)


def run(arguments: Namespace, console: Console) -> int:
    if not (console.json or console.codes_format):
        raise InputError("convert needs --to FORMAT")
    for count, code in enumerate(console.inputs.codes(), 1):
        console.write_code(code)
        console.status = display.counted(count, "code")
    return 0
