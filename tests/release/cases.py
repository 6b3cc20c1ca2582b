"""The objects whose keys `record.py` pins. The tests read them from the fixtures and never run this file."""

import numpy as np

import equicode as eq

import designs
import families


def spread_of_codes():
    """Something for each reduction and each invariant of linear codes."""
    sizes = [
        (2, 9, 4),
        (2, 20, 10),
        (2, 40, 20),
        (2, 90, 24),
        (2, 300, 6),
        (2, 30, 24),
        (3, 16, 7),
        (3, 30, 14),
    ]
    sizes += [
        (4, 12, 5),
        (4, 700, 6),
        (5, 10, 5),
        (8, 9, 4),
        (9, 15, 3),
        (16, 14, 7),
        (27, 8, 3),
        (31, 200, 4),
    ]
    sizes += [(32, 10, 3), (61, 16, 8), (251, 20, 2), (256, 9, 4)]
    for q, n, k in sizes:
        for i, code in enumerate(eq.random_codes(q, n, k, count=2, seed=1)):
            yield f"random {q} {n} {k} {i}", code
    for q, n, k, size in [(2, 42, 14, 7), (3, 20, 5, 5), (9, 15, 3, 3)]:
        yield f"quasi-cyclic {q}", next(eq.random_codes(q, n, k, seed=1, quasi_cyclic=size))
    chiral, long = next(eq.random_codes(8, 9, 3, seed=2)), next(eq.random_codes(2, 100, 13, seed=1))
    unglued = families.direct_sum(families.reed_muller(2, 5), long)
    yield "glued", eq.LinearCode([*unglued.rows, *next(eq.random_codes(2, 132, 1, seed=1)).rows])
    yield "sum", families.direct_sum(chiral, families.conjugate(chiral), chiral.dual())
    yield "coloured", eq.LinearCode(families.golay24().rows, colors=[i % 5 - 1 for i in range(24)])
    yield "golay24", families.golay24()
    yield "golay12", families.golay12()
    yield "hexacode", families.hexacode()
    yield "reed-muller", families.reed_muller(2, 6)
    yield "reed-solomon", families.reed_solomon(16, 4)
    yield "simplex", families.simplex(4, 3)
    for q, n, k in [
        (2, 120, 40),
        (2, 300, 150),
        (3, 90, 45),
        (4, 60, 16),
        (5, 30, 15),
        (8, 100, 9),
        (23, 20, 10),
    ]:
        for i, code in enumerate(eq.random_codes(q, n, k, count=3, seed=3)):
            yield f"large {q} {n} {k} {i}", code
    for m in (7, 9):
        yield f"cubes {m}", families.power_function(m, 3)
    yield "kasami", families.power_function(7, 13)
    yield "cube with trace", families.function_code(families.cube_with_trace(7))
    yield "long reed-solomon", families.reed_solomon(31, 9).punctured([0, 5, 31])
    yield "plane", families.plane_code(8)
    yield "elliptic", families.elliptic(31, 12)
    yield "twisted", families.twisted_reed_solomon(31, 12)
    yield "ternary reed-muller", eq.reed_muller_code(3, 3, 4)
    yield "symmetry code", families.symmetry_code(11)
    yield "toric", families.toric_checks(8)
    yield "cuts", families.circulant_graph_cuts(2, 40, [1, 2, 3]).dual()
    yield "zero", eq.LinearCode([], 5, n=4)
    for q, n in [(7, 32), (8, 36)]:
        yield f"light checks {q} {n}", some_light_checks(q, n).dual()
    yield "wide colours", eq.LinearCode(families.hexacode().rows, 4, colors=[2**40, -(2**40), 0, 0, 300, 300])
    yield "repeated columns", eq.LinearCode(np.repeat(rows(4, 3, 7), [1, 2, 3, 1, 2, 200, 1], axis=1), 4)
    yield "repeated in the dual", eq.LinearCode(np.repeat(rows(3, 4, 9), 3, axis=1), 3).dual()
    yield "whole space", eq.LinearCode(np.eye(5, dtype=int), 9)


def rows(q, height, n, seed=1):
    return next(eq.random_codes(q, n, height, seed=seed)).matrix.astype(int)


def steiner_triple_system():
    """The cyclic one on 19 points."""
    bases = [(0, 1, 4), (0, 2, 9), (0, 5, 11)]
    return eq.Design.from_blocks(
        [[(x + shift) % 19 for x in base] for base in bases for shift in range(19)], 19
    )


def spread_of_objects():
    """Something for each reduction and each invariant."""
    square = rows(2, 40, 80)[:, 40:]
    graph = eq.Graph(square & square.T, colors=[i % 3 for i in range(40)])
    yield "graph", graph, {}
    yield "digraph", eq.Digraph(square), {}
    yield (
        "twins and components",
        eq.Graph.from_edges([(0, 1), (0, 2), (3, 4), (5, 6), (6, 7), (7, 8)], 11),
        {},
    )
    yield "strongly regular", designs.paley_graph(49), {}
    yield "matrix", eq.Matrix(rows(5, 6, 12), row_colors=[0, 0, 1, 1, 1, -4]), {}
    yield "large entries", eq.Matrix(rows(251, 20, 40) * 7 - 300), {}
    yield "plane", designs.projective_plane(5), {}
    yield "triple system", steiner_triple_system(), {}
    yield "hadamard", designs.paley_matrix(43), {}
    yield "signs", eq.SignMatrix(rows(2, 7, 30)), {}
    yield "nonlinear", designs.nordstrom_robinson_code(), {}
    yield "z4", eq.Z4Code(rows(4, 6, 14)), {}
    yield "octacode", designs.octacode(), {}
    yield "css", designs.toric_code(4), {}
    for equivalence in ("clifford", "permutation"):
        yield (
            f"stabilizer, {equivalence}",
            designs.graph_state(designs.paley_graph(13)),
            {"equivalence": equivalence},
        )
    yield "points", eq.PointMultiset(rows(9, 3, 12).T, 9), {}
    for equivalence in ("ccz", "ea"):
        yield f"cube, {equivalence}", designs.power_function(6, 3), {"equivalence": equivalence}
        yield f"kasami, {equivalence}", designs.power_function(7, 13), {"equivalence": equivalence}
        yield (
            f"wide, {equivalence}",
            eq.VectorialFunction(rows(251, 1, 16)[0] ** 2),
            {"equivalence": equivalence},
        )
    for q, n, k in [(2, 20, 10), (3, 12, 5), (4, 10, 3), (8, 7, 2), (16, 9, 5)]:
        yield f"by matrix {q} {n} {k}", eq.LinearCode(rows(q, k, n), q), {"method": "matrix"}
    yield "by matrix, golay12", families.golay12(), {"method": "matrix"}
    yield from further_objects()


def further_objects():
    """The colours, sizes and shapes that choose another tag or another path through the core."""
    colors = [-7, 2**40, 0, 0, 300, 0, 0, 0]
    for i, thing in enumerate(designs.one_of_each_kind()):
        yield f"small {thing.kind} {i}", thing, {}
    yield "dense graph with loops", eq.Graph(np.array(designs.paley_graph(13).rows) == 0), {}
    yield "coloured digraph", eq.Digraph(rows(2, 8, 16)[:, 8:], colors=colors), {}
    yield "tournament", eq.Digraph(np.array(designs.paley_matrix(19).rows)[1:, 1:] == 1), {}
    yield "joined cliques", eq.Graph(np.kron(designs.paley_graph(9).rows, np.ones((3, 3), int))), {}
    yield (
        "closed twins",
        eq.Graph(np.kron(np.eye(5) + designs.paley_graph(5).rows, np.ones((2, 2))) - np.eye(10) > 0),
        {},
    )
    yield "many values", eq.Matrix(rows(31, 8, 20)), {}
    yield "two layers", eq.Matrix(rows(251, 20, 40) * 251 + rows(251, 20, 40, seed=2)), {}
    yield "256 values", eq.Matrix(np.arange(256).reshape(16, 16) - 9), {}
    yield "extreme entries", eq.Matrix([[2**63 - 1, -(2**63)], [0, 1]], colors=[3, -3], row_colors=[1, 1]), {}
    yield "tall", eq.Matrix(rows(2, 6, 70).T), {}
    yield "coloured design", eq.Design(rows(2, 5, 8), colors=colors, row_colors=[4, 4, -1, 0, 0]), {}
    for q in (3, 4, 7, 8, 9):
        yield f"plane {q}", designs.projective_plane(q), {}
    yield "hall plane", eq.Design(families.hall_plane(3)), {}
    for q in (11, 19, 23, 27):
        yield f"paley design {q}", eq.Design(np.array(designs.paley_matrix(q).rows)[1:, 1:] == 1), {}
        yield f"paley 3-design {q}", three_design(designs.paley_matrix(q)), {}
        doubled = eq.HadamardMatrix(np.kron([[1, 1], [1, -1]], designs.paley_matrix(q).rows))
        yield f"doubled hadamard {q}", doubled, {}
    yield "sylvester", designs.sylvester_matrix(5), {}
    yield "coloured hadamard", eq.HadamardMatrix(designs.sylvester_matrix(3).rows, colors=colors), {}
    yield "proportional signs", eq.SignMatrix(np.kron([[1, -1], [1, -1]], 1 - 2 * rows(2, 5, 9))), {}
    yield "coloured nonlinear", eq.NonlinearCode(rows(5, 7, 8), 200, colors=colors), {}
    yield "coloured z4", eq.Z4Code(designs.octacode().rows, colors=colors), {}
    yield "lifted golay", designs.lifted_golay_code(), {}
    yield "z4 with torsion", eq.Z4Code(np.r_[rows(4, 3, 16), 2 * rows(2, 5, 16)]), {}
    yield "z4 with repeats", eq.Z4Code(np.kron(rows(4, 3, 6), [1, 3, 1]) % 4), {}
    yield "long z4", eq.Z4Code(rows(4, 12, 40)), {}
    yield "shor", designs.shor_code(4), {}
    unspanned = families.direct_sum(families.reed_muller(1, 4), eq.LinearCode(rows(2, 22, 46)))
    yield "css with one side", eq.CSSCode(unspanned.rows, [], n=unspanned.n), {}
    heavy = np.c_[np.kron(np.eye(20, dtype=int), [1, 1]), np.zeros((20, 44), int)]
    yield "slow css whose light words do not span", eq.CSSCode(np.r_[heavy, [[1, 0] * 20 + [1] * 44]], []), {}
    state = designs.graph_state(
        eq.Graph(np.roll(np.eye(8, dtype=int), 1, 0) + np.roll(np.eye(8, dtype=int), -1, 0))
    )
    for equivalence in ("clifford", "permutation"):
        options = {"equivalence": equivalence}
        yield f"coloured stabilizer, {equivalence}", eq.StabilizerCode(state.rows, colors=colors), options
        yield f"toric stabilizer, {equivalence}", designs.as_stabilizer(designs.toric_code(3)), options
    for equivalence in ("ccz", "ea"):
        options = {"equivalence": equivalence}
        yield f"inverse, {equivalence}", designs.power_function(6, 62), options
        yield f"welch, {equivalence}", designs.power_function(5, 7), options
        yield f"boolean, {equivalence}", eq.VectorialFunction(rows(2, 1, 64)[0], 1), options
        yield f"affine, {equivalence}", eq.VectorialFunction([5, 4, 7, 6], 20), options
    points = rows(4, 3, 6).T
    repeated = np.c_[np.r_[points, points[:2]], np.zeros(8, int)]
    for equivalence in ("semilinear", "linear"):
        for method in ("direct", "matrix"):
            options = {"equivalence": equivalence, "method": method}
            yield f"repeated points, {equivalence}, {method}", eq.PointMultiset(repeated, 4), options
            yield (
                f"coloured points, {equivalence}, {method}",
                eq.PointMultiset(repeated, 4, colors=colors),
                options,
            )
    for equivalence in ("semilinear", "linear", "permutation"):
        options = {"equivalence": equivalence, "method": "matrix"}
        for q in (2, 3, 4, 9):
            yield (
                f"coloured by matrix {q}, {equivalence}",
                eq.LinearCode(rows(q, 3, 8), q, colors=colors),
                options,
            )
        yield f"high rate by matrix, {equivalence}", eq.LinearCode(rows(4, 7, 10), 4), options
        yield f"zero by matrix, {equivalence}", eq.LinearCode([], 4, n=3), options


def three_design(hadamard):
    signs = np.array(hadamard.rows)[1:]
    return eq.Design(np.r_[signs == 1, signs == -1].T)


def some_light_checks(q, n):
    """A random check matrix in which a third of the rows have weight 7, too much for dependent sets."""
    rng, height = np.random.default_rng(1), n // 2 + 1
    weights = [7 if i % 3 == 0 else n for i in range(height)]
    return eq.LinearCode([(rng.permutation(n) < w) * rng.integers(1, q, n) for w in weights], q)


def cases():
    """A name, an object, and the arguments of each call of `canonical_form` on it."""
    for name, code in spread_of_codes():
        yield name, code, [{"equivalence": e} for e in ("semilinear", "linear", "permutation")]
    for name, thing, options in spread_of_objects():
        yield name, thing, [options]
