"""`equicode classify`."""

from __future__ import annotations

import time
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections import Counter
from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING

from equicode.cli import display, listing, options, plots
from equicode.cli.console import Console
from equicode.cli.options import at_least
from equicode.engine.classification.constraints import OPTIONS
from equicode.engine.classification.constraints.base import Option
from equicode.engine.sifting import CLASSES_AT_ONCE
from equicode.errors import InputError
from equicode.runtime.integers import decimal

if TYPE_CHECKING:
    from equicode import CellCheck, Classification

SUMMARY = "one code of each class with given parameters"
EXAMPLE = "-n 5..12 -k 2..8 -d 3 --count --verify"

_SECONDS_BEFORE_ESTIMATE = 3


def _part(text: str) -> tuple[int, int]:
    index, slash, parts = text.partition("/")
    if not slash or at_least(0)(index) >= at_least(1)(parts):
        raise ArgumentTypeError(f"expected I/M with I from 0 to M - 1, not {text!r}")
    return int(index), int(parts)


def _value(option: Option, text: str) -> object:
    """Parses the value of a constraint's flag."""
    number = at_least(option.least)
    if option.takes == "numbers":
        return [number(part.strip()) for part in text.split(",")]
    return number(text) if option.takes == "number" else text


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("parameters").add_argument
    add("-q", type=at_least(2), default=2, help="the order of the field (default: 2)")
    add("-n", type=options.number_range, required=True, help="the length, or a range such as 5..16")
    add("-k", type=options.number_range, required=True, help="the dimension, or a range")
    for option in OPTIONS.values():
        flag = "-" * min(len(option.name), 2) + option.name.replace("_", "-")
        if option.takes == "nothing":
            add(flag, action="store_true", help=option.help)
        else:
            add(
                flag,
                type=partial(_value, option),
                default=option.default,
                metavar=option.metavar,
                help=option.help,
            )
    add("--equivalence", choices=["semilinear", "linear"], default="semilinear", help="default: semilinear")

    add = parser.add_argument_group("work").add_argument
    add(
        "--method",
        choices=["auto", "columns", "rows", "lattice", "burnside"],
        default="auto",
        help="burnside only counts",
    )
    add("--solver", choices=["auto", "lll", "digits"], default="auto", help="that of the lattice method")
    add("--count", action="store_true", help="print only the numbers of classes")
    add("--verify", action="store_true", help="compare the result with a mass formula")
    add(
        "--cross-check",
        nargs="?",
        const=True,
        default=False,
        choices=["columns", "rows", "lattice"],
        metavar="METHOD",
        help="verify, and count again: by another method where there is no formula, or everywhere by METHOD",
    )
    add("--from", dest="files", action="append", metavar="FILE", help="only codes that contain one of these")
    add(
        "--as",
        dest="relation",
        choices=["punctured", "shortened", "subcode", "residual"],
        help="how they contain it",
    )
    options.add_large_jobs(parser).add_argument(
        "--part", type=_part, default=(0, 1), metavar="I/M", help="only part I, from 0, of M disjoint parts"
    )
    options.add_form_version(parser)
    options.add_reading(parser.add_argument_group("input, for --from"))
    options.add_plot(parser, "the table of --count")
    options.add_output(parser, writes_codes=True)


def run(arguments: Namespace, console: Console) -> int:
    if arguments.count and console.codes_format:
        raise InputError(f"{console.codes_format} output has no room for --count")
    if arguments.plot and not arguments.count:
        raise InputError("--plot draws the numbers of classes, so it needs --count")
    with plots.picture(arguments) as figure, closing(_start(arguments, console)) as classification:
        if not arguments.count:
            _write_codes(classification, arguments.q, console)
        verify = arguments.verify or arguments.cross_check
        checks = classification.verify(cross_check=arguments.cross_check) if verify else []
        if failures := [check for check in checks if check.verified is False]:
            raise RuntimeError(f"the classification failed its check: {failures}")
        if arguments.count:
            counts = classification.count()
            _write_counts(counts, checks, console)
            if figure is not None:
                plots.draw_counts(figure, counts, arguments.q)
    if verify:
        console.summary = "; ".join(filter(None, [console.summary, _verdict(checks, arguments)]))
    return 0


def _start(arguments: Namespace, console: Console) -> Classification:
    from equicode import classify

    started = time.monotonic()

    def progress(classes: int, fraction: float | None) -> None:
        console.status, console.fraction = display.counted(classes, "class", "classes"), fraction
        elapsed = time.monotonic() - started
        if fraction and elapsed > _SECONDS_BEFORE_ESTIMATE:
            console.status += f", about {display.duration(elapsed * (1 - fraction) / fraction)} left"

    names = "q n k relation method solver equivalence store form_version part scheduler jobs"
    given = {name: getattr(arguments, name) for name in [*names.split(), *OPTIONS]}
    return classify(**given, start=console.inputs.codes() if arguments.files else None, progress=progress)


def _write_codes(classification: Classification, q: int, console: Console) -> None:
    classes = 0
    with closing(classification._list_in_bulk()) as lists:
        for codes in lists:
            for start in range(0, len(codes), CLASSES_AT_ONCE):
                part = codes[start : start + CLASSES_AT_ONCE]
                console.write(listing.classified_codes(part, q, classes + start, console))
            classes += len(codes)
    console.summary = display.counted(classes, "class", "classes")


def _write_counts(counts: dict[tuple[int, int], int], checks: list[CellCheck], console: Console) -> None:
    if console.json:
        by_cell = {(check.n, check.k): check for check in checks}
        for (n, k), classes in counts.items():
            record: display.Record = {"n": n, "k": k, "classes": classes}
            if check := by_cell.get((n, k)):
                expected = None if check.expected_mass is None else decimal(check.expected_mass)
                record |= {
                    "mass": decimal(check.mass),
                    "expected_mass": expected,
                    "verified": check.verified,
                    "bound": check.bound,
                }
            console.write(display.json_line(record))
    elif len(counts) == 1:
        console.write(display.counted(sum(counts.values()), "class", "classes") + "\n")
    else:
        console.write(display.count_table(counts))


def _verdict(checks: list[CellCheck], arguments: Namespace) -> str:
    def outcome(check: CellCheck) -> str:
        if check.expected_mass is not None:
            return "verified by the mass formula" + " and another method" * (check.other_method is not None)
        if check.bound is not None:
            return f"empty by the {check.bound} bound, without search or formula"
        if check.other_method is not None:
            return "no mass formula, but both methods agree"
        if arguments.part[1] > 1:
            return "not verified: merge the stores of all parts, and verify there"
        advice = (
            "for codes from a file" if arguments.files else "here (--cross-check reruns with another method)"
        )
        return f"not verified: there is no mass formula {advice}"

    outcomes = Counter(outcome(check) for check in checks if check.k <= check.n) or Counter(
        map(outcome, checks)
    )
    if len(outcomes) == 1:
        return next(iter(outcomes))
    return "; ".join(f"{display.counted(cells, 'cell')} {text}" for text, cells in sorted(outcomes.items()))
