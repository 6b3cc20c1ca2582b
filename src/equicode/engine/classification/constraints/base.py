"""What a constraint tells the rest of a classification, and the constraints of one taken together."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar, NamedTuple, TypeVar

from equicode import _core
from equicode.algebra.field import field
from equicode.engine.classification.counting import CodeCount
from equicode.errors import InputError
from equicode.kinds.code import LinearCode
from equicode.runtime.integers import integer_from

MAX_CLASSIFIED_LENGTH = 1024
# Larger values of options are cut down to this, which the core takes and no code reaches.
UNLIMITED = 2**31

_Constraint = TypeVar("_Constraint", bound="Constraint")


class Option(NamedTuple):
    """An argument of `classify`, and the flag of the same name."""

    name: str
    default: object
    help: str
    takes: str = "nothing"  # On the command line; or else a "number", "numbers" or "text".
    metavar: str | None = None
    least: int = 1  # The least number that the command line takes.


class Constraint:
    """Each method's default is right for a constraint that it does not concern.

    A subclass is always built, also where none of its options is given, and must then ask nothing.
    """

    OPTIONS: ClassVar[tuple[Option, ...]]

    def __init__(self, among: Constraints) -> None:
        """A subclass also takes its options, by their names, and checks them."""
        self.among = among
        self.q = among.q

    def allows_weight(self, weight: int) -> bool:
        return True

    def restricts(self, n: int) -> bool:
        """Whether it asks more of codes of length n than allowed weights and no zero coordinates.

        Mass formulas of other constraints, and Burnside's lemma, then do not apply.
        """
        raise NotImplementedError

    def broken_bound(self, n: int, k: int) -> str | None:
        """The name of a bound by which there is no such [n, k] code."""
        return None

    def to_json(self, n: int) -> dict[str, object]:
        """What it asks of codes up to length n, by which a store knows a job.

        A new constraint must give no key while it asks nothing, or stored jobs would not be recognised.
        """
        raise NotImplementedError

    def for_core(self, n: int) -> dict[str, int]:
        """What the search prunes by, under the names in cpp/classify/constraints/table.cpp."""
        return {}

    def holds_for_words(self, code: LinearCode) -> bool:
        """Tests the part of the constraint that subcodes inherit."""
        return True

    def holds_for_columns(self, code: LinearCode) -> bool:
        """Tests the part of the constraint that punctured codes inherit."""
        return True

    def holds(self, code: LinearCode) -> bool:
        return self.holds_for_words(code) and self.holds_for_columns(code)

    def mass_formula(self, n: int, d: int, divisor: int) -> CodeCount | None:
        """For lengths up to n, counts the codes that meet it and have weights d, d + divisor, and so on.

        Codes with zero coordinates count too.
        """
        return None


class Constraints:
    """All constraints of a classification. `constraints[Multiplicity]` is the one of that class."""

    # Every method of search knows this and the weights. DualDistance sets it.
    dual_distance: int

    def __init__(self, q: int, table: Sequence[type[Constraint]], options: Mapping[str, object]) -> None:
        self.q = field(q).q
        self._weights: dict[int, list[int]] = {}
        self.each: list[Constraint] = []
        for cls in table:
            self.each.append(cls(self, **{option.name: options[option.name] for option in cls.OPTIONS}))
            self._weights.clear()

    def __getitem__(self, cls: type[_Constraint]) -> _Constraint:
        return next(own for own in self.each if isinstance(own, cls))

    def weights(self, n: int) -> list[int]:
        """The weights that a nonzero word of length n may have, ascending."""
        if n not in self._weights:
            allowed: Iterable[int] = range(1, n + 1)
            for own in self.each:
                allowed = filter(own.allows_weight, allowed)
            self._weights[n] = list(allowed)
        return self._weights[n]

    def allows_all_multiples(self, n: int) -> bool:
        """Whether the weights up to n are the multiples of one number."""
        weights = self.weights(n)
        return bool(weights) and weights == list(range(weights[0], n + 1, weights[0]))

    def distances_and_divisors(self, n: int) -> list[tuple[int, int]]:
        """The pairs (d, divisor), for divisors up to 4, that allow just the weights of length n."""
        weights = self.weights(n)
        least = weights[0] if weights else n + 1
        pairs = ((d, divisor) for divisor in range(1, 5) for d in range(divisor, least + divisor, divisor))
        return [(d, divisor) for d, divisor in pairs if list(range(d, n + 1, divisor)) == weights]

    def restricting(self, n: int) -> list[Constraint]:
        return [own for own in self.each if own.restricts(n)]

    def broken_bound(self, n: int, k: int) -> str | None:
        """The name of a standard bound which shows that there is no [n, k] code, if there is one."""
        return next(filter(None, (own.broken_bound(n, k) for own in self.each)), None)

    def to_json(self, n: int) -> dict[str, object]:
        """Equal for constraints that ask the same of codes up to length n. Stores keep it."""
        return {"q": self.q} | {key: value for own in self.each for key, value in own.to_json(n).items()}

    def native(self, method: str, max_length: int, equivalence: str, min_length: int = 0) -> _core.Problem:
        weights = set(self.weights(max_length))
        return _core.Problem(
            self.q,
            _core.Equivalence[equivalence],
            _core.Method.columns if method == "columns" else _core.Method.rows,
            [weight in weights for weight in range(max_length + 1)],
            min_length,
            self.dual_distance,
            {name: value for own in self.each for name, value in own.for_core(max_length).items()},
        )

    def hold_for_words(self, code: LinearCode) -> bool:
        return all(own.holds_for_words(code) for own in self.each)

    def hold_for_columns(self, code: LinearCode) -> bool:
        return all(own.holds_for_columns(code) for own in self.each)

    def hold(self, code: LinearCode) -> bool:
        return all(own.holds(code) for own in self.each)


def positive(value: object, what: str) -> int:
    return min(integer_from(value, 1, what), UNLIMITED)


def require_class_equivalence(equivalence: str) -> None:
    if equivalence not in ("semilinear", "linear"):
        raise InputError(f"codes are classified under semilinear or linear equivalence, not {equivalence!r}")
