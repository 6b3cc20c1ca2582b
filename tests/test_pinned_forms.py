"""Users store keys. If this test fails, a canonical form has changed: undo that, or raise kFormVersion.

The pinned keys are the package's own output for this version; they guard against change, not against error.
After raising the version, run this file to write the keys of the new one.
"""

import json
from pathlib import Path

import equicode as eq

import families
import oracle

PINNED = Path(__file__).parent / "fixtures" / f"keys_version_{eq.FORM_VERSION}.json"


def spread_of_codes():
    """Something for each reduction and each rung. `random_codes` is the same on every platform."""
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


def keys():
    return {
        name: [eq.canonical_form(code, e).key for e in oracle.EQUIVALENCES]
        for name, code in spread_of_codes()
    }


def test_forms_are_those_of_this_version():
    assert keys() == json.loads(PINNED.read_text())


if __name__ == "__main__":
    with PINNED.open("x") as file:
        file.write(json.dumps(keys(), indent=0) + "\n")
