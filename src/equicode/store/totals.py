"""What a short walk through a tree of codes gives, and the sums of those. A store keeps both."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import Any, NamedTuple

from equicode import _core

# A length and a dimension.
Cell = tuple[int, int]
# What a search may be asked for. Each includes those before it.
YIELDS = ("counts", "orders", "codes")


class Slice(NamedTuple):
    place: bytes  # Where it lies in its tree. Sorting by place gives the order of one walk.
    share: float  # A guess at the part of its tree that it finished.
    counts: list[tuple[Cell, int, int]]  # How many classes have each group order, which is 1 if only counted.
    balances: dict[Cell, int]  # The difference of two ways to count codes, which sums to 0 over a tree.
    codes: list[tuple[Cell, int, bytes]]  # The cell, group order and entries of each code.
    forms: list[bytes]  # The canonical forms of those codes, if they are to be stored.


class Totals:
    def __init__(self) -> None:
        self.orders: defaultdict[Cell, Counter[int]] = defaultdict(Counter)
        self.classes = 0
        self._balances = Counter[Cell]()

    def add(self, found: Slice) -> None:
        for cell, order, count in found.counts:
            self.orders[cell][order] += count
            self.classes += count
        self._balances.update(found.balances)

    def require_balance(self) -> None:
        """Over whole trees, what was counted in two ways must agree."""
        if wrong := [cell for cell, balance in self._balances.items() if balance % _core.BALANCE_MODULUS]:
            raise RuntimeError(f"internal error: counting in two ways disagrees for {wrong}")

    def to_json(self) -> dict[str, Any]:
        counts = [
            [*cell, f"{order:x}", count]
            for cell, orders in self.orders.items()
            for order, count in orders.items()
        ]
        return {"counts": counts, "balances": [[*cell, balance] for cell, balance in self._balances.items()]}

    def add_json(self, stored: dict[str, Any]) -> None:
        counts = [((n, k), int(order, 16), count) for n, k, order, count in stored["counts"]]
        self.add(Slice(b"", 0, counts, {(n, k): balance for n, k, balance in stored["balances"]}, [], []))
