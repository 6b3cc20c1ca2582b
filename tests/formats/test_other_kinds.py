"""The files of graphs, designs, Hadamard matrices, functions and quantum codes."""

import contextlib
import io
import json

import networkx as nx
import pytest
from hypothesis import given, settings, strategies as st

import equicode as eq
from equicode.formats import READABLE_FORMATS
from equicode.kinds.table import KINDS

import designs
import models

H4 = eq.HadamardMatrix(["++++", "+-+-", "++--", "+--+"])
PATH = eq.Graph.from_edges([(0, 1), (1, 2)], 3)
BELL = eq.StabilizerCode(["XX", "ZZ"])
TRIANGLE = eq.Design([[1, 1, 0], [1, 0, 1], [0, 1, 1]])
SBOX = eq.VectorialFunction([12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2])
MARKET = "%%MatrixMarket matrix coordinate {} general\n"


def written(things, format):
    file = io.StringIO()
    eq.write(things, file, format=format)
    return file.getvalue()


@pytest.mark.parametrize("format", ["jsonl", "plain"])
def test_every_kind_survives_writing(reading, format):
    things = designs.one_of_each_kind()
    again = reading.codes(written(things, format))
    assert again == things
    assert [(models.written(t), t.name) for t in again] == [(models.written(t), t.name) for t in things]


GRAPHS = [nx.gnp_random_graph(n, p, seed=n) for n in (2, 3, 4, 5, 8, 16, 17, 62, 63, 70) for p in (0.1, 0.5)]
# Here the padding of sparse6 needs care.
GRAPHS += [nx.disjoint_union(nx.complete_graph(n - 1), nx.empty_graph(1)) for n in (4, 8, 16)]


@pytest.mark.parametrize(
    ("format", "theirs"), [("graph6", nx.to_graph6_bytes), ("sparse6", nx.to_sparse6_bytes)]
)
def test_graphs_as_networkx_spells_them(reading, format, theirs):
    assert written(GRAPHS, format).encode() == b"".join(theirs(graph, header=False) for graph in GRAPHS)
    assert reading.codes(b"".join(map(theirs, GRAPHS)), step=50) == list(map(eq.Graph, GRAPHS))


@pytest.mark.parametrize(
    ("thing", "format"),
    [
        (eq.Graph.from_edges([(0, 0), (0, 1), (3, 3)], 4), "sparse6"),
        (eq.Graph([[1]]), "sparse6"),
        (eq.Graph([]), "graph6"),
        (eq.Digraph.from_edges([(0, 0), (2, 1)], 3), "digraph6"),
        (eq.Graph.from_edges([(0, 0), (1, 2)], 3, colors=[4, -1, 0]), "dimacs"),
    ],
    ids=repr,
)
def test_graph_formats_round_trip(reading, thing, format):
    assert reading.codes(written([thing, thing], format)) == [thing, thing]


def test_a_scanned_graph_has_the_key_of_the_same_object():
    scanned = eq.canonical_forms(eq.read(io.BytesIO(b"Bg\n&BP?\n")))
    assert all(eq.canonical_form(form.source).key == form.key for form in scanned)


@pytest.mark.parametrize(
    ("thing", "format", "message"),
    [
        (eq.Graph([[1]]), "graph6", "loops"),
        (eq.Graph([[0]], colors=[1]), "sparse6", "colors"),
        (eq.Digraph([[0]]), "graph6", "only graphs"),
        (eq.LinearCode([[1]]), "dimacs", "only graphs"),
        (PATH, "qextension", "only linear codes"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_format_refuses_what_it_would_lose(thing, format, message):
    with pytest.raises(eq.InputError, match=message):
        written(thing, format)


READ = [
    # The examples of nauty's description of its formats.
    ("DQc\n", {}, [eq.Graph.from_edges([(0, 2), (0, 4), (1, 3), (3, 4)], 5)]),
    (":Fa@x^\n", {}, [eq.Graph.from_edges([(0, 1), (0, 2), (1, 2), (5, 6)], 7)]),
    ("&DI?AO?\n", {}, [eq.Digraph.from_edges([(0, 2), (0, 4), (3, 1), (3, 4)], 5)]),
    (">>graph6<<Bg\n\n>>graph6<<Bg \n", {}, [PATH] * 2),
    ("Bg\n", {"kind": "digraph"}, [eq.Digraph(PATH.rows)]),
    ("c a path\np edge 3 2\ne 1 2\ne 2 1\ne 3 2\ne 2 3\n", {}, [PATH]),
    ("p edge 2 1\nn 2 7\ne 2 1\n", {"kind": "digraph"}, [eq.Digraph([[0, 0], [1, 0]], colors=[0, 7])]),
    ("3\n010\n101\n010\n010\n101\n010\n", {"kind": "graph"}, [PATH] * 2),
    ("had.4\n++++\n+-+-\n++--\n+--+\n++++\n+-+-\n++--\n+--+\n", {}, [H4] * 2),
    ("+ + + +\n+ - + -\n+ + - -\n+ - - +\n", {}, [H4]),
    ("1,1,1,1\n1,-1,1,-1\n1,1,-1,-1\n1,-1,-1,1\n", {"kind": "hadamard"}, [H4]),
    ("Order 4:\n1111\n1010\n1100\n1001\n", {"kind": "hadamard"}, [H4]),
    ("F A C 9\nf a c 9\n", {"kind": "hadamard"}, [H4] * 2),
    ("FF AA CC 99 F0 A5 C3 96\n", {}, [designs.sylvester_matrix(3)]),
    ("+-+\n---\n", {"kind": "signs"}, [eq.SignMatrix(["+-+", "---"])]),
    ("110\n101\n011\n" * 2, {"kind": "design", "rows": 3}, [TRIANGLE] * 2),
    ("3 3\n110\n101\n011\n" * 2, {"kind": "design"}, [TRIANGLE] * 2),
    ("? 3 3\n110\n101\n011\n" * 3, {"kind": "design"}, [TRIANGLE] * 3),
    ("[[1, 1, 0],\n [1, 0, 1],\n [0, 1, 1]]\n" * 2, {"kind": "design"}, [TRIANGLE] * 2),
    (
        "a;b\n12;-3\n0;1e3\n;\n10 20\n",
        {"kind": "matrix"},
        [eq.Matrix([[12, -3], [0, 1000]]), eq.Matrix([[10, 20]])],
    ),
    ("? 1 3 9\n845\n", {"kind": "matrix"}, [eq.Matrix([[8, 4, 5]])]),
    (MARKET.format("integer") + "1 2 1\n1 2 -400\n", {"kind": "matrix"}, [eq.Matrix([[0, -400]])]),
    ("2 1\n1 2\n1 1\n2\n1\n1\n1 2\n", {"kind": "matrix"}, [eq.Matrix([[1, 1]])]),
    ("015\n432\n", {"kind": "nonlinear", "q": 6}, [eq.NonlinearCode([[0, 1, 5], [4, 3, 2]], 6)]),
    ("(3, 4, 3) Linear Code over IntegerRing(4)\n[1 3 1]\n", {"kind": "z4"}, [eq.Z4Code([[1, -1, 1]])]),
    ("1 w\n0 1\n", {"kind": "points", "q": 4}, [eq.PointMultiset([[1, 2], [0, 1]], 4)]),
    ("+XX\n-ZZ\n", {}, [BELL]),
    ("[[2,0,2]] quantum code\nstabilizer matrix:\n[1 1|0 0]\n[0 0|1 1]\n", {"kind": "stabilizer"}, [BELL]),
    ("1 1\nw w\n", {"kind": "stabilizer", "q": 4}, [BELL]),
    (MARKET.format("complex") + "2 2 4\n1 1 1 0\n1 2 1 0\n2 1 0 1\n2 2 0 -1\n", {}, [BELL]),
    ("1111\n\n1100\n0011\n", {"kind": "css"}, [eq.CSSCode([[1] * 4], [[1, 1, 0, 0], [0, 0, 1, 1]])]),
    ("12 5 6 11 9 0 10 13 3 14 15 8 4 7 1 2\n", {"kind": "function"}, [SBOX]),
    (
        "C56B90AD3EF84712\nS = [c, 5, 6, b, 9, 0, a, d, 3, e, f, 8, 4, 7, 1, 2]\n",
        {"kind": "function"},
        [SBOX] * 2,
    ),
    ("APN list 2024\n0.0,1.000e+00\n", {"kind": "function"}, [eq.VectorialFunction([0, 1])]),
    ("{0x0, 0x10};\n", {"kind": "function", "output_bits": 5}, [eq.VectorialFunction([0, 16], 5)]),
    ("0 10\n", {"format": "table-hex", "output_bits": 5}, [eq.VectorialFunction([0, 16], 5)]),
    ('{"table": [0, 1]}\n{"x": [[1]], "z": []}\n', {}, [eq.VectorialFunction([0, 1]), eq.CSSCode([[1]], [])]),
    ('{"rows": [[0, 1, 0], [1, 0, 1], [0, 1, 0]], "q": 2}\n', {"kind": "graph"}, [PATH]),
    ('{"kind": "stabilizer", "q": 4, "n": 2, "rows": [[1, 1], [2, 2]]}\n', {}, [BELL]),
]


@pytest.mark.parametrize(("text", "options", "expected"), READ, ids=[repr(case[0][:30]) for case in READ])
def test_files_as_people_hold_them(reading, text, options, expected):
    assert reading.codes(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Bg\nBg\nBgg\n", {}, "3: 3 vertices need 1 more characters, but the line has 2"),
        ("Bg\nBg\nB!\n", {}, "3: a graph is written with the characters from ? to ~"),
        ("Bh\n", {}, "1: the last character has bits past"),
        (":~A??\n", {}, "1: the graph has 8192 vertices; the limit is 4096"),
        (":Ab\n", {}, "1: the edge {0, 1} is repeated"),
        ("p edge 3 2\ne 1 2\n", {}, "1: this line announces 2 edges, but 1 follow"),
        ("p edge 3 1\ne 0 2\n", {}, "2: there is no vertex 0"),
        ("p edge 99999 0\n", {}, "1: the graph has 99999 vertices"),
        ("# two\n++++\n+-+-\n+-+-\n+--+\n", {}, "2: rows 1 and 2 (from 0) have inner product 4"),
        ("++++\n+-+-\n++--\n", {}, "1: a Hadamard matrix is square, not 3 x 4"),
        ("++++\n+-+-\n++x-\n+--+\n", {}, "3: cannot read '++x-' as a row"),
        ("F A C 1F\n", {"format": "hadamard-hex"}, "1: the line has 4 rows, but one of them has 5 bits"),
        (
            "110\n101\n011\n110\n",
            {"kind": "design", "rows": 3},
            "4: the matrix that starts here has 1 rows, not 3",
        ),
        ("110\n10\n", {"kind": "design"}, "2: the row has 2 entries"),
        ("1 1 0\n1 O 1\n", {"kind": "design"}, "2: cannot read '1 O 1' as a row"),
        ("1,,2\n", {"kind": "matrix"}, "1: the row has an empty cell"),
        ("[[1, 0], [0, 1]]\n", {"format": "plain", "kind": "matrix"}, "1: each line must hold one whole row"),
        ("1 0.5\n", {"kind": "matrix"}, "1: the entry '0.5' is not an integer"),
        ("only words\n", {"kind": "design"}, "1: no matrix found"),
        (
            '["XX", "ZZ"]\n',
            {"kind": "stabilizer", "format": "plain"},
            "1: each line must hold one Pauli string",
        ),
        ("1111\n1-1-\n11--\n", {"kind": "signs"}, "2: cannot read '1-1-' as a row"),
        ("XX\nZI\n", {}, "1: rows 0 and 1 (from 0) do not commute"),
        ("XXII\n1 1 0 0\n", {"kind": "stabilizer"}, "2: the matrix mixes Pauli operators and numbers"),
        (written([PATH], "plain") + "11\n", {}, "6: this matrix has no heading"),
        ('{"kind": "css", "rows": [[0]]}', {}, "1: this kind has no key 'rows'"),
        (
            "11\n\n10\n",
            {"kind": "css"},
            "None: matrices 0 and 1: X check 0 and Z check 0 (from 0) do not commute",
        ),
        ("11\n", {"kind": "css"}, "None: X checks lack their Z checks"),
        ("0 1\n#N/A,1\n", {"kind": "function"}, "2: the row starts with a spreadsheet's error value"),
        ("none 1 2 3\n", {"kind": "function"}, "1: 'none' is not a value"),
        ("0 1\nS = [0, 1,\n3, 2\n", {"kind": "function"}, "2: the bracket of this table is not closed"),
        ("[0, 1,\n[3, 2]\n", {"kind": "function"}, "1: the bracket of this table is not closed"),
        ("0 1 2\n", {"kind": "function"}, "1: the table has 3 values"),
        ("0123456789abcdef" * 2, {"kind": "function"}, "1: the values of this table need spaces"),
        ('{"kind": "graph", "rows": [[0]], "row_colors": [1]}', {}, "1: this kind has no key 'row_colors'"),
        ('{"kind": "function"}', {}, "1: the kind 'function' needs the key 'table'"),
        ('{"kind": "group", "rows": [[0]]}', {}, "1: the kind must be one of"),
        ("Bg\n", {"parity_check": True}, "1: the kind 'graph' has no parity-check matrix"),
        ("# 2 x 2, kind design\n11\n# 1 x 1 matrix over GF(2)\n1\n", {}, "1: the matrix that starts here"),
        ("# 2 x 2 matrix over GF(2)\n11\n# 1 x 1, kind design\n1\n", {}, "1: this line announces 2 rows"),
        ("# 1 x 1 matrix over GF(2)\n1\n# 2 x 2, kind design\n11\n", {}, "3: the matrix that starts here"),
    ],
)
def test_faulty_files(reading, text, options, message):
    assert reading.refusal(text, **options).startswith(message)


@pytest.mark.parametrize(
    ("text", "options", "notice"),
    [
        ("Bg\n", {"kind": "design", "format": "graph6"}, "the file holds the kind 'graph'"),
        ("a b\n10 11\n", {"kind": "function", "output_bits": 5}, "2: this table too is read as hexadecimal"),
        ("0 7\n", {"kind": "function"}, "--output-bits"),
        ("110\n101\n011\n" * 2, {"kind": "design"}, "1: this is read as one design with more points"),
        ("i,a,b\n0,1,0\n1,0,1\n2,1,1\n", {"q": 3}, "2: the first column is read as entries"),
        ('"V1" "V2"\n"1" 7 0\n"2" 0 7\n', {"kind": "matrix"}, "2: the first column is read as entries"),
        (MARKET.format("integer") + "1 4 2\n1 1 1\n1 3 1\n", {"kind": "stabilizer"}, "taken to alternate"),
    ],
)
def test_doubtful_readings_get_a_notice(reading, text, options, notice):
    _, (message,) = reading.with_notices(text, **options)
    assert notice in message


@pytest.mark.parametrize("title", ["Code", "Cube\n-----", "+---+---+", "aa bb cc dd ee ff ab cd", "XY"])
def test_titles_of_linear_codes_are_not_other_kinds(reading, title):
    assert reading.matrices(f"{title}\n\n101\n") == [[[1, 0, 1]]]


FRAGMENTS = [
    *"0123 \n\n\n\t,;:&~?[]+-#=XZIf.\u0663",
    *[
        "1 0",
        "101",
        "Bg",
        "p edge 2 1\n",
        "e 1 2\n",
        "n 1 ",
        "0x",
        "9" * 5000,
        "e99",
        "? 1 2 4\n",
        "% Field: GF(4)\n",
    ],
    *["# 1 x 2, kind ", *KINDS, ", q 3", ", m 0", ", x rows 2", ", colors ", "# 0 x 0 matrix over GF(2)"],
    *[MARKET.format("complex"), MARKET.format("real"), "1 2 1\n", "1 1 1"],
]
QUICK = settings(max_examples=400, derandomize=True, deadline=None, database=None)
SOME_KIND = st.sampled_from([None, *KINDS])


@QUICK
@given(
    st.lists(st.sampled_from(FRAGMENTS), max_size=12).map("".join),
    st.sampled_from([None] * 8 + list(READABLE_FORMATS)),
    SOME_KIND,
    st.sampled_from([None, None, 4, 11]),
)
def test_only_the_documented_error_comes_out(reading, text, format, kind, q):
    with contextlib.suppress(eq.InputError):
        things, _ = reading.with_notices(text, format=format, kind=kind, q=q)
        assert eq.count_classes(things, jobs=1).objects == len(things)


VALUES = st.recursive(
    st.sampled_from([0, 0, 1, 1, 2, -1, 4, 2**70, 0.5, None, True, "XX", "+-", {}]),
    lambda inner: st.lists(inner, max_size=2),
)


@QUICK
@given(
    SOME_KIND, st.dictionaries(st.sampled_from(["rows", "q", "n", "m", "x", "z", "table", "colors"]), VALUES)
)
def test_any_json_is_read_or_refused(reading, kind, record):
    with contextlib.suppress(eq.InputError):
        things, _ = reading.with_notices(json.dumps({"kind": kind} | record))
        assert reading.codes(written(things, "jsonl")) == things


@pytest.mark.parametrize("step", [None, 7])
@pytest.mark.parametrize("gap", ["\n\n", "\n"])
def test_linear_codes_share_a_plain_file_with_other_kinds(reading, step, gap):
    codes = [eq.LinearCode([[1, 2], [0, 3]], 4), eq.LinearCode([], 3, n=2), eq.LinearCode([[12, 1]], 13)]
    things = [thing for other in designs.one_of_each_kind() for code in codes for thing in (code, other)]
    for mixed in (things, things[::-1]):
        assert reading.codes(written(mixed, "plain").replace("\n\n", gap), step) == mixed


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("S := [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2];\n", 1),
        ("S := [C, 5, 6, B, 9, 0, A, D, 3, E, F, 8, 4, 7, 1, 2];\n", 1),
        ("[12  5  6 11  9  0 10 13\n  3 14 15  8  4  7  1  2]\n" * 2, 2),
        ("int s[16] = {\n 0xC, 5, 6, 0xB, 9, 0, 0xA, 0xD, # low\n\n 3, 0xE, 0xF, 8, 4, 7, 1, 2,\n};\n", 1),
        ("all = [\n" + "  [12, 5, 6, 11, 9, 0, 10, 13,\n   3, 14, 15, 8, 4, 7, 1, 2],\n" * 3 + "]\n", 3),
        ("[ [ 12, 5, 6, 11, 9, 0, 10, 13,\n 3, 14, 15, 8, 4, 7, 1, 2 ] ]\n", 1),
    ],
)
def test_tables_as_programs_hold_them(reading, text, count):
    assert reading.codes(text, kind="function") == [SBOX] * count


@pytest.mark.parametrize("kind", [None, "stabilizer"])
@pytest.mark.parametrize("text", ["+XX_\n-ZZ_\n__Z\n", "XXI\nzzi\nIIZ\n", "X X I\nZ Z I\nI I Z\n"])
def test_spellings_of_paulis(reading, text, kind):
    bits = [[1, 1, 0, 0, 0, 0], [0, 0, 0, 1, 1, 0], [0, 0, 0, 0, 0, 1]]
    assert reading.codes(text, kind=kind) == [eq.StabilizerCode(bits)]


def test_a_graph_spelt_like_paulis_is_a_graph(reading):
    assert reading.codes("IXYZ_XYZ_\n") == [eq.Graph(nx.from_graph6_bytes(b"IXYZ_XYZ_"))]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Bg\n", PATH),
        ("p edge 3 2\ne 1 2\ne 2 3\n", PATH),
        ("3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n", eq.LinearCode([[1, 1, 1]])),
        (MARKET.format("integer") + "1 2 1\n1 2 1\n", eq.LinearCode([[0, 1]])),
        ('{"rows": [[0, 1]]}\n', eq.LinearCode([[0, 1]])),
        (
            "ff aa cc 99 f0 a5 c3 96\n",
            eq.HadamardMatrix([[(-1) ** (i & j).bit_count() for j in range(8)] for i in range(8)]),
        ),
    ],
)
def test_a_title_above_a_format_that_has_none(reading, text, expected):
    notice = "<stream>:2: ignoring this line as a title"
    assert reading.with_notices(f"\nResults of Monday\n{text}") == ([expected], [notice])


def test_a_title_hides_neither_paulis_nor_the_line_of_a_fault(reading):
    assert reading.codes("Bell pair\nXX\nZZ\n") == [BELL]
    assert reading.refusal("Two graphs\nBg\nBgg\n").startswith("3: 3 vertices need")
