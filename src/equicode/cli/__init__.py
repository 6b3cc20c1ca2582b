"""The `equicode` command."""

from equicode.cli.application import main

__all__ = ["main"]
