"""JSON, YAML, .npz and .mat, as their own libraries write them."""

import gzip
import io
import json
import struct
import sys
import zipfile
import zlib

import numpy as np
import pytest
import scipy.io
import scipy.sparse
import yaml

import equicode as eq

G = [[1, 0, 0, 0, 1, 1, 0], [0, 1, 0, 0, 1, 0, 1], [0, 0, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
H = [[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]]
SUPPORTS = [[j for j, entry in enumerate(row) if entry] for row in H]
FROM_ONE = [[j + 1 for j in support] for support in SUPPORTS]
TETRA = [[1, 0, 1, 1], [0, 1, 1, 2]]
HAMMING, TETRACODE, STEANE = eq.LinearCode(G), eq.LinearCode(TETRA, 3), eq.CSSCode(H, H)
PAULIS = ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]
FIVE = eq.StabilizerCode(PAULIS)
BITS = [list(row) for row in FIVE.rows]
TABLE = [0, 1, 3, 6, 7, 4, 5, 2]
TRIANGLE = eq.Design.from_blocks([[0, 1], [1, 2], [0, 2]], 3)


def npz(record, save=np.savez):
    save(file := io.BytesIO(), **record)
    return file.getvalue()


def mat(record, **options):
    scipy.io.savemat(file := io.BytesIO(), record, **options)
    return file.getvalue()


TEXT_WRITERS = {
    "json": json.dumps,
    "indented": lambda value: json.dumps(value, indent=2),
    "tabs": lambda value: json.dumps(value, indent="\t", sort_keys=True),
    "yaml": lambda value: yaml.dump(value, sort_keys=False),
    "flow": lambda value: yaml.dump(value, default_flow_style=None, explicit_start=True),
}
WRITERS = TEXT_WRITERS | {
    "npz": npz,
    "compressed npz": lambda record: npz(record, np.savez_compressed),
    "mat": mat,
    "compressed mat": lambda record: mat(record, do_compression=True),
}
FLAT_RECORDS = [
    ({"G": G}, {}, [HAMMING]),
    ({"anything": G}, {}, [HAMMING]),
    ({"q": 3, "rows": TETRA}, {}, [TETRACODE]),
    ({"field": "GF(3)", "rows": TETRA}, {}, [TETRACODE]),
    ({"field": "F_4", "generator_matrix": G}, {}, [eq.LinearCode(G, 4)]),
    ({"generatorMatrix": [[1, 0, 1, 1], [0, 1, 1, -1]]}, {"q": 3}, [TETRACODE]),
    ({"n": 7, "k": 4, "G": G, "H": H}, {}, [HAMMING]),
    ({"G": G, "H": H}, {"parity_check": True}, [HAMMING]),
    ({"parity_check_matrix": H}, {}, [HAMMING]),
    ({"n": 7, "checks": SUPPORTS}, {}, [HAMMING]),
    ({"G1": G, "G2": H}, {}, [HAMMING, HAMMING.dual()]),
    ({"hx": H, "hz": H, "lx": [[1] * 7], "lz": [[1] * 7]}, {}, [STEANE]),
    ({"H_Z": H, "H_X": G[:0] + H[:1]}, {"kind": "css"}, [eq.CSSCode(H[:1], H)]),
    ({"n": 7, "x": FROM_ONE, "z": FROM_ONE}, {}, [STEANE]),
    ({"arr_0": H, "arr_1": H}, {"kind": "css"}, [STEANE]),
    ({"n": 5, "k": 1, "h": BITS, "logical": BITS[:2]}, {}, [FIVE]),
    ({"stabilizers": PAULIS, "logical_x": ["XXXXX"]}, {}, [FIVE]),
    ({"v": 3, "blocks": [[1, 2], [2, 3], [1, 3]]}, {}, [TRIANGLE]),
    ({"incidence_matrix": H}, {}, [eq.Design(H)]),
    ({"A": [[1, 1], [1, -1]]}, {"kind": "hadamard"}, [eq.HadamardMatrix(["++", "+-"])]),
    ({"n": 3, "S": TABLE}, {"kind": "function"}, [eq.VectorialFunction(TABLE)]),
    (
        {"Z": 2, "base_matrix": [[0, 1, -1]]},
        {},
        [eq.LinearCode([[1, 0, 0, 1, 0, 0], [0, 1, 1, 0, 0, 0]]).dual()],
    ),
    ({"n": 7, "generator_polynomial": "x^3+x+1"}, {}, [eq.cyclic_code(2, 7, [1, 1, 0, 1])]),
]
NESTED = [
    ([G, H], {}, [HAMMING, HAMMING.dual()]),
    (G, {}, [HAMMING]),
    ([{"q": 3, "rows": TETRA}, {"G": G}], {}, [TETRACODE, HAMMING]),
    ({"q": 3, "codes": [{"G": TETRA}, {"matrix": TETRA}]}, {}, [TETRACODE] * 2),
    ({"a": {"rows": G}, "b": {"q": 3, "rows": TETRA}}, {}, [HAMMING, TETRACODE]),
    ({"rows": ["".join(map(str, row)) for row in G]}, {}, [HAMMING]),
    ({"n": 7, "checks": {"X": SUPPORTS, "Z": SUPPORTS}, "distance": {"X": {"witness": [0]}}}, {}, [STEANE]),
    (
        {"n": 4, "checks": {"X": [[0, 1, 2, 3]], "Z": [[0, 1], [2, 3]]}},
        {},
        [eq.CSSCode([[1] * 4], [[1, 1, 0, 0], [0, 0, 1, 1]])],
    ),
    (
        {"n": 2, "checks": {"S": [{"X": [0, 1], "Z": []}, {"X": [0, 1], "Z": [0, 1]}]}},
        {},
        [eq.StabilizerCode(["XX", "YY"])],
    ),
    (
        {"n": 2, "h": {"rows": 2, "cols": 4, "nonzero": [[0, 1], [2, 3]]}},
        {},
        [eq.StabilizerCode(["XX", "ZZ"])],
    ),
    ({"x_stabilizers": ["XX"], "z_stabilizers": ["ZZ"]}, {}, [eq.CSSCode([[1, 1]], [[1, 1]])]),
    ({"code": {"H": "XZZXI IXZZX XIXZZ ZXIXZ", "tags": ["a"]}}, {}, [FIVE]),
    ([PAULIS, PAULIS], {}, [FIVE] * 2),
    ([[0, 1], [1, 2], [0, 2]], {"kind": "design"}, [TRIANGLE]),
    ([[0, 1, 2], [1]], {"kind": "design"}, [eq.Design([[1, 0], [1, 1], [1, 0]])]),
    ([{"name": "a", "lut": TABLE}], {}, [eq.VectorialFunction(TABLE)]),
]


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize(
    ("record", "options", "expected"), FLAT_RECORDS, ids=[" ".join(r[0]) for r in FLAT_RECORDS]
)
def test_a_record_means_the_same_in_every_format(reading, writer, record, options, expected):
    assert reading.codes(WRITERS[writer](record), **options) == expected


@pytest.mark.parametrize("writer", TEXT_WRITERS)
@pytest.mark.parametrize(("document", "options", "expected"), NESTED, ids=range(len(NESTED)))
def test_nested_documents(reading, writer, document, options, expected):
    assert reading.codes(WRITERS[writer](document), step=50, **options) == expected


@pytest.mark.parametrize(
    ("record", "notice"),
    [
        ({"H": H}, "'H' is read as a check matrix"),
        ({"G": G, "P": H}, "ignoring the matrix 'P' beside 'G'"),
        ({"G": G, "k": 3}, "the record says k = 3, but its matrix gives k = 4"),
        ({"checks": SUPPORTS}, "without n, the length is 7"),
    ],
)
def test_doubtful_records(reading, record, notice):
    codes, (message,) = reading.with_notices(json.dumps(record, indent=1))
    assert codes == [HAMMING]
    assert notice in message


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{\n "rows": [\n  [1, 0]\n  [0, 1]\n ]\n}', "4: invalid JSON at column 1"),
        ('[\n{"rows": [[1]]},\n{"rows": [[2]]}\n]', "3: the entry 2 is not 0 or 1"),
        ('[\n{"rows": [[1]]}\n{"rows": [[1]]}\n]', "3: invalid JSON: a comma"),
        ('[{"rows": [[1]]},', "2: invalid JSON"),
        ('{"title": "none", "d": 3}', "1: no matrix found among the keys 'title, d'"),
        ('{"field": "large", "G": [[1]]}', "1: cannot tell which field 'large' is"),
        ('{"n": 3, "checks": [[0, 7]]}', "1: 'checks': list 0 has the index 7"),
        ('{"n": 1e9, "checks": [[0, 7]]}', "1: 'checks': the length must be"),
        ('{"G": [[1, 0], [1]]}', "1: 'G': row 1 has 1 entries"),
        ('{"shifts": [[0, 3]]}', "1: 'shifts': a table of shifts needs the size"),
        ("G:\n- [1, 0\n- [0, 1]\n", "3: invalid YAML"),
        ("G:\n- [1]\nG:\n- [1]\n", "3: this key is given twice"),
        ("G: &a\n- [1]\n- *a\n", "3: the alias 'a' has no finished anchor"),
        ("G: !!python/object/apply:os.getcwd []\n", "1: the tag 'python/object/apply"),
        ("G:\n- " + "[" * 500, "2: the values are nested more than 100 deep"),
    ],
    ids=lambda text: text[:30],
)
def test_faulty_documents(reading, text, message):
    assert reading.refusal(text).startswith(message)


def test_documents_one_after_another(reading):
    record = {"q": 3, "rows": TETRA}
    assert reading.codes(f"{json.dumps(record)}\n" + json.dumps(record, indent=1) * 2) == [TETRACODE] * 3
    assert reading.codes(yaml.dump_all([record, {"G": G}])) == [TETRACODE, HAMMING]


@pytest.mark.parametrize("layout", ["// saved\n{}", "```json\n{}\n```", "Three good codes\n{}"])
def test_json_under_a_comment_or_a_title(reading, layout):
    assert reading.with_notices(layout.format(json.dumps([G] * 3, indent=1)))[0] == [HAMMING] * 3


def test_a_long_array_is_streamed():
    file = io.BytesIO(json.dumps([G] * 10_000, indent=1).encode())
    assert next(eq.read(file)) == HAMMING
    assert file.tell() < len(file.getvalue()) / 4


def test_yaml_aliases_and_packed_rows(reading):
    text = "base: &base\n  q: 3\ncodes:\n- <<: *base\n  G: &G\n  - 1011\n  - 0112\n- {q: 3, G: *G}\n"
    assert reading.codes(text) == [TETRACODE] * 2
    bomb = "a0: &a0 [[1]]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i},' * 9}]\n" for i in range(20))
    assert "aliases make the document more than 100 times" in reading.refusal(bomb)


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "bsr", "dia"])
@pytest.mark.parametrize("dtype", [bool, np.uint8, float])
def test_scipy_sparse(reading, layout, dtype):
    matrix = scipy.sparse.csr_array(np.kron(H, np.triu(np.ones((2, 2)))).astype(dtype)).asformat(layout)
    scipy.sparse.save_npz(file := io.BytesIO(), matrix)
    for data in (file.getvalue(), gzip.compress(file.getvalue()), mat({"A": matrix})):
        assert reading.matrices(data) == [matrix.toarray().tolist()]
    scipy.io.mmwrite(file := io.BytesIO(), matrix.astype(np.uint32))
    assert reading.matrices(file.getvalue()) == [matrix.toarray().tolist()]


def test_stacks_cells_and_structures(reading):
    stack = np.array([G, G[::-1]])
    assert reading.matrices(npz({"codes": stack})) == stack.tolist()
    assert reading.matrices(mat({"codes": np.moveaxis(stack, 0, 2)})) == stack.tolist()
    assert reading.matrices(mat({"codes": np.array([np.array(G), np.array(H)], object)})) == [G, H]
    (code,) = reading.codes(mat({"code": {"name": "tetracode", "q": 3.0, "G": TETRA}}))
    assert (code, code.name) == (TETRACODE, "tetracode")


def archive(name, data):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as zipped:
        zipped.writestr(name, data)
    return file.getvalue()


def announced(shape):
    header = {"descr": "|u1", "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(file := io.BytesIO(), header)
    return file.getvalue()


def huge_mat():
    data = mat({"G": G})
    variable = zlib.compress(data[128:].replace(struct.pack("<II", 4, 7), struct.pack("<II", 99999, 99999)))
    return data[:128] + struct.pack("<II", 15, len(variable)) + variable


FAULTY_FILES = {
    "unpickles nothing": npz({"G": np.array([{}, None])}),
    "99999 x 99999 matrix is past the limit": archive("G.npy", announced((99999, 99999))),
    "cut short": archive("G.npy", announced((9, 9))),
    "'codes.txt', which is no NumPy array": archive("codes.txt", "101"),
    "damaged archive": npz({"G": G})[:-30],
    "outside its 1 x 2 places": npz(
        {"format": "csr", "shape": [1, 2], "indptr": [0, 1], "indices": [2], "data": [1]}
    ),
    "past the limit": huge_mat(),
    "damaged or cut short": mat({"G": G})[:-9],
    "-v7": b"MATLAB 7.3 MAT-file".ljust(512, b"\0"),
    "0.5 is not an integer": mat({"G": [[0.5, 1]]}),
}


@pytest.mark.parametrize("message", FAULTY_FILES)
def test_faulty_binary_files(reading, message):
    assert message in reading.refusal(FAULTY_FILES[message])


def test_only_mat_files_need_scipy(reading, monkeypatch):
    scipy.sparse.save_npz(file := io.BytesIO(), scipy.sparse.csr_array(G))
    data = mat({"G": G})
    for module in ("scipy", "scipy.io", "scipy.sparse"):
        monkeypatch.setitem(sys.modules, module, None)
    assert reading.codes(file.getvalue()) == [HAMMING]
    assert "needs the extra 'matlab'" in reading.refusal(data)
