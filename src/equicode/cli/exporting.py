"""`--to gap|magma`, for the commands that print groups and maps."""

from argparse import ArgumentParser, Namespace

from equicode.cli.console import Console
from equicode.errors import InputError
from equicode.formats.registry import GROUP_FORMATS, format_name


def add_option(parser: ArgumentParser, what: str) -> None:
    parser.add_argument(
        "--to", type=format_name, choices=GROUP_FORMATS, metavar="SYSTEM", help=f"{what} for gap or magma"
    )


def language(arguments: Namespace, console: Console) -> str | None:
    """The system that the option or the suffix of the output asks for."""
    if arguments.to and arguments.json:
        raise InputError("give either --to or --json")
    return console.codes_format if console.codes_format in GROUP_FORMATS else None
