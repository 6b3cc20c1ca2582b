"""What is written for other programs."""

import ast
import csv
import io
import random
import shutil
import subprocess

import pytest

import equicode as eq
from equicode.cli import main
from equicode.formats import WRITABLE_FORMATS, export

FORMATS = ["magma", "gap", "sage", "mtxe", "alist", "latex"]
HEXACODE = eq.LinearCode([[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]], 4)
TETRACODE = eq.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], 3)
FANO = [[int((j - i) % 7 in (0, 1, 3)) for j in range(7)] for i in range(7)]
NAMES = [
    '")); Print("run"); #',
    'x\nPrint("run");',
    "a\\",
    '\\"',
    "*/ /* [1, 1] Z(2)",
    "\\begin{array}{c} 1 \\end{array}",
    "Field: GF(5)",
    "G = matrix(GF(5), [[1]])",
    "? 1 1 2",
    "coding: utf-7",
    "a,=1+1;@b,'-c",
]


def written(codes, format):
    text = io.StringIO()
    eq.write(codes, text, format=format)
    return text.getvalue()


def random_codes(fields):
    rng = random.Random(1)
    return [
        eq.LinearCode([[rng.randrange(q) for _ in range(n)] for _ in range(k)], q, n=n, name=name)
        for q in fields
        for n in (1, 2, 3, 9)
        for k, name in enumerate([None, "é 1", None, "b"])
    ]


@pytest.mark.parametrize("format", FORMATS)
def test_round_trip(reading, format):
    codes = random_codes([2] if format == "alist" else [2, 3, 4, 9, 11, 64, 256])
    restored = reading.codes(written(codes, format))
    assert restored == codes
    assert format == "alist" or [code.name for code in restored] == [code.name for code in codes]
    for code in codes[:48]:
        assert reading.codes(written(code, format)) == [code]


@pytest.mark.parametrize("format", WRITABLE_FORMATS)
def test_names_stay_text(reading, format):
    lines = written(eq.LinearCode([[1, 0, 1]], name="x"), format).count("\n")
    for name in NAMES:
        code = eq.LinearCode([[1, 0, 1]], name=name)
        text = written(code, format)
        assert reading.codes(text * 2) == [code] * 2
        assert text.count("\n") == lines
        assert format not in ("magma", "sage") or "\\\n" not in text


def test_names_are_no_python_and_no_formulas(reading):
    bare = ast.dump(ast.parse(written(HEXACODE, "sage")))
    for name in NAMES:
        code = eq.LinearCode(HEXACODE.rows, 4, name=name)
        assert ast.dump(ast.parse(written(code, "sage").encode())) == bare
        for delimiter in ",;":
            rows = csv.reader(io.StringIO(written(code, "plain")), delimiter=delimiter)
            assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row)
    assert reading.codes(written(code, "plain"))[0].name == name


@pytest.mark.parametrize("format", FORMATS)
def test_nothing_is_dropped(reading, format):
    with pytest.raises(eq.InputError, match="only linear codes"):
        written(eq.Design(FANO), format)
    colored = eq.LinearCode([[1, 1]], colors=[0, -7])
    if format == "gap":
        assert reading.codes(written(colored, format)) == [colored]
    else:
        with pytest.raises(eq.InputError, match="colors"):
            written(colored, format)


def test_magma_counts_from_one():
    assert export(eq.CodeMap([1, 0], [2, 3], 1, q=4), "magma") == (
        "(rec<recformat<permutation, scalars, frobenius> | permutation := Sym(2) ! [2, 1],"
        " scalars := [GF(4) | w, w^2], frobenius := 1> where w := GF(4).1)"
    )
    path = eq.automorphism_group(eq.Graph.from_edges([(0, 1), (1, 2)], 3))
    assert "order := 2, group := PermutationGroup<3 |\n  [3, 2, 1]>" in export(path, "magma")
    with pytest.raises(eq.InputError, match="gap and magma"):
        export(path, "sage")


# The orders are those of the literature, or follow from the definitions in docs/kinds.md.
ORDERS = [
    (HEXACODE, 2160),
    (TETRACODE, 48),
    (eq.LinearCode([[1, 0], [0, 1]], 9), 8 * 8 * 2 * 2),
    (eq.LinearCode([[1]], name=NAMES[0]), 1),
    (eq.Design(FANO), 168),
    (eq.Matrix([[1, 1], [1, 1]]), 4),
    (eq.Graph.from_edges([(i, (i + 1) % 5) for i in range(5)], 5), 10),
    (eq.HadamardMatrix(["++++", "+-+-", "++--", "+--+"]), 192),
    (eq.NonlinearCode([[0, 0], [1, 1], [2, 2]], 3), 12),
    (eq.StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]), 360),
    (eq.Z4Code([[1, 1]]), 4),
    (eq.PointMultiset.from_code(HEXACODE), 720),
    (eq.PointMultiset([[1]], 8), 3),
    (eq.VectorialFunction([0, 1, 2, 3]), 4 * 6 * 6 * 16),
]
CHECKS = """
Image1 := function(map, c)
  return List(c.rows, x -> Permuted(
    List([1..c.n], i -> map.scalars[i] * x[i]^(Characteristic(GF(c.q))^map.frobenius)), map.permutation));
end;;
Same := function(a, b) return RankMat(Concatenation(a, b)) = RankMat(b); end;;
SetPrintFormattingStatus("*stdout*", false);
Read("codes.g"); Read("groups.g"); Read("witness.g");
Print(List(groups, g -> Size(g.group)), "\\n", List(groups, g -> g.order), "\\n");
Print(ForAll([1, 2], i -> ForAll(groups[i].maps, m -> Same(Image1(m, codes[i]), codes[i].rows))), "\\n");
Print(equivalent and Same(Image1(witness, codes[3]), codes[4].rows), "\\n");
Print(Size(%s.group), "\\n");
for c in codes{[5..Length(codes)]} do Print(c.name, "\\n"); od;
Print(codes[3].rows, "\\n"); Display(codes[3].rows);
QUIT;
"""


@pytest.mark.skipif(not shutil.which("gap"), reason="GAP is absent")
def test_gap_loads_what_is_written(reading, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rng = random.Random(2)
    first = eq.LinearCode([[rng.randrange(27) for _ in range(30)] for _ in range(3)], 27)
    second = eq.CodeMap(rng.sample(range(30), 30), rng.choices(range(1, 27), k=30), 1, q=27)(first)
    named = [eq.LinearCode([[1]], name=name) for name in NAMES]
    eq.write([HEXACODE, TETRACODE, first, second, *named], "codes.g")
    eq.write([source for source, _ in ORDERS], "objects.jsonl")
    eq.write([first, second], "pair.txt")
    assert main(["aut", "objects.jsonl", "--to", "gap", "-o", "groups.g"]) == 0
    assert main(["equiv", "pair.txt", "-o", "witness.g"]) == 0
    script = CHECKS % export(eq.automorphism_group(HEXACODE, "permutation"), "gap")
    (tmp_path / "checks.g").write_text(script)
    result = subprocess.run(
        ["gap", "-q", "-A", "checks.g"], input="", capture_output=True, text=True, timeout=300
    )
    assert not result.stderr
    lines = result.stdout.splitlines()
    assert ast.literal_eval(lines[0]) == ast.literal_eval(lines[1]) == [order for _, order in ORDERS]
    assert lines[2:5] == ["true", "true", "60"]
    assert lines[5 : 5 + len(NAMES)] == [name.replace("\n", " ") for name in NAMES]
    printed = reading.codes("\n".join(lines[5 + len(NAMES) :]), q=27)
    assert [code.rows for code in printed] == [first.rows] * 2


def test_inequivalent_codes_for_magma(tmp_path, capsys):
    eq.write([HEXACODE, TETRACODE], tmp_path / "pair")
    assert main(["equiv", str(tmp_path / "pair"), "--to", "magma"]) == 1
    assert (
        capsys.readouterr().out
        == 'equivalent := false;\nwitness := false;\nreason := "the parameter q differs: 4 and 3";\n'
    )
    assert main(["aut", str(tmp_path / "pair"), "--to", "magma", "--json"]) == 2


@pytest.mark.parametrize("q", [2, 4])
def test_a_name_is_no_declaration_of_an_encoding(q):
    eq.write(
        eq.LinearCode([[1, 1]], q, name="network coding: example 3"), file := io.BytesIO(), format="sage"
    )
    compile(file.getvalue(), "codes.sage", "exec")
    assert next(eq.read(io.BytesIO(file.getvalue()))).name == "network coding: example 3"


@pytest.mark.parametrize("name", [None, "a"])
def test_the_third_line_of_mtxe_is_a_comment_as_qdistrnd_expects(name):
    eq.write(eq.LinearCode([[1, 1]], name=name), file := io.StringIO(), format="mtxe")
    _, field, comment, size, *_ = file.getvalue().splitlines()
    assert (field, comment[0], size) == ("% Field: GF(2)", "%", "1 2 2")
