"""Seeded random codes, plain and quasi-cyclic."""

from __future__ import annotations

import math
import os
from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache, partial

from equicode import _core
from equicode.algebra.bounds import broken_bound
from equicode.algebra.field import field
from equicode.algebra.polynomials import PolynomialRing
from equicode.algebra.rows import MAX_ENTRIES, MAX_LENGTH
from equicode.errors import InputError, LimitReached
from equicode.kinds.code.linear import LinearCode
from equicode.kinds.code.properties import has_distance
from equicode.runtime.integers import as_integer, integer_from
from equicode.runtime.limits import require_memory

DEFAULT_ATTEMPTS = 100_000
# Circulants whose size does not divide k need the factors of x^M - 1, found in about quadratic time.
MAX_FACTORED_CIRCULANT = 4096


def random_codes(
    q: int,
    n: int,
    k: int,
    *,
    d: int = 1,
    count: int = 1,
    seed: int | None = None,
    quasi_cyclic: int | None = None,
    attempts: int = DEFAULT_ATTEMPTS,
) -> Iterator[LinearCode]:
    """`count` independent random [n,k,>=d] codes over GF(q), made as they are asked for.

    Plain codes are uniform over all such subspaces, and come in reduced row echelon form. With
    `quasi_cyclic=M` each code is fixed by rotating every block of M consecutive coordinates at once, and
    its rows are circulants. A seed gives the same codes on every platform and Python version.

    Impossible parameters raise InputError at once; LimitReached follows `attempts` failures in a row.
    """
    q = field(q).q
    n, k, d = integer_from(n, 1, "n"), integer_from(k, 0, "k"), integer_from(d, 1, "d")
    count, attempts = integer_from(count, 0, "count"), integer_from(attempts, 1, "attempts")
    _check_parameters(q, n, k, d)
    draws = _Draws(int.from_bytes(os.urandom(16)) if seed is None else as_integer(seed, "the seed"), q)
    draw_matrix: Callable[[], bytes] = partial(draws.elements, k * n)
    if quasi_cyclic is not None:
        draw_matrix = _QuasiCyclic(q, n, k, integer_from(quasi_cyclic, 1, "the circulant size"), draws).matrix

    def find_code() -> LinearCode:
        require_memory(2 * k * n, "a random matrix")  # The draws, and then their residues.
        for _ in range(attempts):
            code = LinearCode.from_bytes(draw_matrix(), q, n)
            if code.k == k and has_distance(code, d, jobs=1):
                return code.reduced() if quasi_cyclic is None else code
        raise LimitReached(f"{attempts} random attempts gave no [{n},{k},>={d}] code over GF({q})")

    return (find_code() for _ in range(count))


def _check_parameters(q: int, n: int, k: int, d: int) -> None:
    if k > n:
        raise InputError(f"the dimension {k} is larger than the length {n}")
    if n > MAX_LENGTH or k * n > MAX_ENTRIES:
        raise InputError(f"the limits are a length of {MAX_LENGTH} and {MAX_ENTRIES} entries")
    if k and (bound := broken_bound(q, n, k, d)):
        raise InputError(f"no [{n},{k},>={d}] code over GF({q}) exists, by the {bound} bound")


class _Draws:
    """Random values from SHAKE-256, since `random` promises no stable sequence across Python versions."""

    def __init__(self, seed: int, q: int) -> None:
        from hashlib import shake_256

        self._seeded = shake_256(f"equicode random {seed:x} ".encode())
        self._calls = 0
        self._residues = bytes(byte % q for byte in range(256))
        self._surplus = bytes(range(256 - 256 % q, 256))  # These would favour the small residues.

    def _bytes(self, count: int) -> bytes:
        self._calls += 1
        stream = self._seeded.copy()
        stream.update(b"%d" % self._calls)
        return stream.digest(count)

    def elements(self, count: int) -> bytes:
        """Uniform elements of the field."""
        found = b""
        while len(found) < count:
            found += self._bytes(count + 16).translate(self._residues, self._surplus)
        return found[:count]

    def coin(self) -> bool:
        return self._bytes(1)[0] < 128


class _QuasiCyclic:
    """Draws submodules of dimension k of (GF(q)[x] / (x^size - 1))^blocks, with as few generators as can be.

    A random vector of multiples of g, a divisor of x^size - 1, generates size - deg g dimensions.
    """

    def __init__(self, q: int, n: int, k: int, size: int, draws: _Draws) -> None:
        if n % size:
            raise InputError(f"the circulant size {size} does not divide the length {n}")
        self._q, self._k, self._size, self._blocks, self._draws = q, k, size, n // size, draws
        self._generators = -(-k // size)
        if k % size == 0:
            return
        if size > MAX_FACTORED_CIRCULANT:
            raise InputError(f"a circulant size above {MAX_FACTORED_CIRCULANT} must divide the dimension")
        ring = PolynomialRing(q)
        self._product = lru_cache(maxsize=1024)(ring.product)
        self._multiplicity = math.gcd(size, q ** size.bit_length())
        self._factors = ring.cyclic_factors(size // self._multiplicity)
        while not self._plan_dimensions():
            self._generators += 1
            if self._generators > self._blocks:
                raise InputError(f"no [{n},{k}] code over GF({q}) is quasi-cyclic with circulant size {size}")

    def _plan_dimensions(self) -> bool:
        """Whether k is a sum of degrees of factors. Bit s of `_sums[i]` says that the first i can make s."""
        self._supply = self._factors * (self._multiplicity * self._generators)
        self._sums, up_to_k = [1], (2 << self._k) - 1
        for factor in self._supply:
            self._sums.append((self._sums[-1] | self._sums[-1] << len(factor) - 1) & up_to_k)
        return bool(self._sums[-1] >> self._k)

    def _draw_divisors(self) -> Iterator[bytes]:
        taken: Counter[bytes] = Counter()
        missing = self._k
        for factor, sums in zip(reversed(self._supply), reversed(self._sums[:-1]), strict=True):
            degree = len(factor) - 1
            can_take = degree <= missing and sums >> missing - degree & 1
            if can_take and (not sums >> missing & 1 or self._draws.coin()):
                taken[factor] += 1
                missing -= degree
        whole = Counter(self._factors * self._multiplicity)
        for _ in range(self._generators):
            yield self._product(tuple((whole - taken).elements()))
            taken -= whole

    def matrix(self) -> bytes:
        """k rows, which may turn out dependent."""
        size, blocks, elements = self._size, range(self._blocks), self._draws.elements
        if self._k % size == 0:
            return b"".join(
                _rotations([elements(size) for _ in blocks], size) for _ in range(self._generators)
            )
        parts = []
        for divisor in self._draw_divisors():
            dimension = size + 1 - len(divisor)
            shifts = _rotations([divisor.ljust(size, b"\0")], dimension)
            multipliers = b"".join(elements(dimension) for _ in blocks)
            multiples = _core.matrix_product(self._q, dimension, multipliers, size, shifts)
            first_row = [multiples[i * size : (i + 1) * size] for i in blocks]
            parts.append(_rotations(first_row, dimension))
        return b"".join(parts)


def _rotations(first_row: list[bytes], count: int) -> bytes:
    return b"".join(block[-shift:] + block[:-shift] for shift in range(count) for block in first_row)
