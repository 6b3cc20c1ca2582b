"""The options that commands share."""

from __future__ import annotations

import re
from argparse import ArgumentParser, ArgumentTypeError, _ArgumentGroup
from collections.abc import Callable

from equicode.engine.settings import METHODS, checked_form_version
from equicode.errors import InputError
from equicode.formats.registry import GRAPH_FORMATS, READABLE_FORMATS, WRITABLE_FORMATS, format_name
from equicode.kinds.table import EQUIVALENCES, KINDS
from equicode.runtime.chance import checked_error_bound


def at_least(least: int) -> Callable[[str], int]:
    """An argument type for whole numbers."""

    def parse(text: str) -> int:
        if not (text.isdecimal() and len(text) < 19 and int(text) >= least):
            raise ArgumentTypeError(f"expected a whole number of at least {least}, not {text!r}")
        return int(text)

    return parse


def _seconds(text: str) -> float:
    try:
        if float(text) > 0:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"expected a positive number of seconds, not {text!r}")


def _form_version(text: str) -> int:
    try:
        return checked_form_version(at_least(1)(text))
    except InputError as error:
        raise ArgumentTypeError(error.cause) from None


def _error_bound(text: str) -> float:
    from decimal import Decimal

    try:
        # As a float, a tiny bound would be taken for zero.
        return checked_error_bound(float(text) or Decimal(text) or 0)
    except InputError as error:
        raise ArgumentTypeError(error.cause) from None
    except (ValueError, ArithmeticError):
        raise ArgumentTypeError(f"expected a chance such as 1e-30, not {text!r}") from None


def number_range(text: str) -> range:
    """An argument type for `5` or `5..16`."""
    first, dots, last = text.partition("..")
    low, high = at_least(0)(first), at_least(0)(last if dots else first)
    if low > high:
        raise ArgumentTypeError(f"the range {text} is empty")
    return range(low, high + 1)


def _bytes(text: str) -> int:
    match = re.fullmatch(r"(\d{1,15}(?:\.\d+)?) ?(?:([kmgt])i?b?)?", text.lower())
    size = int(float(match[1]) * 1024 ** (1 + "kmgt".index(match[2] or "m"))) if match else 0
    if size == 0:
        raise ArgumentTypeError(f"expected a size such as 500M or 2G, not {text!r}")
    return size


def _picture_file(text: str) -> str:
    if not text.lower().endswith((".png", ".svg", ".pdf")):
        raise ArgumentTypeError(f"expected a name that ends in .png, .svg or .pdf, not {text!r}")
    return text


def add_plot(parser: ArgumentParser, what: str) -> None:
    parser.add_argument(
        "--plot", type=_picture_file, metavar="FILE", help=f"also draw {what}, as .png, .svg or .pdf"
    )


def add_input(
    parser: ArgumentParser, files_help: str = "files of codes or other objects; - or none is standard input"
) -> None:
    """The files, and how to read them."""
    parser.add_argument("files", nargs="*", metavar="FILE", help=files_help)
    group = parser.add_argument_group("input")
    group.add_argument("-q", type=at_least(2), help="the order of the field, where the file does not give it")
    add_reading(group)
    group.add_argument("--rows", type=at_least(1), metavar="V", help="start a new matrix after every V rows")
    group.add_argument(
        "--output-bits", type=at_least(1), metavar="M", help="of functions (default: as many as input bits)"
    )


def add_reading(group: _ArgumentGroup) -> None:
    """How to read files, but for their field."""
    group.add_argument(
        "--format",
        type=format_name,
        choices=READABLE_FORMATS,
        metavar="FORMAT",
        help=f"{', '.join(READABLE_FORMATS)} (default: detected)",
    )
    group.add_argument("--parity-check", action="store_true", help="the matrices are check matrices")
    group.add_argument(
        "--lift", type=at_least(1), metavar="Z", help="the matrices are tables of shifts of Z x Z circulants"
    )
    group.add_argument(
        "--modulus", metavar="POLY", help="how the file numbers an extension field: x^2+x+2, or conway"
    )
    group.add_argument(
        "--kind",
        choices=KINDS,
        metavar="KIND",
        help=f"what the rows mean: {', '.join(KINDS)} (default: code)",
    )


def add_output(parser: ArgumentParser, *, writes_codes: bool = False) -> None:
    """Where results go, in what form, and how long they may take."""
    group = parser.add_argument_group("output")
    group.add_argument("-o", "--output", metavar="OUT", help="write to this file, whole or not at all")
    style = group.add_mutually_exclusive_group()
    style.add_argument("--json", action="store_true", help="one JSON object a line")
    if writes_codes:
        style.add_argument(
            "--to",
            type=format_name,
            choices=WRITABLE_FORMATS + GRAPH_FORMATS,
            metavar="FORMAT",
            help=f"only the objects, as {', '.join(WRITABLE_FORMATS + GRAPH_FORMATS)}",
        )
    parser.add_argument(
        "--timeout", type=_seconds, metavar="S", help="give up after S seconds, with status 3"
    )
    parser.add_argument(
        "--max-memory",
        type=_bytes,
        metavar="SIZE",
        help="such as 2G, or 500 for MB; beyond it, give up with status 3",
    )
    parser.add_argument(
        "-v",
        "--verbose",
        action="store_true",
        help="tell the invariants used and the nodes searched for each code",
    )
    parser.add_argument(
        "-j", "--jobs", type=at_least(1), metavar="N", help="use at most N threads (default: all cores)"
    )


def add_equivalence(parser: ArgumentParser) -> None:
    """Which maps count, and how they are found."""
    parser.add_argument(
        "--equivalence",
        choices=EQUIVALENCES,
        default="semilinear",
        metavar="NAME",
        help="semilinear (default), linear or permutation; for functions ccz (default) or ea",
    )
    parser.add_argument(
        "--method",
        choices=METHODS,
        default="direct",
        metavar="NAME",
        help="for linear codes: direct (default), or matrix for the reduction to a binary matrix",
    )
    add_error_bound(parser)


def add_error_bound(parser: ArgumentParser, scope: str = "") -> None:
    parser.add_argument(
        "--error-bound",
        type=_error_bound,
        metavar="P",
        help=f"{scope}allow methods that are wrong with a chance of at most P for each object, such as 1e-30",
    )


def add_large_jobs(parser: ArgumentParser) -> _ArgumentGroup:
    group = parser.add_argument_group("large jobs")
    group.add_argument(
        "--store", metavar="DB", help="keep classes and progress here; the same command goes on"
    )
    group.add_argument("--scheduler", metavar="ADDRESS", help="run on the workers of this Dask scheduler")
    return group


def add_form_version(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--form-version",
        type=_form_version,
        metavar="N",
        help="label as that version did (default: the store's, or else the newest)",
    )
