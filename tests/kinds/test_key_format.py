"""Keys, built from canonical objects by docs/keys.md alone."""

import re
from collections import Counter
from hashlib import blake2b
from itertools import groupby
from pathlib import Path

import numpy as np
import pytest

import equicode as eq


def numbers(*values):
    found = bytearray()
    for value in values:
        while value >= 128:
            found.append(value % 128 + 128)
            value //= 128
        found.append(value)
    return bytes(found)


def bits(rows):
    return numbers(len(rows)) + b"".join(
        np.packbits(np.array(row, bool), bitorder="little").tobytes() for row in rows
    )


def runs(colors):
    return numbers(len(colors)) + b"".join(numbers(color, len(list(run))) for color, run in groupby(colors))


def ranks(values, count):
    return [sorted(set(values)).index(value) for value in values] if values else [0] * count


def sides(matrix):
    return runs(
        ranks(matrix.colors, matrix.n) + [2**31 + c for c in ranks(matrix.row_colors, len(matrix.rows))]
    )


def head(shape, tag, columns):
    return numbers(1, shape, len(tag)) + tag + numbers(columns)


def key(form):
    return f"{form[0]}-{blake2b(form, digest_size=20).hexdigest()}"


def code_form(code, equivalence="semilinear"):
    colors, width = Counter(code.colors if any(code.colors or ()) else ()), (code.q - 1).bit_length()
    form = bytes([1, 0, ["semilinear", "linear", "permutation"].index(equivalence), code.q - 1])
    form += numbers(code.n, code.k, len(colors))
    for color, count in colors.items():
        form += color.to_bytes(8, "little", signed=True) + numbers(count)
    entries = sum(entry << width * i for i, entry in enumerate(code.entries))
    return form + entries.to_bytes(-(-len(code.entries) * width // 8), "little")


@pytest.mark.parametrize("equivalence", ["semilinear", "linear", "permutation"])
@pytest.mark.parametrize(("q", "n", "k"), [(2, 131, 3), (3, 7, 3), (9, 6, 2), (256, 5, 2), (5, 4, 0)])
def test_linear_codes(q, n, k, equivalence):
    (code,) = eq.random_codes(q, n, k, seed=1)
    for colors in None, [0] * n, [-7, 2**40] + [0] * (n - 2):
        found = eq.canonical_form(eq.LinearCode(code.rows, q, n=n, colors=colors), equivalence)
        assert found.key == key(code_form(found.object, equivalence))


def test_the_matrix_method():
    found = eq.canonical_form(eq.hamming_code(3, 2), method="matrix")
    assert found.key == key(code_form(found.object) + b"\1")


def test_points():
    found = eq.canonical_form(eq.PointMultiset([[1, 0], [2, 0], [0, 1], [1, 1]], 3))
    code = eq.canonical_form(eq.LinearCode([[1, 0, 1], [0, 1, 1]], 3, colors=[1, 0, 0])).object
    assert found.key == key(code_form(code) + b"\0('points', 2, [(0,), (0, 0)])")


@pytest.mark.parametrize("density", [0.2, 0.8])
def test_digraphs(density):
    rng = np.random.default_rng(1)
    found = eq.canonical_form(
        eq.Digraph((rng.random((11, 11)) < density).astype(int), colors=[9] * 5 + [-2] * 6)
    )
    rows, is_dense = np.array(found.object.rows, bool), density > 0.5
    colors = [
        2 * rank + int(loop)
        for rank, loop in zip(ranks(found.object.colors, 11), rows.diagonal(), strict=True)
    ]
    body = numbers(is_dense) + runs(colors) + bits((rows ^ is_dense) & ~np.eye(11, dtype=bool))
    assert found.key == key(head(2, b"('digraph', [-2, 9])", 11) + body)


def test_a_matrix_of_large_entries():
    found = eq.canonical_form(eq.Matrix([[300, -1, 300], [300, 300, 7]], row_colors=[5, 0]))
    rows = np.array(found.object.rows)
    # One layer of three ranks. The most frequent, 2, has changed places with 0.
    body = numbers(1, 3, 2, 1, 0) + sides(found.object) + bits(rows == 7) + bits(rows == -1)
    assert found.key == key(head(1, b"('matrix', [], [0, 5], [-1, 7, 300])", 3) + body)


def test_a_matrix_of_many_values():
    found = eq.canonical_form(eq.Matrix(np.arange(12).reshape(3, 4)))
    rows = np.array(found.object.rows)
    body = numbers(1, 12, *range(12)) + sides(found.object) + b"".join(bits(rows >> i & 1) for i in range(4))
    assert found.key == key(head(1, b"('matrix', [], [], [])", 4) + body)


def test_signs():
    found = eq.canonical_form(eq.SignMatrix(["+-+--", "++-+-", "-+++-"]))
    body = sides(found.object) + bits(np.array(found.object.rows) < 0)
    assert found.key == key(head(3, b"('signs', [], [], [])", 5) + body)


def test_css_codes():
    found = eq.canonical_form(eq.CSSCode([[1, 1, 1, 1, 0]], [[1, 1, 0, 0, 0], [0, 1, 1, 0, 1]]))
    body = runs([0] * 5) + bits(found.object.x) + bits(found.object.z)
    assert found.key == key(head(4, b"('css', [])", 5) + body)


def test_z4_codes():
    found = eq.canonical_form(eq.Z4Code([[1, 0, 1, 1, 2], [0, 1, 1, 3, 1]]))
    rows = np.array(found.object.rows)
    # The code is free, so its torsion code is the residue code, at whose pivots the carries are zero.
    body = runs([0] * 5) + bits(rows % 2) + bits(rows % 2) + bits(rows // 2)
    assert found.key == key(head(5, b"('z4', [])", 5) + body)


def test_functions():
    """The four points of the graph of x AND y are affinely independent, in whatever order."""
    found = eq.canonical_form(eq.VectorialFunction([0, 0, 0, 1], 1))
    assert found.key == key(head(6, b"('function', 1)", 4) + numbers(4, 0, 1, 2, 4))


def test_the_tags_that_the_page_shows():
    objects = [
        eq.Matrix([[-1], [300]], row_colors=[0, 5]),
        eq.Graph([[0]]),
        eq.NonlinearCode([[0, 2]], 3, colors=[2, 1]),
        eq.StabilizerCode(["XX"]),
        eq.VectorialFunction(range(8)),
        eq.PointMultiset([[1, 0], [1, 0], [0, 1]]),
    ]
    page = (Path(__file__).parents[2] / "docs" / "keys.md").read_text()
    for source, tag in zip(objects, re.findall(r"`(\('.*\))`", page), strict=True):
        assert tag.encode() in eq.canonical_form(source)._form
