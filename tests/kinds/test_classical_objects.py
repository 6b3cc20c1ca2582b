"""Group orders from formulas, the literature and nauty, and invariance under scrambling."""

import itertools
import math
import re
import shutil
import subprocess

import networkx as nx
import numpy as np
import pytest

import equicode as eq

import designs
import families
import models
import oracle

factorial = math.factorial


def general_linear(n, q=2):
    return math.prod(q**n - q**i for i in range(n))


def graph(made):
    return lambda: eq.Graph(made)


PETERSEN = nx.petersen_graph()
KNOWN = {
    "no vertices": (lambda: eq.Graph([]), 1),
    "Petersen graph": (graph(PETERSEN), 120),
    "three Petersen graphs": (graph(nx.disjoint_union_all([PETERSEN] * 3)), 120**3 * 6),
    "their complement": (graph(nx.complement(nx.disjoint_union_all([PETERSEN] * 3))), 120**3 * 6),
    "Hoffman-Singleton graph": (graph(nx.hoffman_singleton_graph()), 252000),
    "cycle": (graph(nx.cycle_graph(130)), 260),
    "directed cycle": (lambda: eq.Digraph(nx.cycle_graph(70, nx.DiGraph)), 70),
    "cube": (graph(nx.hypercube_graph(7)), 2**7 * factorial(7)),
    "binary tree": (graph(nx.balanced_tree(2, 5)), 2**31),
    "complete multipartite": (graph(nx.complete_multipartite_graph(3, 3, 3, 40)), 6**4 * factorial(40)),
    "Paley graph": (lambda: designs.paley_graph(81), 81 * 40 * 4),
    "identity matrix": (lambda: eq.Matrix(np.eye(70, dtype=int)), factorial(70)),
    "constant matrix": (lambda: eq.Matrix([[9] * 5] * 4), 120 * 24),
    "addition table": (lambda: eq.Matrix(np.add.outer(range(300), range(300)) % 300 - 7), 300),
    "plane of order 4": (lambda: designs.projective_plane(4), 120960),
    "plane of order 9": (lambda: designs.projective_plane(9), general_linear(3, 9) // 8 * 2),
    "Hadamard matrix of order 1": (lambda: designs.sylvester_matrix(0), 2),
    "Sylvester matrix": (lambda: designs.sylvester_matrix(6), 2**13 * general_linear(6)),
    "Paley matrix of order 12": (lambda: designs.paley_matrix(11), 2 * 95040),
    "Paley matrix of order 68": (lambda: designs.paley_matrix(67), 67**3 - 67),
    "all ones as signs": (lambda: eq.SignMatrix([[1] * 5] * 4), 2 * 120 * 24),
    "Nordstrom-Robinson code": (designs.nordstrom_robinson_code, 256 * 16 * factorial(7) // 2),
    "hexacode as a set": (lambda: eq.NonlinearCode(oracle.words(families.hexacode()), 4), 64 * 2160),
    "octacode": (designs.octacode, 2688),
    "lifted Golay code": (designs.lifted_golay_code, 12144),
    "all of Z4^9": (lambda: eq.Z4Code(np.eye(9, dtype=int)), 2**9 * factorial(9)),
    "toric code": (lambda: designs.toric_code(3), 72),
    "larger toric code": (lambda: designs.toric_code(6), 8 * 36),
    "Shor code": (lambda: designs.shor_code(5), 120**6),
    "five-qubit code": (lambda: eq.StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]), 360),
    # Its words never span it. Each qubit can exchange X and Y, an even number at a time.
    "GHZ state": (lambda: designs.graph_state(eq.Graph(nx.star_graph(29))), 2**29 * factorial(30)),
    "hyperoval": (lambda: eq.PointMultiset.from_code(families.hexacode()), 720),
    "conic": (lambda: eq.PointMultiset.from_code(families.reed_solomon(9, 3)), 2 * (9**3 - 9)),
    "one point of a solid": (lambda: eq.PointMultiset([[0, 1, 2, 0]], 3), general_linear(4, 3) // 80),
    "cube function": (lambda: designs.power_function(6, 3), 64 * 63 * 6),
    "cube function on 7 bits": (lambda: designs.power_function(7, 3), 128 * 127 * 7),
    "inversion": (lambda: designs.power_function(8, 254), 2 * 255 * 8),
    "identity function": (lambda: eq.VectorialFunction(range(16)), 16 * general_linear(4) ** 2 * 2**16),
}


def assert_invariant(thing, equivalence="semilinear", seed=0):
    """A scrambled copy has the same form, and every map does what it claims by the model's arithmetic."""
    other = models.scramble(thing, np.random.default_rng(seed), equivalence)
    form, other_form = eq.canonical_forms([thing, other], equivalence, jobs=1)
    assert (form.key, form.order) == (other_form.key, other_form.order)
    assert models.written(form.object) == models.written(other_form.object)
    assert models.image(other, other_form.map.to_dict()) == form.object
    assert models.image(thing, eq.find_equivalence(thing, other, equivalence).to_dict()) == other
    assert all(models.image(other, g.to_dict()) == other for g in other_form.group.generators[:3])
    return form


@pytest.mark.parametrize(("make", "order"), KNOWN.values(), ids=KNOWN)
def test_known_orders(make, order):
    assert assert_invariant(make()).order == order


def test_ea_equivalence_loses_the_inverse():
    inversion, cube = designs.power_function(6, 62), designs.power_function(5, 3)
    assert assert_invariant(inversion, "ea").order == 63 * 6
    cube_root = eq.VectorialFunction(np.argsort(cube.table))
    assert eq.find_equivalence(cube, cube_root, "ea") is None
    assert models.image(cube, eq.find_equivalence(cube, cube_root, "ccz").to_dict()) == cube_root
    assert eq.canonical_form(cube).object == eq.canonical_form(cube_root).object


@pytest.mark.parametrize(("n", "count"), [(4, 6), (5, 11), (6, 26), (7, 59)])
def test_self_dual_additive_codes(n, count):
    """Every one is equivalent to the code of a graph. The counts are Danielsen and Parker's."""
    states = (designs.graph_state(eq.Graph(made)) for made in nx.graph_atlas_g() if len(made) == n)
    sizes = [6**n * factorial(n) // found.order for found in eq.sift(states)]
    assert (len(sizes), sum(sizes)) == (count, math.prod(2**i + 1 for i in range(1, n + 1)))


@pytest.mark.parametrize(("torsion", "free"), [("residue", 4), ("dual", 3)])
def test_all_lifts_of_the_simplex_code_to_z4(torsion, free):
    """The signed permutations that fix the residue code permute its lifts."""
    simplex = families.simplex(2, 3)
    larger = (simplex if torsion == "residue" else simplex.dual()).reduced().matrix
    unpivoted = np.delete(np.eye(7, dtype=int), larger.argmax(1), 0)
    carries = (np.reshape(bits, (3, free)) @ unpivoted for bits in np.ndindex(*[2] * 3 * free))
    lifts = (eq.Z4Code(np.r_[simplex.matrix + 2 * carry, 2 * larger]) for carry in carries)
    assert {len(found.members) * found.order for found in eq.sift(lifts, members=True)} == {2**7 * 168}


@pytest.mark.parametrize("k", [3, 9])
def test_a_long_z4_code(k):
    rows = np.random.default_rng(0).integers(4, size=(k, 40))
    assert assert_invariant(eq.Z4Code(np.c_[rows, -rows])).order % 2**41 == 0


def test_a_z4_code_whose_residue_code_tells_little():
    rng = np.random.default_rng(0)
    rows = np.tile(rng.integers(2, size=(10, 30)), 4) + 2 * rng.integers(2, size=(10, 120))
    assert assert_invariant(eq.Z4Code(rows)).order % 2 == 0


def test_steiner_triple_systems_on_13_points():
    """One is cyclic, and the other is what switching a Pasch configuration makes of it."""
    blocks = {
        frozenset((x + shift) % 13 for x in base) for base in [(0, 1, 4), (0, 2, 7)] for shift in range(13)
    }
    pasch = next(
        four
        for four in itertools.combinations(sorted(blocks, key=sorted), 4)
        if len(frozenset().union(*four)) == 6
    )
    switched = blocks.difference(pasch) | {frozenset().union(*pasch) - block for block in pasch}
    assert [assert_invariant(eq.Design.from_blocks(system, 13)).order for system in (blocks, switched)] == [
        39,
        6,
    ]


def code_of_function(function, equivalence):
    """Edel and Pott's codes, whose equivalence is that of the functions."""
    n, m = function.n, function.m
    columns = [x | y << n | 1 << n + m for x, y in enumerate(function.table)]
    outputs = [y << n for y in range(1, 2**m)] if equivalence == "ea" else []
    rows = np.array(columns + outputs) >> np.arange(n + m + 1)[:, None] & 1
    return eq.LinearCode(rows, colors=[0] * len(columns) + [1] * len(outputs))


@pytest.mark.parametrize("equivalence", ["ccz", "ea"])
@pytest.mark.parametrize(("n", "m"), [(3, 1), (3, 2), (4, 1), (3, 3), (3, 6), (4, 7)])
def test_functions_against_their_codes(n, m, equivalence):
    rng = np.random.default_rng(n + m)
    functions = [eq.VectorialFunction(rng.integers(2**m, size=2**n), m) for _ in range(40)]
    codes = [code_of_function(function, equivalence) for function in functions]
    ours, theirs = (list(eq.sift(*job, members=True)) for job in [(functions, equivalence), (codes,)])
    assert [found.members for found in ours] == [found.members for found in theirs]
    for found, reference in zip(ours, theirs, strict=True):
        if reference.object.k == n + m + 1:
            assert found.order == reference.order


def few(rng, *shape, values=2):
    """Mostly zeros, which leaves room for repeats and symmetry."""
    return rng.integers(values, size=shape) * (rng.random(shape) < rng.choice([0.1, 0.3, 1]))


def random_css(rng, n):
    x = eq.LinearCode(few(rng, n // 3, n), n=n)
    others = x.dual().matrix
    return eq.CSSCode(x, few(rng, n // 2, len(others)) @ others % 2, colors=few(rng, n))


def random_graph(rng, n):
    upper = np.triu(few(rng, n, n))
    return eq.Graph(upper | upper.T, colors=few(rng, n))


def random_stabilizer(rng, n):
    rows = designs.graph_state(random_graph(rng, n)).rows
    return eq.StabilizerCode(rows[: rng.integers(n + 1)], n=n, colors=few(rng, n))


def random_points(rng, n):
    q = rng.choice([2, 3, 4, 8, 9])
    rows = few(rng, n, 4, values=q)
    rows[~rows.any(1), 0] = 1
    return eq.PointMultiset(rows, q, colors=few(rng, n))


RANDOM = {
    "graph": random_graph,
    "digraph": lambda rng, n: eq.Digraph(few(rng, n, n), colors=few(rng, n)),
    "matrix": lambda rng, n: eq.Matrix(
        few(rng, 9, n, values=rng.choice([2, 5, 40, 999])), row_colors=few(rng, 9)
    ),
    "design": lambda rng, n: eq.Design(few(rng, n, 12), colors=few(rng, 12), row_colors=few(rng, n)),
    "signs": lambda rng, n: eq.SignMatrix(few(rng, n, 7), colors=few(rng, 7), row_colors=few(rng, n)),
    "nonlinear": lambda rng, n: eq.NonlinearCode(few(rng, 8, n, values=6), 6, colors=few(rng, n)),
    "z4": lambda rng, n: eq.Z4Code(few(rng, rng.integers(1, n + 1), n, values=4), colors=few(rng, n)),
    "css": random_css,
    "stabilizer": random_stabilizer,
    "points": random_points,
    "function": lambda rng, n: eq.VectorialFunction(
        few(rng, 2 ** (2 + n % 4), values=2 ** (n // 2 + 1)), n // 2 + 1
    ),
}


@pytest.mark.parametrize("rounds", [12, pytest.param(600, marks=pytest.mark.slow)])
@pytest.mark.parametrize("kind", RANDOM)
def test_scrambled_random_objects(kind, rounds):
    rng = np.random.default_rng(rounds)
    others = {"function": "ea", "points": "linear", "stabilizer": "permutation"}
    for seed in range(rounds):
        equivalence = others.get(kind, "semilinear") if seed % 2 else "semilinear"
        assert_invariant(RANDOM[kind](rng, int(rng.integers(3, 20))), equivalence, seed)


def nauty(tool, *arguments, text=None):
    program = shutil.which(f"nauty-{tool}") or shutil.which(tool)
    if program is None:
        pytest.skip("nauty is not installed")
    return subprocess.run(
        [program, *arguments], input=text, capture_output=True, text=True, check=True
    ).stdout


@pytest.mark.parametrize(
    "commands",
    [
        [("geng", "-q", "7")],
        [("geng", "-q", "-d3", "-D3", "12")],
        [("gentreeg", "-q", "12")],
        [("geng", "-q", "4"), ("directg", "-q")],
        pytest.param([("geng", "-q", "8")], marks=pytest.mark.slow),
        pytest.param([("geng", "-q", "-d4", "-D4", "13")], marks=pytest.mark.slow),
    ],
    ids=lambda commands: " ".join(word for command in commands for word in command),
)
def test_graphs_against_nauty(commands, tmp_path):
    text = None
    for command in commands:
        text = nauty(*command, text=text)
    (tmp_path / "both").write_text(text + nauty("ranlabg", "-q", "-S1", text=text))
    listing = nauty("countg", "-q", "-V", "--ao", text=text)
    classes = list(eq.sift(eq.read(tmp_path / "both"), members=True))
    assert [found.members for found in classes] == [(i, i + len(classes)) for i in range(text.count("\n"))]
    theirs = re.findall(r"groupsize=(\d+); orbits=(\d+)", listing)
    assert [(str(found.order), str(len(found.group.orbits))) for found in classes] == theirs
