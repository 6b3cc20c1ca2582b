"""Which classes to read, in SQL. Damage could be what leaves a class out, so doubtful ones are read too."""

from collections.abc import Iterable
from typing import NamedTuple

from equicode.kinds.table import checked_kind
from equicode.runtime.integers import as_integer

Numbers = int | Iterable[int] | None

# These two can vouch for nearly every class without Python's help, which would take ten times as long.
# The form of a code has q - 1, n and k in bytes 4 to 6, if those are below 128; see docs/keys.md.
_FILED_RIGHTLY = """kind = 'code' AND substr(record, 1, 1) = x'00' AND n < 128 AND k < 128
    AND hex(substr(form, 4, 3)) = printf('%02X%02X%02X', q - 1, n, k)"""
_CHECKSUM_HOLDS = "typeof(hex_order) = 'text' AND crc32(CAST(form || hex_order || record AS BLOB)) = checksum"


class Selection(NamedTuple):
    wanted: str = "1"
    trusted: str = "1"  # True of a class only if `wanted` can be believed.
    checks_parameters: bool = False  # No checksum covers them, so they are worked out again.


def selection(
    kind: str | None, q: Numbers, n: Numbers, k: Numbers, orders: Iterable[tuple[str, int | None]]
) -> Selection:
    """`orders` has bounds on the order of the group, each with its relation."""
    of_parameters = [] if kind is None else [f"kind = '{checked_kind(kind)}'"]
    of_parameters += [_among(*pair) for pair in (("q", q), ("n", n), ("k", k)) if pair[1] is not None]
    of_order = [_compared(relation, bound) for relation, bound in orders if bound is not None]
    trusted = [_FILED_RIGHTLY] * bool(of_parameters) + [_CHECKSUM_HOLDS] * bool(of_order)
    return Selection(
        " AND ".join(["1", *of_parameters, *of_order]), " AND ".join(["1", *trusted]), bool(of_parameters)
    )


def _among(name: str, given: Numbers) -> str:
    if isinstance(given, range) and given.step == 1:
        return f"{name} BETWEEN {given.start} AND {given.stop - 1}"
    numbers = given if isinstance(given, Iterable) else [given]
    return f"{name} IN ({','.join(str(int(as_integer(number, name))) for number in numbers)})"


def _compared(relation: str, bound: int) -> str:
    digits = f"{max(as_integer(bound, 'an order'), 0):x}"
    return f"(length(hex_order), hex_order) {relation} ({len(digits)}, '{digits}')"
