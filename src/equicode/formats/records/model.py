"""What the readers of this folder turn a file into: numbers, text, lists and records, and arrays."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from equicode.algebra.entries import Entries
from equicode.formats.context import ReadContext

Record: TypeAlias = dict[str, object]


class Array(NamedTuple):
    """A matrix or a stack of them. It is loaded only if it is wanted, and after its size has been checked."""

    shape: tuple[int, ...]
    matrices: Callable[[ReadContext], Iterator[Entries]]
