"""Matrices, designs, S-boxes and Pauli operators in the source text of further languages."""

import pytest

import equicode as eq
from equicode.algebra.field import field
from equicode.formats.codes.paulis import parse_pauli

BINARY = eq.LinearCode([[1, 0, 1], [0, 1, 1]])
TERNARY = eq.LinearCode([[1, 0, 2], [0, 1, 1]], 3)
QUATERNARY = eq.LinearCode([[1, 0, 2], [0, 1, 3]], 4)
MATRICES = [
    ("G = [1 0 1; 0 1 1];", BINARY),
    ("[1,0,1;0,1,1]", BINARY),
    (
        "function G = code()\n%{\n [1 1; 1 1]\n%}\nG = [1 0 1  % it's first\n     0 1 1];\n"
        "[k, n] = size(G);\nend",
        BINARY,
    ),
    ("G = logical([ ...\n  1, 0, ...\n  1; ...\n  0, 1, 1;\n]);\ndisp('done [1')", BINARY),
    ("G = [[1 0 1]; [0 1 1]]", BINARY),
    ("k = 2;\nP = [1; 1];\nA = [1 0; 0 1];\nG = [eye(k) P];", [eq.LinearCode([[1, 0], [0, 1]]), BINARY]),
    ("G = [1 1 1];", eq.LinearCode([[1, 1, 1]])),
    ("G = gf([1 0 2; 0 1 3], 2);", QUATERNARY),
    ("using Oscar\nF = GF(3)\nG = matrix(F, [1 0 -1; 0 1 1])", TERNARY),
    ("julia> G = matrix(GF(3), 2, 3, [1, 0, 2,\n  0, 1, 1])", TERNARY),
    ("#= a\n[1 1] =#\nF = GF(3)\nG = F[1 0 2\n      0 1 1]", TERNARY),
    ('F, a = finite_field(2, 2, "a")\nG = matrix(F, [1 0 a; 0 1 a + 1])', QUATERNARY),
    ("F = GF(2, 2, :w)\nw = gen(F)\nG = matrix(F, [1 0 w; 0 1 w^2])\nC = LinearCode(G)", QUATERNARY),
    ("G = Bool[1 0 1; 0 1 1]", BINARY),
    ("2\u00d73 Matrix{Int64}:\n 1  0  1\n 0  1  1\n", BINARY),
    ("{{1, 0, 1}, {0, 1, 1}}", BINARY),
    ("(* {{1}} *)\ng = {\n  {1, 0, 1},\n  {0, 1, 1}\n} // MatrixForm", BINARY),
    ("Out[3]= {{{1, 0, 1}, {0, 1, 1}}, {{1, 0, 1}, {0, 1,\n 1}}}", [BINARY] * 2),
    ("G = SparseArray[{{1, 0, 1}, {0, 1, 1}}];", BINARY),
    ("-* a *-\nG = matrix {{1,0,1},\n {0,1,1}} -- b", BINARY),
    ("R = ZZ/3\nG = matrix(R, {{1,0,-1},{0,1,1}})", TERNARY),
    ("G = sub(matrix{{1,0,2},{0,1,1}}, ZZ/3)", TERNARY),
    ("F = GF(4, Variable => a);\nC = linearCode(F, {{1,0,a},{0,1,a+1}})", QUATERNARY),
    ("import galois\nGF = galois.GF(4)\nG = GF([[1, 0, 2], [0, 1, 3]])", QUATERNARY),
    (
        '"""It\'s a code (binary."""\nG = np.array([\n    [1, 0, 1],\n    [0, 1, 1],\n], dtype=np.uint8)',
        BINARY,
    ),
    ("[\n  [\n    1,\n    0,\n    1,\n  ],\n  [\n    0,\n    1,\n    1,\n  ],\n]\n", BINARY),
    ("{'q': 3, 'G': [[1, 0, 2], [0, 1, 1]]}", TERNARY),
    ("const int G[2][3] = {\n  {1, 0, 1},\n  {0, 1, 1}\n};", BINARY),
]


@pytest.mark.parametrize(("text", "expected"), MATRICES, ids=range(len(MATRICES)))
def test_matrices(reading, text, expected):
    found = reading.codes(text, step=9)
    assert sorted(found, key=repr) == (expected if isinstance(expected, list) else [expected])


@pytest.mark.parametrize(
    "text",
    [
        "q = 3;\nG = [1 0 2; 0 1 1];",
        "G = {{1, 0, 2}, {0, 1, 1}};\nNullSpace[G, Modulus -> 3]",
        "R = ZZ/3;\nG = matrix{{1_R,0,2},{0,1,1}}",
    ],
)
def test_a_field_that_is_given_beside_the_matrix(reading, text):
    codes, notices = reading.with_notices(text)
    assert codes == [TERNARY]
    assert any("taking GF(3)" in notice for notice in notices)


def test_matlab_numbers_gf_64_by_its_own_polynomial(reading):
    (code,) = reading.codes("G = gf([2 3; 0 0], 6);")  # x^6 = x + 1
    root, successor = code.rows[0]
    assert field(64).power(root, 6) == successor


@pytest.mark.parametrize(
    "text",
    ["G = [1 0 1; 0 1 1]';", "P = [1 0 1; 0 1 1];\nH = [P' eye(3)];", "P = [1 0 1; 0 1 1]; G = [P P];"],
)
def test_computations_get_a_notice(reading, text):
    codes, (notice,) = reading.with_notices(text)
    assert codes == [BINARY]
    assert "not run" in notice


BLOCKS = [[1, 2, 4], [2, 3, 5], [3, 4, 6], [4, 5, 7], [1, 5, 6], [2, 6, 7], [1, 3, 7]]
FROM_ZERO = [[point - 1 for point in block] for block in BLOCKS]
FANO = eq.Design.from_blocks(FROM_ZERO, 7)
SETS = str(BLOCKS)[1:-1].replace("[", "{").replace("]", "}")


def listed(blocks, separator=" ", form="{}\n"):
    return "".join(form.format(separator.join(map(str, block))) for block in blocks)


@pytest.mark.parametrize(
    "text",
    [
        f"D := BlockDesign(7, {BLOCKS});",
        f"B := {BLOCKS};;\nD := BlockDesign(7, B);",
        f"rec( blocks := {BLOCKS},\n  isBinary := true, isBlockDesign := true, v := 7 )",
        f"rec( autGroup := Group([ (1,2), (2,3,4) ]), blocks := {BLOCKS}, isBlockDesign := true, v := 7 )",
        f"D := Design< 2, 7 | {SETS} >;",
        f"D := IncidenceStructure< 7 | [ {SETS} ] >;",
        f"D = IncidenceStructure(7, {FROM_ZERO})",
    ],
)
def test_designs_in_source(reading, text):
    assert reading.codes(text) == reading.codes(text, kind="design") == [FANO]


@pytest.mark.parametrize(
    "text",
    [
        listed(BLOCKS),
        listed(FROM_ZERO, ","),
        listed(FROM_ZERO, ""),
        listed(BLOCKS, ", ", "{{{}}},\n"),
        listed(BLOCKS, " ", "({}) "),
        listed(BLOCKS, " ", "[{}]\n"),
        "2-(7,3,1) design\n" + "".join(f"B{i}: {listed([block])}" for i, block in enumerate(BLOCKS)),
        str(BLOCKS),
        f"{{{SETS}}}",
        f"blocks = [{SETS}]",
        f"blocks = {list(map(tuple, FROM_ZERO))}",
    ],
)
def test_lists_of_blocks(reading, text):
    assert reading.codes(text, kind="design") == [FANO]
    assert reading.codes(f"{text}\n\n{text}", kind="design") == [FANO] * 2


@pytest.mark.parametrize("sizes", ["7", "7 7", "7 3 1", "7 7 3", "2 7 3 1\n"])
def test_a_line_of_sizes_is_no_block(reading, sizes):
    found, (notice,) = reading.with_notices(f"{sizes}\n{listed(BLOCKS)}", kind="design")
    assert found == [FANO]
    assert "1: this line is read as the parameters" in notice


def test_doubtful_and_faulty_blocks(reading):
    assert "--rows B" in reading.with_notices(listed(BLOCKS * 2), kind="design")[1][0]
    assert reading.codes(listed(BLOCKS * 2), kind="design", rows=7) == [FANO] * 2
    assert "in no block" in reading.with_notices("1 2\n2 4\n", kind="design")[1][0]
    assert len(reading.codes("BlockDesign(5, [[1, 2], [2, 4]])")[0].rows) == 5
    assert "index 2 twice" in reading.refusal("1 2 3\n1 2 4\n2 2 3\n", kind="design")
    assert reading.refusal("1 2 3\n1 2 4\n1 x 3\n", kind="design").startswith("3: cannot read")
    assert "index 9" in reading.refusal("BlockDesign(3, [[1, 2], [2, 9]])")


TABLE = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2]
SBOX = eq.VectorialFunction(TABLE)
SQUARE = str([TABLE[i : i + 4] for i in range(0, 16, 4)]).replace("[", "{").replace("]", "}")
HEX = ", ".join(map(hex, TABLE))


@pytest.mark.parametrize(
    "text",
    [
        f"#define N 16\n/* it's {{ */\nstatic const uint8_t s[N] =\n{{ // low\n{HEX}\n}};\n"
        f"int f(int x) {{ return s[x & 15]; }}",
        f"void f(void) {{\n  const unsigned s[] = {{{HEX.replace(',', 'U,')}}};\n"
        f"  for (int i = 0; i < 4; i++) g(i, '}}');\n}}",
        f"constexpr std::array<uint8_t, 16> s = {{{HEX}}};",
        f"class A {{\n  static final int[] s = new int[] {{{HEX}}};\n}}",
        f"pub const s: [u8; 16] = [{HEX}];",
        f"var s = [16]byte{{{HEX}}}",
        f"N = 4\ns = (\n  {HEX},\n)\n\ndef f(x):\n    '''S-box (4 bits.'''\n    return s[x // 16]\n",
        f"class Present:\n    s: list[int] = {TABLE}\n    rounds = 31\n",
        f"from sage.crypto.sbox import SBox\ns = SBox({HEX})",
        f"s = SBox({TABLE})",
        f"import numpy as np\ns = np.array({TABLE}, dtype=np.uint8)",
        f's = bytes.fromhex("{bytes(TABLE).hex()}")',
        f'boxes = {{\n  "s": {TABLE},\n}}',
        f"int s[4][4] = {SQUARE};",
    ],
    ids=range(14),
)
def test_sboxes_in_source(reading, text):
    (function,), notices = reading.with_notices(text, kind="function")
    assert (function, function.name) == (SBOX, "s")
    assert len(notices) == ("[4][4]" in text)


def test_other_lists_beside_sboxes(reading):
    text = f"int s[2][16] = {{{{{HEX}}}, {{{HEX}}}}};\nint rcon[5] = {{1, 2, 4, 8, 16}};"
    found, (notice,) = reading.with_notices(text, kind="function")
    assert found == [SBOX] * 2
    assert ":2: ignoring 'rcon'" in notice
    assert (
        "'reversed' is not applied" in reading.with_notices(f"s = reversed({TABLE})", kind="function")[1][0]
    )
    assert "never closed" in reading.refusal(f"int s[16] = {{{HEX}", kind="function")
    assert "--kind function" in reading.refusal(f"int s[16] = {{{HEX}}};")


FIVE = eq.StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
FACTORS = [[(letter, i) for i, letter in enumerate(row) if letter != "I"] for row in FIVE.paulis]


def sparse(form, separator, first=0):
    return [separator.join(form.format(letter, i + first) for letter, i in row) for row in FACTORS]


@pytest.mark.parametrize("kind", [None, "stabilizer"])
@pytest.mark.parametrize(
    "text",
    [
        f"gens = {list(FIVE.paulis)}\nlogicals = ['XXXXX', 'ZZZZZ']",
        "S = [  # cyclic\n" + "".join(f"    '{row}',  # weight 4\n" for row in FIVE.paulis) + "]",
        f"code = StabilizerCode({FIVE.paulis}, distance=3)",
        "[\n" + "".join(f'    stim.PauliString("-{row.replace("I", "_")}"),\n' for row in FIVE.paulis) + "]",
        f"import stim\nS = {sparse('{}{}', '*')}",
        f'code = S"{" ".join(FIVE.paulis)}"',
        ", ".join(FIVE.paulis),
        f"<{', '.join(FIVE.paulis)}>",
        "".join(f"g{i} = {row}\n" for i, row in enumerate(FIVE.paulis)),
        "\n".join(" \u2297 ".join(row) for row in FIVE.paulis),
        "\n".join(sparse("{}{}", "*")),
        "# five qubits\n-" + "\n+".join(sparse("{}{}", " ", 1)),
        "\n".join(sparse("{}{}", "")),
        "The [[5,1,3]] code\n" + ",\n".join(sparse("{}_{{{}}}", " ", 1)),
    ],
    ids=range(14),
)
def test_lists_of_paulis(reading, text, kind):
    assert reading.codes(text, kind=kind) == [FIVE]


def test_paulis_as_css_codes_and_with_idle_qubits(reading):
    bell = eq.CSSCode([[1, 1]], [[1, 1]])
    assert reading.codes("XX\nZZ\n", kind="css") == reading.codes("X1 X2\nZ1 Z2\n", kind="css") == [bell]
    assert reading.codes("n = 3\nX0 X1\nZ0 Z1\n") == [eq.StabilizerCode(["XXI", "ZZI"])]
    assert reading.codes("X0\nZ1\n", kind="stabilizer") == [eq.StabilizerCode(["XI", "IZ"])]
    assert "no operator acts" in reading.with_notices("X0 X2\nZ0 Z2\n")[1][0]
    assert [parse_pauli(text).is_negative for text in ("-X0*Z1", "+XZ", "- XZ")] == [True, False, True]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("X0 Z1\nZ0 X1\n", {"kind": "css"}, "1: operator 0 (from 0) has both X and Z"),
        ("X0 X1\nX0 Z0\n", {}, "2: 'X0 Z0' names a qubit twice"),
        ("X0 X1\nZ0 Q1\n", {}, "2: cannot read 'Z0 Q1'"),
        ("X0 X1\nX0 X999999999\n", {}, "1: the length must be"),
        ("s = ['XX', 'iZZ']", {}, "1: 's': 'iZZ' has an imaginary phase"),
        ("s = ['XX', 'ZZZ']", {}, "1: 's': one Pauli string has 2 letters"),
        ("s = ['XX', 'ZZ', 'ZQ']", {}, "1: 's': item 2 (from 0) is no Pauli"),
    ],
)
def test_faulty_paulis(reading, text, options, message):
    assert reading.refusal(text, **options).startswith(message)
