"""`equicode random`."""

import os
from argparse import ArgumentParser, Namespace

from equicode.cli import options
from equicode.cli.console import Console
from equicode.cli.options import at_least
from equicode.kinds.code.random import DEFAULT_ATTEMPTS, random_codes

SUMMARY = "seeded random or quasi-cyclic [n,k,>=d] codes"
EXAMPLE = "-q 9 -n 15 -k 3 -d 10 --quasi-cyclic 3 --count 100 --seed 1"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("-q", type=at_least(2), default=2, help="the order of the field (default: 2)")
    parser.add_argument("-n", type=at_least(1), required=True, help="the length")
    parser.add_argument("-k", type=at_least(0), required=True, help="the dimension")
    parser.add_argument("-d", type=at_least(1), default=1, help="the least minimum distance (default: 1)")
    parser.add_argument("--count", type=at_least(0), default=1, metavar="N", help="how many (default: 1)")
    parser.add_argument("--seed", type=int, help="the same seed gives the same codes (default: a new one)")
    parser.add_argument("--quasi-cyclic", type=at_least(1), metavar="M", help="use circulants of size M")
    parser.add_argument(
        "--attempts",
        type=at_least(1),
        default=DEFAULT_ATTEMPTS,
        metavar="N",
        help="give up after N tries for one code (default: %(default)s)",
    )
    options.add_output(parser, writes_codes=True)


def run(arguments: Namespace, console: Console) -> int:
    seed = int.from_bytes(os.urandom(6)) if arguments.seed is None else arguments.seed
    codes = random_codes(
        arguments.q,
        arguments.n,
        arguments.k,
        d=arguments.d,
        count=arguments.count,
        seed=seed,
        quasi_cyclic=arguments.quasi_cyclic,
        attempts=arguments.attempts,
    )
    if arguments.seed is None:
        console.notice(f"--seed {seed} repeats this run")
    for count, code in enumerate(codes, 1):
        console.write_code(code)
        console.status, console.fraction = f"{count} of {arguments.count} codes", count / arguments.count
    return 0
