"""Parses the command line, runs a command, and turns every way of ending into an exit status."""

from __future__ import annotations

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

from equicode import __version__
from equicode.cli.console import Console, say
from equicode.cli.signals import Terminated, orderly_termination, time_limit
from equicode.errors import InputError, LimitReached

BAD_INPUT = 2
LIMIT_REACHED = 3
# Python's own status for a crash is 1, which here means "not equivalent".
INTERNAL_ERROR = 70
INTERRUPTED = 130
PIPE_CLOSED = 141
TERMINATED = 143

_COMMANDS = ("canon", "aut", "equiv", "sift", "info", "classify", "catalog", "random", "convert")
_LAST_FLUSH_SECONDS = 0.3
_EXAMPLES = """\
examples:
  equicode sift codes.txt -o classes.txt
  equicode equiv first.txt second.txt
  equicode classify -n 24 -k 12 -d 8
  equicode random -q 3 -n 8 -k 4 --count 1000 --seed 1 | equicode sift --count

exit status: 0 done, 1 not equivalent, 2 bad input, 3 limit reached, 130 interrupted"""


class _Formatter(argparse.RawDescriptionHelpFormatter):
    def __init__(self, prog: str) -> None:
        # Left to find the width, argparse imports shutil and three compression libraries on every run.
        try:
            width = min(os.get_terminal_size().columns, 110) or 100
        except OSError:
            width = 100
        super().__init__(prog, max_help_position=26, width=width - 2)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {message} (see {self.prog} --help)\n")

    def exit(self, status: int = 0, message: str | None = None) -> NoReturn:
        # Help that meets a closed pipe must do so here, where that is handled, and not at shutdown.
        if sys.stdout is not None:
            sys.stdout.flush()
        super().exit(status, message)


def _parse(words: list[str]) -> argparse.Namespace:
    parser = _Parser(
        prog="equicode",
        description="Canonical forms, groups, equivalence, sifting and classification of linear codes.",
        epilog=_EXAMPLES,
        formatter_class=_Formatter,
    )
    parser.add_argument("--version", action="version", version=f"equicode {__version__}")
    parser.add_argument("--completion", choices=["bash", "zsh"], help="print the shell's completion script")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    # Only the help needs the modules of all commands.
    for name in [name for name in _COMMANDS if words[:1] == [name]] or _COMMANDS:
        module = import_module(f"equicode.cli.{name}")
        command = commands.add_parser(
            name,
            help=module.SUMMARY,
            description=f"Prints {module.SUMMARY}.",
            epilog=f"example:\n  equicode {name} {module.EXAMPLE}",
            formatter_class=_Formatter,
            allow_abbrev=False,
        )
        module.add_arguments(command)
        if words[:1] == [name]:
            command.set_defaults(run=module.run)
            # Unlike a subparser's own parsing, this lets options stand between the files.
            arguments = command.parse_intermixed_args(words[1:])
            if hasattr(module, "adjust"):
                module.adjust(arguments)
            return arguments
    if shell := parser.parse_args(words).completion:
        from equicode.cli.completion import script

        print(script(parser, commands.choices.values(), shell), flush=True)
        raise SystemExit(0)
    parser.print_help(sys.stderr)
    raise SystemExit(BAD_INPUT)


def main(argv: Sequence[str] | None = None) -> int:
    """Runs the command line and returns its exit status."""
    if argv is None:
        # Collecting the objects of all modules at exit would be a sixth of a short run.
        gc.freeze()
    try:
        with orderly_termination():
            return _run(_parse(list(sys.argv[1:] if argv is None else argv)))
    except KeyboardInterrupt:
        return _end(INTERRUPTED, "interrupted")
    except Terminated:
        return _end(TERMINATED)
    except BrokenPipeError:
        return _end(PIPE_CLOSED)
    except LimitReached as error:
        return _end(LIMIT_REACHED, str(error))
    except MemoryError:
        return _end(LIMIT_REACHED, "out of memory")
    except InputError as error:
        return _end(BAD_INPUT, str(error))
    except OSError as error:
        return _end(BAD_INPUT, f"{error.filename or 'cannot write the output'}: {error.strerror or error}")
    except Exception:
        sys.excepthook(*sys.exc_info())
        return _end(INTERNAL_ERROR, "this is a bug in equicode")


def _run(arguments: argparse.Namespace) -> int:
    with time_limit(arguments.timeout) as lift_time_limit, Console(arguments) as console:
        status: int = arguments.run(arguments, console)
        console.flush()
        # From here the output file takes its place, and must not then be reported as unfinished.
        lift_time_limit()
    console.summarize()
    return status


def _end(status: int, message: str | None = None) -> int:
    try:
        # Results before bad input are always delivered; after a stop, a stalled reader is not waited for.
        with time_limit(None if status == BAD_INPUT else _LAST_FLUSH_SECONDS):
            if sys.stdout is not None:
                sys.stdout.flush()
    except (OSError, KeyboardInterrupt):
        # Otherwise the interpreter tries the same flush at exit, and complains.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if message:
        with suppress(OSError, KeyboardInterrupt):
            say(f"equicode: {message}")
    return status
