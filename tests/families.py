"""Codes to test with: classical ones, and random ones with the features that each reduction handles."""

import itertools

import numpy as np

import equicode as eq

from oracle import GF


def cyclic(q, n, polynomial):
    padded = np.pad(polynomial, (0, n - len(polynomial)))
    return eq.LinearCode([np.roll(padded, i) for i in range(n - len(polynomial) + 1)], q)


def extended(code):
    gf = GF(code.q)
    return eq.LinearCode(
        np.c_[code.matrix, gf.neg[gf.matmul(code.matrix, np.ones((code.n, 1), int))]], code.q
    )


def golay24():
    return extended(cyclic(2, 23, [1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1]))


def golay12():
    return extended(cyclic(3, 11, [2, 0, 1, 2, 1, 1]))


def hexacode():
    return eq.LinearCode([[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]], 4)


def reed_muller(r, m):
    bits = np.arange(2**m) >> np.arange(m)[:, None] & 1
    monomials = (s for size in range(r + 1) for s in itertools.combinations(range(m), size))
    return eq.LinearCode([bits[list(s)].prod(0) for s in monomials], 2)


def reed_solomon(q, k):
    """The doubly extended code, of length q + 1."""
    return eq.LinearCode(np.c_[[GF(q).power(np.arange(q), e) for e in range(k)], np.arange(k) == k - 1], q)


def simplex(q, k):
    points = [v for v in itertools.product(range(q), repeat=k) if next(filter(None, v), 0) == 1]
    return eq.LinearCode(np.transpose(points), q)


def plane_code(q):
    """Over the prime field, from the incidence matrix of PG(2, q)."""
    points = simplex(q, 3).matrix
    return eq.LinearCode((GF(q).matmul(points.T, points) == 0).astype(int), GF(q).p)


def hall_plane(r):
    """The lines y = x m + b over GF(r^2), but with x^r for x where m has norm 1; and those at infinity."""
    q = r * r
    gf, x = GF(q), np.arange(q)
    lines = [[*(a * q + x), q * q + q] for a in range(q)] + [[*range(q * q, q * q + q + 1)]]
    for m, b in itertools.product(range(q), repeat=2):
        factors = gf.power(x, r) if gf.power(np.array(m), r + 1) == 1 else x
        lines.append([*(x * q + gf.add[gf.mul[factors, m], b]), q * q + m])
    return np.array([np.isin(range(len(lines)), line) for line in lines], int)


def elliptic(p, k):
    """The functions with a pole of order up to k at infinity, on the other points of y^2 = x^3 + x + 3."""
    points = [(x, y) for x in range(p) for y in range(p) if (y * y - x**3 - x - 3) % p == 0]
    monomials = [(i, j) for i in range(k) for j in (0, 1) if 2 * i + 3 * j <= k]
    return eq.LinearCode([[x**i * y**j % p for x, y in points] for i, j in monomials], p)


def twisted_reed_solomon(q, k):
    """The powers of x below x^k on the whole field, but with x + x^k for x."""
    rows = [GF(q).power(np.arange(q), e) for e in range(k + 1)]
    rows[1] = GF(q).add[rows[1], rows.pop()]
    return eq.LinearCode(rows, q)


def power_table(m, exponent):
    """The values of x^exponent over GF(2^m)."""
    modulus = {5: 0x25, 6: 0x43, 7: 0x83, 8: 0x11D, 9: 0x211, 10: 0x409, 11: 0x805}[m]
    powers = [1]
    while len(powers) < 2**m - 1:
        powers.append(min(2 * powers[-1], 2 * powers[-1] ^ modulus))
    values = {x: powers[i * exponent % len(powers)] for i, x in enumerate(powers)}
    return [values.get(x, 0) for x in range(2**m)]


def cube_with_trace(m):
    """The APN function x^3 + Tr(x^9) of Budaghyan, Carlet and Leander."""
    return np.bitwise_xor.reduce([power_table(m, 3), *(power_table(m, 9 << i) for i in range(m))]).tolist()


def function_code(table):
    """The columns (1, x, F(x))."""
    m = len(table).bit_length() - 1
    columns = [1 | x << 1 | value << m + 1 for x, value in enumerate(table)]
    return eq.LinearCode(np.array(columns) >> np.arange(2 * m + 1)[:, None] & 1, 2)


def power_function(m, exponent):
    return function_code(power_table(m, exponent))


def symmetry_code(p):
    """Pless's ternary code (I | S), for the Paley conference matrix S of a prime p = 2 mod 3."""
    character = np.array([0] + [1 if pow(x, (p - 1) // 2, p) == 1 else 2 for x in range(1, p)])
    core = np.array([np.roll(character, i) for i in range(p)])
    paley = np.r_[[[0] + [1] * p], np.c_[np.full(p, character[-1]), core]]
    return eq.LinearCode(np.c_[np.eye(p + 1, dtype=int), paley], 3)


def toric_checks(side):
    """The faces of the square grid on a torus."""
    step, same = np.roll(np.eye(side, dtype=int), 1, axis=1), np.eye(side, dtype=int)
    return eq.LinearCode(np.c_[np.kron(same, same + step), np.kron(same + step, same)], 2)


def direct_sum(*codes):
    rows = np.zeros((sum(len(c.matrix) for c in codes), sum(c.n for c in codes)), int)
    i = j = 0
    for code in codes:
        rows[i : i + len(code.matrix), j : j + code.n] = code.matrix
        i, j = i + len(code.matrix), j + code.n
    return eq.LinearCode(rows, codes[0].q)


def conjugate(code):
    return eq.LinearCode(GF(code.q).power(code.matrix, GF(code.q).p), code.q)


def dense(rng, q, n, k):
    return eq.LinearCode(rng.integers(q, size=(k, n)), q)


def sparse(rng, q, n, k):
    return eq.LinearCode(rng.integers(q, size=(k, n)) * (rng.random((k, n)) < 0.4), q)


def over_prime_field(rng, q, n, k):
    return eq.LinearCode(rng.integers(GF(q).p, size=(k, n)), q)


def quasi_cyclic(rng, q, n, k):
    size = max(k, 2)
    blocks = rng.integers(q, size=(max(n // size, 1), size))
    return eq.LinearCode([np.roll(blocks, i, axis=1).ravel() for i in range(size)], q)


def repeating(rng, q, n, k):
    """Repeated columns in the code and in its dual, one inside the other."""
    code = dense(rng, q, max(n // 2, 1), (k + 1) // 2)
    for _ in range(3):
        columns = [*range(code.n), *rng.integers(code.n, size=2)]
        scalars = rng.choice([1, 1, q - 1], len(columns))
        code = eq.LinearCode(GF(q).mul[scalars, code.matrix[:, columns]], q).dual()
    return code


def decomposable(rng, q, n, k):
    part = dense(rng, q, max(n // 2, 4), 2 + k % 2)
    choices = [part, part, conjugate(part), part.dual(), dense(rng, q, 2, 1)]
    return direct_sum(part, *(choices[i] for i in rng.integers(len(choices), size=2)))


SHAPES = (dense, sparse, over_prime_field, quasi_cyclic, repeating, decomposable)


def assorted(seed, q, count, max_length=12):
    """Random codes of every shape; every third is coloured."""
    rng = np.random.default_rng([seed, q])
    for i in range(count):
        n = int(rng.integers(1, max_length + 1))
        code = SHAPES[rng.integers(len(SHAPES))](rng, q, n, int(rng.integers(n + 1)))
        colors = rng.choice([-5, 0, 0, 0, 7], code.n).tolist() if i % 3 == 2 else None
        yield eq.LinearCode(code.matrix, q, colors=colors)


def glued(rng, *codes):
    """Their direct sum and one random word."""
    parts = direct_sum(*codes)
    return eq.LinearCode([*parts.matrix, rng.integers(parts.q, size=parts.n)], parts.q)


def circulant_graph_cuts(q, vertices, steps):
    """It has very light words whatever the field."""
    rows = np.zeros((vertices, vertices * len(steps)), int)
    for edge, (v, step) in enumerate(itertools.product(range(vertices), steps)):
        rows[[v, (v + step) % vertices], edge] = 1, GF(q).neg[1]
    return eq.LinearCode(rows, q)
