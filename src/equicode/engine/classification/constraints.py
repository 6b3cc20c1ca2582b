"""What a classified code must satisfy, apart from its length and dimension."""

from collections import Counter
from collections.abc import Iterable
from math import lcm

from equicode import _core
from equicode.algebra.bounds import broken_bound
from equicode.algebra.field import field
from equicode.errors import InputError
from equicode.kinds.code import LinearCode
from equicode.kinds.code.properties import has_distance, weight_distribution
from equicode.runtime.integers import as_integer

MAX_CLASSIFIED_LENGTH = 1024
# The first number divides the weights of self-orthogonal codes; if the second does, a code is one.
_ORTHOGONAL_DIVISORS = {2: (2, 4), 3: (3, 3), 4: (2, 2)}
_UNLIMITED = 2**31


class Constraints:
    """Checked, and with what they imply spelt out. The arguments are those of `classify`."""

    def __init__(
        self,
        q: int,
        *,
        d: int = 1,
        dual_distance: int = 2,
        projective: bool = False,
        max_multiplicity: int | None = None,
        divisor: int = 1,
        weights: Iterable[int] | None = None,
        self_orthogonal: bool = False,
        hermitian: bool = False,
    ) -> None:
        self.q = field(q).q
        self._d = _positive(d, "d")
        self._divisor = _positive(divisor, "the divisor")
        self._weights = None if weights is None else {as_integer(weight, "a weight") for weight in weights}
        if min(self._weights or [0]) < 0:
            raise InputError("a weight cannot be negative")
        self.dual_distance = max(_positive(dual_distance, "the dual distance"), 3 if projective else 1)
        self.max_multiplicity = (
            _UNLIMITED if max_multiplicity is None else _positive(max_multiplicity, "the multiplicity")
        )
        if self.dual_distance >= 3 or (self.max_multiplicity == 1 and self.dual_distance == 2):
            self.dual_distance, self.max_multiplicity = max(self.dual_distance, 3), 1
        self.orthogonality_asked = self_orthogonal or hermitian
        if self.orthogonality_asked:
            _require_kept_by_equivalence(self.q, hermitian)
            self._divisor = lcm(self._divisor, _ORTHOGONAL_DIVISORS[self.q][0])

    def weights(self, n: int) -> list[int]:
        """The weights that a nonzero word of length n may have, ascending."""
        multiples = range(-(-self._d // self._divisor) * self._divisor, n + 1, self._divisor)
        return [weight for weight in multiples if self._weights is None or weight in self._weights]

    def allows_all_multiples(self, n: int) -> bool:
        """Whether the weights up to n are the multiples of one number."""
        weights = self.weights(n)
        return bool(weights) and weights == list(range(weights[0], n + 1, weights[0]))

    def self_orthogonal(self, n: int) -> bool:
        """Whether codes of length n must be, be it only because of their weights."""
        if self.orthogonality_asked or self.q not in _ORTHOGONAL_DIVISORS:
            return self.orthogonality_asked
        return all(weight % _ORTHOGONAL_DIVISORS[self.q][1] == 0 for weight in self.weights(n))

    def distances_and_divisors(self, n: int) -> list[tuple[int, int]]:
        """The pairs (d, divisor), for divisors up to 4, that allow just the weights of length n."""
        weights = self.weights(n)
        least = weights[0] if weights else n + 1
        pairs = ((d, divisor) for divisor in range(1, 5) for d in range(divisor, least + divisor, divisor))
        return [(d, divisor) for d, divisor in pairs if list(range(d, n + 1, divisor)) == weights]

    def broken_bound(self, n: int, k: int) -> str | None:
        """The name of a standard bound which shows that there is no [n, k] code, if there is one."""
        q, weights = self.q, self.weights(n)
        if k > n or (k > 0 and not weights):
            return "length"
        if k > 0 and (name := broken_bound(q, n, k, weights[0])):
            return name
        if k < n and (name := broken_bound(q, n, n - k, self.dual_distance)):
            return f"dual {name}"
        if self.dual_distance > 1 and n > self.max_multiplicity * (q**k - 1) // (q - 1):
            return "multiplicity"
        # Without zero coordinates, the weights of the nonzero words average n (q - 1) q^(k-1) / (q^k - 1).
        if self.dual_distance > 1 and k > 0 and weights[-1] * (q**k - 1) < n * (q - 1) * q ** (k - 1):
            return "average weight"
        return "self-orthogonality" if 2 * k > n and self.self_orthogonal(n) else None

    def to_json(self, n: int) -> dict[str, object]:
        """Equal for constraints that ask the same of codes up to length n. Stores keep it."""
        return {
            "q": self.q,
            "weights": self.weights(n),
            "dual_distance": self.dual_distance,
            "max_multiplicity": min(self.max_multiplicity, n),
            "self_orthogonal": self.self_orthogonal(n),
        }

    def native(self, method: str, max_length: int, equivalence: str, min_length: int = 0) -> _core.Problem:
        weights = set(self.weights(max_length))
        others = {"self_orthogonal": 1} if self.self_orthogonal(max_length) else {}
        # A dual distance of 3 already allows no repeated column, at less cost.
        if self.dual_distance < 3 and self.max_multiplicity != _UNLIMITED:
            others["max_multiplicity"] = self.max_multiplicity
        return _core.Problem(
            self.q,
            _core.Equivalence[equivalence],
            _core.Method.columns if method == "columns" else _core.Method.rows,
            [weight in weights for weight in range(max_length + 1)],
            min_length,
            self.dual_distance,
            others,
        )

    def hold_for_words(self, code: LinearCode) -> bool:
        """The constraints that subcodes inherit."""
        if (
            self.orthogonality_asked
            and _core.hull_dimension(self.q, code.n, code.entries, field(self.q).degree // 2) < code.k
        ):
            return False
        if self._weights is None and self._divisor == 1:
            return has_distance(code, self._d, jobs=1)
        return weight_distribution(code, jobs=1).keys() <= {0, *self.weights(code.n)}

    def hold_for_columns(self, code: LinearCode) -> bool:
        """The constraints that punctured codes inherit."""
        if not has_distance(code.dual(), self.dual_distance, jobs=1):
            return False
        if self.max_multiplicity >= code.n:
            return True
        gf = field(self.q)
        columns = ((column, next(filter(None, column), 0)) for column in zip(*code.rows, strict=True))
        points = Counter(tuple(gf.mul(gf.inv(lead), x) for x in column) for column, lead in columns if lead)
        return max(points.values(), default=0) <= self.max_multiplicity


def require_class_equivalence(equivalence: str) -> None:
    if equivalence not in ("semilinear", "linear"):
        raise InputError(f"codes are classified under semilinear or linear equivalence, not {equivalence!r}")


def _positive(value: int, what: str) -> int:
    if as_integer(value, what) < 1:
        raise InputError(f"{what} must be at least 1, not {value}")
    return min(int(value), _UNLIMITED)


def _require_kept_by_equivalence(q: int, hermitian: bool) -> None:
    if q in (2, 3) and hermitian:
        raise InputError(f"GF({q}) has no Hermitian inner product, as its order is no square")
    if q > 4 or (q == 4 and not hermitian):
        kind = "Hermitian" if hermitian else "Euclidean"
        raise InputError(
            f"scaling a coordinate changes the {kind} inner product over GF({q}), so self-orthogonality is "
            "no property of a class; it is one for q = 2 and 3, and in the Hermitian sense for q = 4"
        )
