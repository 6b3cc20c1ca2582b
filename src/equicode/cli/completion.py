"""The scripts of `--completion`, which are made from the parser and so list every option."""

from argparse import ArgumentParser
from collections.abc import Iterable

from equicode.runtime.extras import import_extra

_PATHS = ("FILE", "OUT", "DB")


def script(parser: ArgumentParser, commands: Iterable[ArgumentParser], shell: str) -> str:
    shtab = import_extra("shtab", "--completion", "completion")
    for command in commands:
        for action in command._actions:
            if action.choices is not None:
                action.choices = list(action.choices)  # Older versions of shtab index them.
            if action.metavar in _PATHS:
                vars(action)["complete"] = shtab.FILE
    return str(shtab.complete(parser, shell))
