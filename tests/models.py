"""Each kind other than linear codes, straight from its definition: what an object is, and what a map does.

Maps are the dictionaries of the JSON output. Nothing here uses the package but to hold rows.
"""

import itertools
from collections import Counter
from functools import cache, reduce
from operator import xor

import numpy as np

import equicode as eq

from oracle import GF


def moved(items, places):
    return None if items is None else [item for _, item in sorted(zip(places, items, strict=True))]


def colors_of(thing, key="colors", count=None):
    return tuple(getattr(thing, key) or [0] * (thing.n if count is None else count))


def span(rows, n, modulus=2):
    words = {(0,) * n}
    for row in rows:
        multiples = [[c * x for x in row] for c in range(modulus)]
        words = {
            tuple((a + b) % modulus for a, b in zip(w, m, strict=True)) for w in words for m in multiples
        }
    return frozenset(words)


def normalized_point(gf, point):
    return tuple(gf.mul[gf.inv[next(filter(None, point))], list(point)].tolist())


def meaning(thing):
    """Equal exactly for objects that are the same. It lists all words, so it is for tiny objects only."""
    match thing.kind:
        case "graph" | "digraph":
            return thing.rows, colors_of(thing)
        case "matrix" | "signs" | "hadamard":
            return thing.rows, colors_of(thing), colors_of(thing, "row_colors", len(thing.rows))
        case "design":
            blocks = sorted(zip(colors_of(thing), zip(*thing.rows, strict=True), strict=True))
            return tuple(blocks), colors_of(thing, "row_colors", len(thing.rows))
        case "nonlinear":
            return frozenset(thing.rows), colors_of(thing)
        case "z4":
            return span(thing.rows, thing.n, 4), colors_of(thing)
        case "css":
            return span(thing.x, thing.n), span(thing.z, thing.n), colors_of(thing)
        case "stabilizer":
            return span(thing.rows, 2 * thing.n), colors_of(thing)
        case "points":
            points = (normalized_point(GF(thing.q), point) for point in thing.rows)
            return frozenset(Counter(zip(colors_of(thing), points, strict=True)).items())
    return thing.table, thing.m


def image(thing, g):
    """None if an affine map does not send the graph of a function to a graph."""
    if thing.kind == "points":
        gf = GF(thing.q)
        rows = gf.matmul(gf.power(np.array(thing.rows), gf.p ** g["frobenius"]), np.array(g["matrix"]).T)
        return eq.PointMultiset(rows, thing.q, colors=thing.colors)
    if thing.kind == "function":
        size = len(thing.table)
        graph = [x + size * y for x, y in enumerate(thing.table)]
        images = [
            reduce(xor, (c for i, c in enumerate(g["columns"]) if z >> i & 1), g["constant"]) for z in graph
        ]
        table = {z % size: z // size for z in images}
        return eq.VectorialFunction([table[x] for x in range(size)], thing.m) if len(table) == size else None
    places = g["permutation"]
    if thing.kind == "design":
        return eq.Design(
            moved(thing.rows, places), colors=thing.colors, row_colors=moved(thing.row_colors, places)
        )
    keys = {"n": thing.n, "colors": moved(thing.colors, places)}
    if thing.kind == "css":
        return eq.CSSCode(*([moved(row, places) for row in side] for side in (thing.x, thing.z)), **keys)
    rows = thing.rows
    if thing.kind == "stabilizer":
        rows, keys["q"] = [[x + 2 * z for x, z in zip(r, r[thing.n :], strict=False)] for r in rows], 4
    if thing.kind == "nonlinear":
        keys["q"] = thing.q
    if "symbols" in g:
        rows = [[g["symbols"][i][x] for i, x in enumerate(row)] for row in rows]
    if "signs" in g:
        rows = [[sign * x for sign, x in zip(g["signs"], row, strict=True)] for row in rows]
    if "row_signs" in g:
        rows = [[sign * x for x in row] for sign, row in zip(g["row_signs"], rows, strict=True)]
    rows = [moved(row, places) for row in rows]
    if "row_permutation" in g:
        rows, keys["row_colors"] = (moved(items, g["row_permutation"]) for items in (rows, thing.row_colors))
    return type(thing)(moved(rows, places) if "graph" in thing.kind else rows, **keys)


def _parts(thing, equivalence):
    """The keys of a map that permutes, each with the size and the choices of one of its entries."""
    height = len(getattr(thing, "rows", ()))
    parts = {"permutation": (height if thing.kind == "design" else thing.n, None)}
    if thing.kind in ("matrix", "signs", "hadamard"):
        parts["row_permutation"] = height, None
    if thing.kind in ("signs", "hadamard", "z4"):
        parts["signs"] = thing.n, [1, -1]
    if thing.kind in ("signs", "hadamard"):
        parts["row_signs"] = height, [1, -1]
    if thing.kind == "nonlinear":
        parts["symbols"] = thing.n, list(map(list, itertools.permutations(range(thing.q))))
    if thing.kind == "stabilizer":
        gates = [[0, *gate] for gate in itertools.permutations((1, 2, 3))]
        parts["symbols"] = thing.n, gates[:1] if equivalence == "permutation" else gates
    return parts


@cache
def invertible_matrices(q, k):
    matrices = (np.reshape(entries, (k, k)) for entries in itertools.product(range(q), repeat=k * k))
    return [matrix for matrix in matrices if len(GF(q).echelon(matrix)) == k]


def _affine(matrix, constant):
    return {"columns": (2 ** np.arange(len(matrix)) @ matrix).tolist(), "constant": int(constant)}


def all_maps(thing, equivalence):
    if thing.kind == "points":
        exponents = range(1 if equivalence == "linear" else GF(thing.q).degree)
        matrices = [m.tolist() for m in invertible_matrices(thing.q, thing.k) if m[m != 0][0] == 1]
        return [{"matrix": matrix, "frobenius": e} for matrix in matrices for e in exponents]
    if thing.kind == "function":
        size, n = thing.n + thing.m, thing.n
        matrices = [m for m in invertible_matrices(2, size) if equivalence != "ea" or not m[:n, n:].any()]
        return [_affine(matrix, constant) for matrix in matrices for constant in range(2**size)]
    parts = _parts(thing, equivalence)
    choices = [
        itertools.permutations(range(size)) if entries is None else itertools.product(entries, repeat=size)
        for size, entries in parts.values()
    ]
    return [dict(zip(parts, map(list, values), strict=True)) for values in itertools.product(*choices)]


def _random_invertible(q, k, rng):
    while len(GF(q).echelon(matrix := rng.integers(q, size=(k, k)))) < k:
        pass
    return matrix


def random_map(thing, equivalence, rng):
    """For a function, always one of EA equivalence."""
    if thing.kind == "points":
        exponent = 0 if equivalence == "linear" else int(rng.integers(GF(thing.q).degree))
        return {"matrix": _random_invertible(thing.q, thing.k, rng).tolist(), "frobenius": exponent}
    if thing.kind == "function":
        n, m = thing.n, thing.m
        top = [_random_invertible(2, n, rng), np.zeros((n, m), int)]
        matrix = np.block([top, [rng.integers(2, size=(m, n)), _random_invertible(2, m, rng)]])
        return _affine(matrix, rng.integers(2 ** (n + m)))
    if thing.kind == "nonlinear":
        symbols = [rng.permutation(thing.q).tolist() for _ in range(thing.n)]
        return {"permutation": rng.permutation(thing.n).tolist(), "symbols": symbols}
    return {
        key: rng.permutation(size).tolist()
        if of is None
        else [of[i] for i in rng.integers(len(of), size=size)]
        for key, (size, of) in _parts(thing, equivalence).items()
    }


def scramble(thing, rng, equivalence="semilinear"):
    """An equivalent object, written down in another way too where there is one."""
    thing = image(thing, random_map(thing, equivalence, rng))

    def mixed(rows, modulus=2):
        if not rows:
            return rows
        lower = np.tril(rng.integers(modulus, size=(len(rows) + 1, len(rows))), -1)
        return rng.permutation((lower + np.eye(*lower.shape, dtype=int)) @ np.array(rows) % modulus)

    keys = {"n": thing.n, "colors": thing.colors} if thing.kind != "function" else {}
    match thing.kind:
        case "css":
            return eq.CSSCode(mixed(thing.x), mixed(thing.z), **keys)
        case "stabilizer" | "z4":
            return type(thing)(mixed(thing.rows, 4 if thing.kind == "z4" else 2), **keys)
        case "nonlinear":
            return eq.NonlinearCode(moved(thing.rows, rng.permutation(len(thing.rows))), thing.q, **keys)
        case "design":
            places = rng.permutation(thing.n)
            rows = [moved(row, places) for row in thing.rows]
            return eq.Design(rows, colors=moved(thing.colors, places), row_colors=thing.row_colors)
        case "points":
            places = rng.permutation(thing.n)
            rows = GF(thing.q).mul[rng.integers(1, thing.q, (thing.n, 1)), np.array(thing.rows)]
            return eq.PointMultiset(moved(rows.tolist(), places), thing.q, colors=moved(thing.colors, places))
    return thing


def written(thing):
    """All that a file would show of it."""
    return [getattr(thing, key, None) for key in ("kind", "rows", "x", "z", "table", "colors", "row_colors")]


def closure(generators):
    """All products of at least one of these maps of the package."""
    found = set(generators)
    frontier = list(found)
    while frontier:
        frontier = [h for h in {g @ f for g in generators for f in frontier} if h not in found]
        found.update(frontier)
    return found
