"""Guesses a map between two codes that one shift fixes, in the order in which their coordinates are given.

Read each cycle of the shift as a sequence y with y[i + m] = c y[i], for a constant c of the code. Then
x[i] = s^i y[t i], for t prime to m, is such a sequence too, with the constant s^m c^t. These multipliers
relate most equivalent cyclic, constacyclic, extended cyclic and quasi-cyclic codes, but not all. So a guess
that fails proves nothing.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, cached_property
from hashlib import shake_128
from itertools import product
from math import gcd
from typing import NamedTuple

from equicode import _core
from equicode.algebra.field import conjugates, exponents, field, multiples
from equicode.algebra.spans import pivots, rows_of
from equicode.kinds.code.linear import LinearCode
from equicode.kinds.code.maps import CodeMap

# A wrong map is all but sure to take one of so many random words past one of so many checks.
_WORDS, _CHECKS = 24, 72
# Field elements are added as integers, with so many bits for each of their digits.
_DIGIT_BITS = 32

# The coordinates where a check is not zero, each with the logarithm of its entry.
_Check = list[tuple[int, int]]
# The same, with each coordinate as the start of its cycle and its place there.
_Terms = list[tuple[int, int, int]]


class _Cycles(NamedTuple):
    """Cycles of m coordinates each, in blocks or interleaved. A first or a last coordinate may be fixed."""

    m: int
    stride: int
    moved: range

    def place(self, coordinate: int) -> tuple[int, int]:
        """The first coordinate of its cycle, and how many steps from there it lies."""
        i = (coordinate - self.moved.start) // self.stride % self.m if coordinate in self.moved else 0
        return coordinate - i * self.stride, i


class _Multiplier(NamedTuple):
    t: int
    log_scale: int
    log_constant: int  # Of the code that it is applied to.


class _Sample:
    """Some random words of a code, and some of its checks. Those have at most k + 1 nonzero entries."""

    def __init__(self, code: LinearCode) -> None:
        self.q, self._code = code.q, code
        # The draws are the same on every run, and so is the map that is found.
        draws = shake_128().digest(_WORDS * code.k).translate(bytes(a % code.q for a in range(256)))
        self.words = rows_of(_core.matrix_product(code.q, code.k, draws, code.n, code._echelon()), code.n)
        self._pivots = pivots(rows_of(code._echelon(), code.n))
        self._checks: dict[int, _Check] = {}

    @cached_property
    def _checked_columns(self) -> list[int]:
        """They are spread over the code. Only the last may show a constant, so it meets every word."""
        free = sorted(set(range(self._code.n)).difference(self._pivots), reverse=True)
        spread = _CHECKS - _WORDS
        return [free[i * len(free) // spread] for i in range(spread)] + [free[0]] * _WORDS

    def terms(self, number: int, cycles: _Cycles) -> _Terms:
        if (column := self._checked_columns[number]) not in self._checks:
            log, entries = exponents(self.q), self._code._echelon()[column :: self._code.n]
            on_pivots = [(pivot, log[a]) for pivot, a in zip(self._pivots, entries, strict=True) if a]
            self._checks[column] = [*on_pivots, (column, log[field(self.q).neg(1)])]
        return [(*cycles.place(j), log_entry) for j, log_entry in self._checks[column]]

    def constant(self, cycles: _Cycles) -> int | None:
        """The constant with which the shift seems to fix the code, if there is one."""
        gf, found, plain = field(self.q), 0, _Multiplier(1, 0, 0)
        for number in range(_CHECKS):
            word, terms = self.words[number % _WORDS], self.terms(number, cycles)
            shifted = [(start, i + (start in cycles.moved), log) for start, i, log in terms]
            wrapped = _syndrome(
                self.q, [term for term in shifted if term[1] == cycles.m], word, cycles, plain
            )
            others = _syndrome(self.q, [term for term in shifted if term[1] < cycles.m], word, cycles, plain)
            if wrapped and not found:
                found = gf.mul(gf.neg(others), gf.inv(wrapped))
            if (wrapped and not found) or gf.add(others, gf.mul(found, wrapped)):
                return None
        # The checks may have missed the few places where two shifts differ.
        return found or 1 if self._holds_shifted_words(cycles, found or 1) else None

    def _holds_shifted_words(self, cycles: _Cycles, constant: int) -> bool:
        (m, stride, moved), code, times_constant = cycles, self._code, multiples(self.q, constant)
        images = [bytearray(word) for word in self.words]
        for image, start in product(images, moved[::m] if stride == 1 else moved[:stride]):
            cycle = slice(start, start + m * stride, stride)
            image[cycle] = image[cycle][1:] + image[cycle][:1].translate(times_constant)
        messages = bytes(image[pivot] for image in images for pivot in self._pivots)
        return _core.matrix_product(self.q, code.k, messages, code.n, code._echelon()) == b"".join(images)


@cache
def _spread_powers(q: int) -> list[int]:
    gf = field(q)
    powers = (gf.digits(gf.power(gf.primitive, exponent)) for exponent in range(q - 1))
    return [sum(digit << _DIGIT_BITS * i for i, digit in enumerate(digits)) for digits in powers]


def _syndrome(q: int, terms: _Terms, word: bytes, cycles: _Cycles, by: _Multiplier) -> int:
    """The inner product of a check with the image of a word."""
    (m, stride, _), (t, scale, constant) = cycles, by
    if q == 2:
        return sum([word[start + t * i % m * stride] for start, i, _ in terms]) & 1
    gf, log, powers = field(q), exponents(q), _spread_powers(q)
    total = sum(
        powers[(log_entry + i * scale + t * i // m * constant + log[entry]) % (q - 1)]
        for start, i, log_entry in terms
        if (entry := word[start + t * i % m * stride])
    )
    return sum((total >> _DIGIT_BITS * i) % (1 << _DIGIT_BITS) % gf.p * gf.p**i for i in range(gf.degree))


def _shifts(n: int) -> list[_Cycles]:
    """The longest cycles come first. Those of two coordinates have no multiplier."""
    found = {
        _Cycles(m, stride, moved): None
        for moved in (range(n), range(n - 1), range(1, n))
        for m in range(3, n + 1)
        if len(moved) % m == 0
        for stride in (1, len(moved) // m)
    }
    return sorted(found, key=lambda cycles: -cycles.m)


def _multipliers(q: int, cycles: _Cycles, constant: int, wanted: int, scales: bool) -> Iterator[_Multiplier]:
    """Those that turn the one constant into the other."""
    m, log, tried = cycles.m, exponents(q), set[int]()
    # If there is only one cycle, then multiplying by q fixes the code.
    repeats = q if len(cycles.moved) == m and gcd(q, m) == 1 else 1
    for t in range(1, m):
        if t in tried or gcd(t, m) > 1:
            continue
        for scale in range(q - 1 if scales else 1):
            if (m * scale + t * log[constant] - log[wanted]) % (q - 1) == 0:
                yield _Multiplier(t, scale, log[constant])
        while t not in tried:
            tried.add(t)
            t = t * repeats % m


def _as_map(q: int, n: int, cycles: _Cycles, by: _Multiplier, frobenius: int, *, of_duals: bool) -> CodeMap:
    gf, images, scalars = field(q), [0] * n, [1] * n
    powers = [gf.power(gf.primitive, -exponent if of_duals else exponent) for exponent in range(q - 1)]
    for j in range(n):
        start, i = cycles.place(j)
        laps, rest = divmod(by.t * i, cycles.m)
        source = start + rest * cycles.stride
        images[source], scalars[source] = j, powers[(i * by.log_scale + laps * by.log_constant) % (q - 1)]
    return CodeMap(images, scalars, frobenius, q=q)


def multiplier_maps(a: LinearCode, b: LinearCode, equivalence: str) -> Iterator[CodeMap]:
    """Maps that seem to send `a` onto `b`, a code of the same parameters. They are yet to be checked."""
    q, n, scales = a.q, a.n, equivalence != "permutation"
    if a.k in (0, n):
        return
    # Checks are short on the side of the smaller dimension.
    of_duals = 2 * a.k > n
    ours, theirs = (_Sample(code.dual() if of_duals else code) for code in (a, b))
    for cycles in _shifts(n):
        if not (constant := ours.constant(cycles)) or not (wanted := theirs.constant(cycles)):
            continue
        if not scales and constant != 1:
            continue
        checks = [theirs.terms(number, cycles) for number in range(_CHECKS)]
        for frobenius in range(field(q).degree if equivalence == "semilinear" else 1):
            conjugate = conjugates(q, frobenius)
            tests = [(terms, ours.words[i % _WORDS].translate(conjugate)) for i, terms in enumerate(checks)]
            for by in _multipliers(q, cycles, conjugate[constant], wanted, scales):
                _core.checkpoint()
                if not any(_syndrome(q, terms, word, cycles, by) for terms, word in tests):
                    yield _as_map(q, n, cycles, by, frobenius, of_duals=of_duals)
        # Shorter cycles are nearly always those of a power of this shift.
        return
