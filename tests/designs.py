"""Classical objects of the kinds other than linear codes."""

import itertools

import numpy as np

import equicode as eq

import families
from oracle import GF


def projective_plane(q):
    points = families.simplex(q, 3).matrix.astype(int)
    return eq.Design(GF(q).matmul(points.T, points) == 0)


def _characters(q):
    """Of the differences of field elements: 1 for a square, -1 for any other, and 0 for zero."""
    gf, elements = GF(q), np.arange(q)
    character = np.where(np.isin(elements, gf.mul[elements, elements]), 1, -1) * (elements != 0)
    return character[gf.add[elements[:, None], gf.neg]]


def paley_graph(q):
    return eq.Graph(_characters(q) == 1)


def paley_matrix(q):
    """Of order q + 1, for q = 3 modulo 4."""
    core = _characters(q) - np.eye(q, dtype=int)
    return eq.HadamardMatrix(np.pad(core, (1, 0), constant_values=1))


def sylvester_matrix(m):
    bits = np.arange(2**m)[:, None] >> np.arange(m) & 1
    return eq.HadamardMatrix(1 - 2 * (bits @ bits.T % 2))


def power_function(n, exponent):
    return eq.VectorialFunction(GF(2**n).power(np.arange(2**n), exponent))


def toric_code(size):
    shift, one = np.roll(np.eye(size, dtype=int), 1, 1) + np.eye(size, dtype=int), np.eye(size, dtype=int)
    across, down = np.kron(one, shift), np.kron(shift, one)
    return eq.CSSCode(np.c_[across, down], np.c_[down.T, across.T])


def shor_code(size):
    """`size` blocks of `size` qubits."""
    pairs = (np.eye(size, dtype=int) + np.eye(size, k=1, dtype=int))[:-1]
    return eq.CSSCode(np.kron(pairs, np.ones((1, size), int)), np.kron(np.eye(size, dtype=int), pairs))


def as_stabilizer(css):
    nothing = (0,) * css.n
    return eq.StabilizerCode([*(x + nothing for x in css.x), *(nothing + z for z in css.z)], n=css.n)


def graph_state(graph):
    return eq.StabilizerCode(np.c_[np.eye(graph.n, dtype=int), graph.rows])


def extended_cyclic_z4(n, polynomial):
    padded = np.pad(polynomial, (0, n - len(polynomial)))
    rows = np.array([np.roll(padded, i) for i in range(n - len(polynomial) + 1)])
    return eq.Z4Code(np.c_[rows, -rows.sum(1) % 4])


def octacode():
    return extended_cyclic_z4(7, [3, 1, 2, 1])


def lifted_golay_code():
    return extended_cyclic_z4(23, [3, 1, 0, 0, 2, 3, 3, 3, 0, 3, 2, 1])


def nordstrom_robinson_code():
    """The Gray image of the octacode."""
    messages = np.array(list(itertools.product(range(4), repeat=4)))
    words = messages @ np.array(octacode().rows) % 4
    return eq.NonlinearCode(np.c_[words // 2, (words + words // 2) % 2])


def one_of_each_kind():
    """Small, with names and colours where they can be."""
    return [
        eq.Matrix([[0, -3, 12], [2**40, 0, 0]], colors=[1, 1, -2], row_colors=[5, 0], name="m, colors 1"),
        eq.Matrix([[10], [200]]),
        eq.Matrix([], n=2),
        eq.Design.from_blocks([(0, 1), (1, 2), (0, 1), ()], 3, name="d"),
        eq.Graph.from_edges([(0, 1), (2, 2)], 4, colors=[0, 0, 1, 1]),
        eq.Graph([]),
        eq.Digraph.from_edges([(0, 1), (1, 2)], 3),
        eq.NonlinearCode([[0, 11, 3], [5, 5, 5]], 12),
        eq.HadamardMatrix(["++", "+-"], name="h"),
        eq.SignMatrix([[1, -1, -1]], row_colors=[3]),
        eq.PointMultiset([[1, 2], [0, 3], [0, 1]], 4, colors=[0, 1, 1]),
        eq.VectorialFunction([0, 1, 3, 6, 7, 4, 5, 2], name="f"),
        eq.VectorialFunction([0, 0, 0, 1], 1),
        eq.CSSCode([[1, 1, 1, 1]], [[1, 1, 0, 0], [0, 0, 1, 1]], colors=[1, 1, 0, 0]),
        eq.CSSCode([], [[1, 1]]),
        eq.StabilizerCode(["XYZ", "ZZI"], name="s"),
        eq.Z4Code([[1, 1, 3], [0, 2, 2]]),
    ]
