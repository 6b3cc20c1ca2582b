"""Slow, plain mathematics that shares no code with the package, to tell what the answers must be."""

import itertools
import math
from collections import Counter
from functools import cache

import numpy as np

import equicode as eq
from equicode.algebra.field import field

EQUIVALENCES = ("semilinear", "linear", "permutation")


@cache
class GF:
    """Tables by polynomial arithmetic. Only the modulus is the package's; test_field.py checks that."""

    def __init__(self, q):
        self.q, self.p, self.degree = q, field(q).p, field(q).degree
        places = self.p ** np.arange(self.degree)
        digits = np.arange(q)[:, None] // places % self.p
        self.add = (digits[:, None] + digits) % self.p @ places
        product = np.zeros((q, q, 2 * self.degree), int)
        for i in range(self.degree):
            product[:, :, i : i + self.degree] += digits[:, None, i, None] * digits
        for top in reversed(range(self.degree, 2 * self.degree)):
            product[:, :, top - self.degree : top + 1] -= product[:, :, top, None] * field(q).modulus
        self.mul = product[:, :, : self.degree] % self.p @ places
        self.neg, self.inv = (self.add == 0).argmax(1), (self.mul == 1).argmax(1)

    def power(self, x, exponent):
        result = np.ones_like(x)
        for _ in range(exponent):
            result = self.mul[result, x]
        return result

    def matmul(self, a, b):
        total = np.zeros((len(a), b.shape[1]), int)
        for column, row in zip(np.transpose(a), b, strict=True):
            total = self.add[total, self.mul[column[:, None], row]]
        return total

    def echelon(self, rows):
        m, rank = np.array(rows, int), 0
        for j in range(m.shape[1]):
            if rank == len(m):
                break
            if (below := np.flatnonzero(m[rank:, j])).size:
                m[[rank, rank + below[0]]] = m[[rank + below[0], rank]]
                pivot = self.mul[self.inv[m[rank, j]], m[rank]]
                m = self.add[m, self.mul[self.neg[m[:, j]][:, None], pivot]]
                m[rank], rank = pivot, rank + 1
        return m[:rank]


def words(code):
    gf = GF(code.q)
    basis = gf.echelon(code.matrix)
    messages = np.array(list(itertools.product(range(code.q), repeat=len(basis))), int)
    return gf.matmul(messages, basis)


def weights(code):
    return dict(Counter(np.count_nonzero(words(code), axis=1).tolist()))


def image(code, permutation, scalars, frobenius):
    gf = GF(code.q)
    rows = np.zeros(code.matrix.shape, int)
    rows[:, list(permutation)] = gf.mul[list(scalars), gf.power(code.matrix, gf.p**frobenius)]
    colors = None if code.colors is None else np.array(code.colors)[np.argsort(permutation)].tolist()
    return eq.LinearCode(rows, code.q, colors=colors)


def same_code(a, b):
    gf = GF(a.q)
    same_colors = (a.colors or (0,) * a.n) == (b.colors or (0,) * b.n)
    return same_colors and np.array_equal(gf.echelon(a.matrix), gf.echelon(b.matrix))


def maps_onto(witness, a, b, equivalence="semilinear"):
    if equivalence != "semilinear" and witness.frobenius != 0:
        return False
    if equivalence == "permutation" and set(witness.scalars) != {1}:
        return False
    return same_code(image(a, **witness.to_dict()), b)


def scramble(code, rng, equivalence="semilinear"):
    """Another generator matrix of an equivalent code."""
    gf = GF(code.q)
    scalars = [1] * code.n if equivalence == "permutation" else rng.integers(1, code.q, code.n)
    frobenius = rng.integers(gf.degree) if equivalence == "semilinear" else 0
    moved = image(code, rng.permutation(code.n), scalars, frobenius)
    k = len(moved.matrix)
    lower = np.tril(rng.integers(code.q, size=(k, k)), -1) + np.diag(rng.integers(1, code.q, k))
    mixing = gf.matmul(lower, np.triu(rng.integers(code.q, size=(k, k)), 1) + np.eye(k, dtype=int))
    return eq.LinearCode(gf.matmul(mixing, moved.matrix), code.q, colors=moved.colors)


def subspaces(q, n, k, colors=None):
    """Every subspace once, by its reduced row echelon form."""
    for pivots in itertools.combinations(range(n), k):
        free = [i * n + j for i in range(k) for j in range(pivots[i], n) if j not in pivots]
        entries = bytearray(j == pivot for pivot in pivots for j in range(n))
        for values in itertools.product(range(q), repeat=len(free)):
            for place, value in zip(free, values, strict=True):
                entries[place] = value
            yield eq.LinearCode.from_bytes(entries, q, n, colors=colors)


def isometry_count(q, n, equivalence, colors=None):
    count = math.prod(map(math.factorial, Counter(colors or [0] * n).values()))
    if equivalence != "permutation":
        count *= (q - 1) ** n
    return count * (GF(q).degree if equivalence == "semilinear" else 1)


def generated_order(generators, q, n):
    """By SymPy, from the action on the nonzero multiples of the unit vectors, which is faithful."""
    from sympy.combinatorics import Permutation, PermutationGroup

    gf, values = GF(q), np.arange(1, q)
    actions = [Permutation(n * (q - 1) - 1)]
    for g in generators:
        scaled = gf.mul[np.array(g.scalars)[:, None], gf.power(values, gf.p**g.frobenius)]
        actions.append(
            Permutation((np.array(g.permutation)[:, None] * (q - 1) + scaled - 1).ravel().tolist())
        )
    return PermutationGroup(actions).order()
