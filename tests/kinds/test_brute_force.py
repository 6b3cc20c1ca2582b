"""All labelled objects of a tiny size, against the orbits of the whole group."""

import contextlib
import itertools
from functools import partial

import pytest

import equicode as eq

import models
import oracle


def matrices(height, n, values=(0, 1)):
    return itertools.product(itertools.product(values, repeat=n), repeat=height)


def valid(make, arguments):
    """The distinct objects that can be made."""
    found = {}
    for argument in arguments:
        with contextlib.suppress(eq.InputError):
            thing = make(argument)
            found.setdefault(models.meaning(thing), thing)
    return list(found.values())


def graphs(n, *, loops=False, colors=None):
    pairs = [(u, v) for v in range(n) for u in range(v + loops)]
    for chosen in itertools.product((0, 1), repeat=len(pairs)):
        yield eq.Graph.from_edges(itertools.compress(pairs, chosen), n, colors=colors)


def subsets(items, sizes):
    items = list(items)
    return (subset for size in sizes for subset in itertools.combinations(items, size))


def binary_codes(n):
    return [code.rows for k in range(n + 1) for code in oracle.subspaces(2, n, k)]


def points(q, k, size, **keys):
    space = [v for v in itertools.product(range(q), repeat=k) if next(filter(None, v), 0) == 1]
    return [eq.PointMultiset(p, q, **keys) for p in itertools.combinations_with_replacement(space, size)]


def css_codes(n, **keys):
    return valid(lambda sides: eq.CSSCode(*sides, n=n, **keys), itertools.product(binary_codes(n), repeat=2))


def stabilizer_codes(n, **keys):
    subspaces = (code.rows for k in range(n + 1) for code in oracle.subspaces(2, 2 * n, k))
    return valid(partial(eq.StabilizerCode, n=n, **keys), subspaces)


def z4_codes(n, **keys):
    """Every code has triangular generators with 0, 1 or 2 on the diagonal."""
    rows = [
        [
            (0,) * i + (lead, *tail)
            for lead in (1, 2)
            for tail in itertools.product(range(4 // lead), repeat=n - 1 - i)
        ]
        + [(0,) * i + (2, *tail) for tail in itertools.product((0, 2), repeat=n - 1 - i)]
        + [(0,) * n]
        for i in range(n)
    ]
    return valid(partial(eq.Z4Code, **keys), itertools.product(*rows))


def functions(n, m):
    return [eq.VectorialFunction(table, m) for table in itertools.product(range(2**m), repeat=2**n)]


QUICK = {
    "graphs": (lambda: graphs(5), "semilinear"),
    "graphs with loops and colours": (lambda: graphs(4, loops=True, colors=[7, -1, 7, 7]), "semilinear"),
    "digraphs": (lambda: map(eq.Digraph, matrices(3, 3)), "permutation"),
    "binary matrices": (lambda: map(eq.Matrix, matrices(3, 3)), "semilinear"),
    "integer matrices": (lambda: map(eq.Matrix, matrices(3, 2, (-5, 0, 300))), "semilinear"),
    "coloured matrices": (
        lambda: (eq.Matrix(m, colors=[0, 1, 0], row_colors=[2, 2, 0]) for m in matrices(3, 3)),
        "semilinear",
    ),
    "designs": (lambda: valid(eq.Design, matrices(4, 3)), "semilinear"),
    "coloured designs": (
        lambda: valid(partial(eq.Design, colors=[1, 1, 0], row_colors=[0, 0, 5]), matrices(3, 3)),
        "semilinear",
    ),
    "signs": (lambda: map(eq.SignMatrix, matrices(3, 3, (1, -1))), "signed"),
    "coloured signs": (
        lambda: (eq.SignMatrix(m, colors=[0, 1, 0]) for m in matrices(2, 3, (1, -1))),
        "signed",
    ),
    "binary nonlinear": (
        lambda: (eq.NonlinearCode(s, n=3) for s in subsets(itertools.product((0, 1), repeat=3), range(9))),
        "semilinear",
    ),
    "ternary nonlinear": (
        lambda: (
            eq.NonlinearCode(s, 3, n=2) for s in subsets(itertools.product(range(3), repeat=2), range(10))
        ),
        "isometry",
    ),
    "css": (lambda: css_codes(4), "semilinear"),
    "coloured css": (lambda: css_codes(3, colors=[1, 0, 1]), "semilinear"),
    "stabilizer": (lambda: stabilizer_codes(2), "clifford"),
    "stabilizer, permuted": (lambda: stabilizer_codes(2), "permutation"),
    "z4": (lambda: z4_codes(3), "signed"),
    "coloured z4": (lambda: z4_codes(3, colors=[0, 3, 0]), "signed"),
    "points of a plane": (lambda: points(2, 3, 4), "semilinear"),
    "points of a line": (lambda: points(4, 2, 4), "semilinear"),
    "points of a line, linearly": (lambda: points(4, 2, 4, colors=[0, 0, 1, 2]), "linear"),
    "points over GF(5)": (lambda: points(5, 2, 4), "semilinear"),
    "functions, ccz": (lambda: functions(2, 1) + functions(1, 2), "ccz"),
    "functions, ea": (lambda: functions(2, 1) + functions(1, 2), "ea"),
}
SLOW = {
    "graphs": (lambda: graphs(6), "semilinear"),
    "binary matrices": (lambda: map(eq.Matrix, matrices(3, 5)), "semilinear"),
    "signs": (lambda: map(eq.SignMatrix, matrices(3, 4, (1, -1))), "signed"),
    "css": (lambda: css_codes(5), "semilinear"),
    "stabilizer": (lambda: stabilizer_codes(3), "clifford"),
    "stabilizer, permuted": (lambda: stabilizer_codes(3), "permutation"),
    "z4": (lambda: z4_codes(4), "signed"),
    "points of a plane": (lambda: points(3, 3, 4), "semilinear"),
    "points over GF(8)": (lambda: points(8, 2, 4), "semilinear"),
    "functions, ccz": (lambda: functions(2, 2), "ccz"),
    "functions, ea": (lambda: functions(2, 2), "ea"),
}


def text(g):
    return repr(sorted(g.items()))


@pytest.mark.parametrize(
    ("make", "equivalence"),
    [pytest.param(*case, id=name) for name, case in QUICK.items()]
    + [pytest.param(*case, id=f"larger {name}", marks=pytest.mark.slow) for name, case in SLOW.items()],
)
def test_classes_groups_and_forms(make, equivalence):
    things = list(make())
    meanings = list(map(models.meaning, things))
    classes = list(eq.sift(things, equivalence, members=True, jobs=1))
    forms = list(eq.canonical_forms(things, equivalence, jobs=1))
    assert len({found.key for found in classes}) == len(classes) > 1
    for found in classes:
        first, maps = found.object, models.all_maps(found.object, equivalence)
        images = [image and models.meaning(image) for image in (models.image(first, g) for g in maps)]
        orbit = set(images)
        assert found.members == tuple(i for i, meaning in enumerate(meanings) if meaning in orbit)
        stabilizer = {
            text(g) for g, image in zip(maps, images, strict=True) if image == meanings[found.index]
        }
        assert found.order == len(stabilizer)
        generated = {text(g.to_dict()) for g in models.closure(found.group.generators)}
        assert generated == stabilizer or (not generated and len(stabilizer) == 1)
        for form in (forms[i] for i in found.members[:: 1 + len(found.members) // 6]):
            assert (form.key, form.order) == (found.key, found.order)
            assert models.written(form.object) == models.written(found.canonical)
            assert models.meaning(models.image(form.source, form.map.to_dict())) == models.meaning(
                form.object
            )
        last = things[found.members[-1]]
        witness = eq.find_equivalence(first, last, equivalence).to_dict()
        assert witness in maps
        assert models.meaning(models.image(first, witness)) == models.meaning(last)
    assert eq.find_equivalence(classes[0].object, classes[-1].object, equivalence) is None
