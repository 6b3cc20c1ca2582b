"""What a classification gives."""

from __future__ import annotations

from typing import NamedTuple

from equicode.kinds.code import LinearCode


class ClassifiedCode(LinearCode):
    """A code that stands for its class."""

    __slots__ = ("_order",)

    def __init__(self, entries: bytes, q: int, n: int, order: int) -> None:
        """The entries come from the search, so they are not checked again."""
        self._entries, self._q, self._n = entries, q, n
        self._colors = self._name = self._basis = None
        self._order = order

    @property
    def order(self) -> int:
        """The order of its automorphism group."""
        return self._order


class CountTable(dict[tuple[int, int], int]):
    """The number of classes for each (n, k). A notebook shows it as a table."""

    def _repr_html_(self) -> str:
        from equicode.runtime.notebook import counts_html

        return counts_html(self)


class CellCheck(NamedTuple):
    """The classes of one length and dimension, and what they were checked against."""

    n: int
    k: int
    classes: int
    mass: int  # The sum of |G| / |Aut| over the classes, which is the number of codes in them.
    expected_mass: int | None  # By a closed formula, if there is one.
    other_method: int | None  # The number of classes that the other method found, if it was run.
    bound: str | None  # The bound that made a search unnecessary, if one did. That is no check.

    @property
    def verified(self) -> bool | None:
        """Whether all checks agree, or None if there was none."""
        pairs = (self.mass, self.expected_mass), (self.classes, self.other_method)
        outcomes = [found == expected for found, expected in pairs if expected is not None]
        return all(outcomes) if outcomes else None
