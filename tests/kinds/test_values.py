"""The objects and maps of the other kinds as values, and what they refuse."""

import pickle

import galois
import networkx as nx
import numpy as np
import pytest

import equicode as eq

import designs
import models

EACH = pytest.mark.parametrize("thing", designs.one_of_each_kind(), ids=repr)


@EACH
def test_objects_and_results_are_values(thing):
    form = eq.canonical_form(thing)
    (found,) = eq.sift([thing, form.object], members=True)
    for value in (thing, form, form.map, form.group, found):
        copy = pickle.loads(pickle.dumps(value))
        assert (copy, hash(copy)) == (value, hash(value))
    assert pickle.loads(pickle.dumps(form)).object == form.object == found.canonical
    assert (type(form.object), form.object.name) == (type(thing), None)
    with pytest.raises(AttributeError):
        thing.name = "other"


@pytest.mark.parametrize("thing", [t for t in designs.one_of_each_kind() if t.n], ids=repr)
def test_maps_compose_and_invert(thing):
    rng = np.random.default_rng(0)
    make = type(eq.canonical_form(thing).map)
    extra = {"q": thing.q} if thing.kind == "points" else {}
    for _ in range(5):
        g, h = (make(**models.random_map(thing, "semilinear", rng), **extra) for _ in range(2))
        assert g(thing) == models.image(thing, g.to_dict())
        assert (g @ h)(thing) == g(h(thing))
        assert g.inverse() @ g @ h == h
        assert eval(repr(g), vars(eq) | {make.__name__: make}) == g
    with pytest.raises(eq.InputError, match="does not act"):
        g(eq.Digraph([[0] * 7] * 7))


def test_kinds_share_a_stream_but_never_a_class():
    rows = [[1, 0], [0, 1]]
    kinds = [eq.LinearCode, eq.Matrix, eq.Design, eq.Graph, eq.Digraph, eq.NonlinearCode, eq.SignMatrix]
    things = [kind(rows) for kind in [*kinds, eq.PointMultiset, eq.Z4Code]] * 2
    for jobs in (1, 2):
        assert [found.members for found in eq.sift(things, members=True, jobs=jobs)] == [
            (i, i + 9) for i in range(9)
        ]
    assert len(set(things)) == 9
    with pytest.raises(eq.InputError, match="'matrix' and 'design' cannot be compared"):
        eq.find_equivalence(things[1], things[2])


def test_keys_tell_colourings_and_entries_apart():
    colorings = [None, [0, 0, 0, 1], [0, 0, 1, 1], [0, 1, 1, 1], [0, 0, 0, 2], [1, 1, 1, 1]]
    assert (
        eq.count_classes(eq.Graph(nx.complete_graph(4), colors=colors) for colors in colorings).classes == 6
    )
    assert eq.count_classes([eq.Graph([[0]]), eq.Graph([[0]], colors=[0])]).classes == 1
    assert (
        eq.count_classes(eq.Matrix([[a, b]]) for a, b in [(0, 1), (0, 2), (1, 1), (-1, 0), (0, 256)]).classes
        == 5
    )


def test_networkx_graphs_are_taken_as_they_are():
    path, other = nx.path_graph("abc"), nx.Graph([("y", "x"), ("y", "z")])
    assert eq.find_equivalence(path, other)(path) == eq.Graph(other)
    assert eq.automorphism_group(nx.path_graph(3, nx.DiGraph)).order == 1
    assert eq.canonical_form(path).source == eq.Graph.from_edges([(0, 1), (1, 2)], 3)
    with pytest.raises(eq.InputError, match="parallel edges"):
        eq.canonical_form(nx.MultiGraph([(0, 1), (1, 0)]))


@pytest.mark.parametrize(
    ("thing", "orbits", "row_orbits"),
    [
        (eq.Matrix([[1, 0, 1], [0, 2, 0], [1, 0, 1], [0, 0, 0]]), [(0, 2), (1,)], [(0, 2), (1,), (3,)]),
        (eq.Design.from_blocks([(0, 1), (1, 3)], 4), [(0, 3), (1,), (2,)], None),
        (eq.NonlinearCode([[0, 2, 1], [1, 2, 0]], 3), [(0, 2), (1,)], None),
        (eq.StabilizerCode(["XIZ"]), [(0, 2), (1,)], None),
        (eq.PointMultiset([[1, 0], [0, 1], [2, 0], [1, 1]], 3), [(0, 2), (1, 3)], None),
        (eq.VectorialFunction([0, 0, 0, 0, 0, 0, 0, 1]), [(0, 1, 2, 3, 4, 5, 6), (7,)], None),
    ],
    ids=lambda value: getattr(value, "kind", ""),
)
def test_orbits_are_in_the_objects_own_terms(thing, orbits, row_orbits):
    group = eq.automorphism_group(thing)
    assert (group.orbits, group.row_orbits) == (tuple(orbits), row_orbits and tuple(row_orbits))


REFUSED = {
    "rows 1 and 2 (from 0) have inner product 4": lambda: eq.HadamardMatrix(["++++", "+-+-", "+-+-", "+--+"]),
    "square, not 1 x 2": lambda: eq.HadamardMatrix(["+-"]),
    "entry (0, 1) is 0, which is not 1 or -1": lambda: eq.SignMatrix([[-1, 0]]),
    "X check 1 and Z check 0 (from 0) do not commute": lambda: eq.CSSCode([[1, 1], [1, 0]], [[1, 1]]),
    "on 2 qubits, but the Z checks on 1": lambda: eq.CSSCode([[1, 1]], [[0]]),
    "rows 0 and 2 (from 0) do not commute": lambda: eq.StabilizerCode(["XX", "ZZ", "ZI"]),
    "even number of entries": lambda: eq.StabilizerCode([[1, 0, 1]]),
    "not a string of I, X, Y and Z": lambda: eq.StabilizerCode(["XAZ"]),
    "entries (0, 1) and (1, 0) differ": lambda: eq.Graph([[0, 1], [0, 0]]),
    "the limit is 4096": lambda: eq.Graph(nx.empty_graph(5000)),
    "two vertices from 0 to 2": lambda: eq.Graph.from_edges([(0, 3)], 3),
    "entry (0, 0) is 2, which is not 0 or 1": lambda: eq.Design([[2]]),
    "block 0 is not a set of points": lambda: eq.Design.from_blocks([(1, 1)], 2),
    "so q must be given": lambda: eq.NonlinearCode([[2]]),
    "entry (0, 1) is 4": lambda: eq.Z4Code([[-1, 4]]),
    "the limit over Z4": lambda: eq.Z4Code([[1] * 600]),
    "vector 1 (from 0) is zero": lambda: eq.PointMultiset([[1], [0]]),
    "3 values, not a power of 2": lambda: eq.VectorialFunction([0, 1, 2]),
    "the value at 1 is 2": lambda: eq.VectorialFunction([0, 2], 1),
    "row 1 has 1 entries": lambda: eq.Matrix([[1, 2], [3]]),
    "must be an integer, not 0.5": lambda: eq.Matrix(np.array([[0.5]])),
    "n must give": lambda: eq.Matrix([]),
    "1 colours were given, but 2": lambda: eq.Matrix([[1], [2]], row_colors=[0]),
    "is ccz or ea, not linear": lambda: eq.canonical_form(eq.VectorialFunction([0, 1]), "linear"),
    "of the kind 'code' is semilinear": lambda: eq.canonical_form(eq.LinearCode([[1]]), "ea"),
    "the method must be": lambda: eq.sift([], method="graph"),
    "not send the graph": lambda: eq.AffineMap([2, 1])(eq.VectorialFunction([0, 0])),
    "linearly independent": lambda: eq.AffineMap([1, 1]),
    "square and invertible": lambda: eq.Collineation([[1, 1], [1, 1]], q=2),
    "must fix the symbol 0": lambda: eq.SymbolMap([0], [[1, 0, 2, 3]])(eq.StabilizerCode(["X"])),
    "different spaces": lambda: eq.Permutation([0]) @ eq.Permutation([0, 1]),
}


@pytest.mark.parametrize("message", REFUSED)
def test_bad_input_names_its_cause(message):
    with pytest.raises(eq.InputError) as caught:
        REFUSED[message]()
    assert message in str(caught.value)


def test_a_timeout_reaches_the_search():
    rng = np.random.default_rng(0)
    upper = np.triu(rng.integers(2, size=(120, 120)), 1)
    with pytest.raises(eq.TimeLimitReached):
        eq.canonical_form(designs.graph_state(eq.Graph(upper | upper.T)), timeout=0.05)


@pytest.mark.parametrize("cls", [eq.LinearCode, eq.Matrix])
@pytest.mark.parametrize("colors", [{0: 5, 1: 5, 2: 7}, {5, 6, 7}])
def test_the_keys_of_a_dict_or_set_are_not_taken_for_colours(cls, colors):
    with pytest.raises(eq.InputError, match="the colours must be a sequence"):
        cls([[1, 1, 0]], colors=colors)


def test_the_keys_of_a_dict_are_not_taken_for_a_permutation():
    with pytest.raises(eq.InputError, match="must be sequences"):
        eq.CodeMap({0: 1, 1: 0}, q=2)


def test_quantum_codes_take_the_field_of_a_galois_array():
    galois.GF(2, compile="python-calculate")
    gf4 = galois.GF(4, compile="python-calculate")
    assert eq.StabilizerCode(gf4([[1, 1]])) == eq.StabilizerCode(["XX"])
    assert eq.StabilizerCode(gf4([[1, 1], [2, 2]])) == eq.StabilizerCode(["XX", "ZZ"])
    with pytest.raises(eq.InputError, match="binary, not over GF"):
        eq.CSSCode(gf4([[1, 1]]), [[1, 1]])
