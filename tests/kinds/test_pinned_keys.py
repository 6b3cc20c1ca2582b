"""Like tests/test_pinned_forms.py, for the other kinds and for the matrix method.

The keys are the package's own output; they guard against change, not against error.
`PYTHONPATH=tests python tests/kinds/test_pinned_keys.py` writes them.
"""

import json
import zlib
from pathlib import Path

import equicode as eq

import designs
import families
import models

PINNED = Path(__file__).parents[1] / "fixtures" / f"kind_keys_version_{eq.FORM_VERSION}.json"


def rows(q, height, n, seed=1):
    """`random_codes` is the same on every platform."""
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


def keys():
    """Each key, and the canonical object too, which a key alone would leave free to change."""
    forms = ((name, eq.canonical_form(thing, **options)) for name, thing, options in spread_of_objects())
    return {
        name: [form.key, f"{zlib.crc32(repr(models.written(form.object)).encode()):08x}"]
        for name, form in forms
    }


def test_forms_are_those_of_this_version():
    assert keys() == json.loads(PINNED.read_text())


if __name__ == "__main__":
    PINNED.write_text(json.dumps(keys(), indent=0) + "\n")
