import gzip
import io
import json
import math
import os
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from equicode import CodeMap, LinearCode, __version__
from equicode.cli import sift
from equicode.formats import read

HEXACODE = LinearCode([[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]], 4)


def codes_in(text):
    return list(read(io.StringIO(text)))


def test_canon(run):
    (record,) = run("canon hexacode --json").records
    canonical = LinearCode(record["rows"], record["q"])
    assert (record["order"], record["name"], record["n"]) == ("2160", "hexacode", 6)
    assert CodeMap(**record["map"], q=4)(HEXACODE) == canonical
    text = run("canon hexacode").out
    assert f"key {record['key']}, order 2160" in text
    assert codes_in(text) == codes_in(run("canon hexacode --to qextension").out) == [canonical]
    assert run("canon --json", text).records[0]["key"] == record["key"]


@pytest.mark.parametrize(("equivalence", "order"), [("semilinear", 2160), ("linear", 1080)])
def test_aut(run, equivalence, order):
    (record,) = run(f"aut hexacode --json --equivalence {equivalence}").records
    assert (record["order"], record["orbits"]) == (str(order), [[0, 1, 2, 3, 4, 5]])
    assert record["generators"]
    assert all(CodeMap(**generator, q=4)(HEXACODE) == HEXACODE for generator in record["generators"])


def test_aut_for_people(run):
    heading = "code 0: [3,1] over GF(2)\n  order: 2\n  orbits: {0 2} {1}\n"
    assert run("aut", "101").out == heading + "  generator: (0 2)\n"
    assert run("aut --no-generators", "101").out == heading


def test_an_order_of_thousands_of_digits(run):
    (record,) = run("aut --json --no-generators", "1" * 3000).records
    assert Decimal(record["order"]) == math.factorial(3000)


def test_weight_counts_past_the_interpreters_digit_limit(run):
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    try:
        result = run("info --json --parity-check -q 256", "1" * 300)
    finally:
        sys.set_int_max_str_digits(limit)
    assert sum(result.records[0]["weights"].values()) == 256**299


def test_equiv(run):
    Path("a").write_text("1 1\n")
    Path("b").write_text("1 2\n")
    (record,) = run("equiv a -q 3 b --json").records
    assert record["equivalent"] is True
    assert CodeMap(**record["map"], q=3)(LinearCode([[1, 1]], 3)) == LinearCode([[1, 2]], 3)
    assert run("equiv a b -q 3 --equivalence permutation") == (
        1,
        "not equivalent\nreason: the canonical forms differ\n",
        "",
    )
    assert run("equiv a hexacode --json")[:2] == (
        1,
        '{"equivalent":false,"reason":"the parameter q differs: 2 and 4"}\n',
    )
    assert run("equiv", "110\n\n011\n").out.startswith("equivalent\nmap: (")
    assert run("equiv a -", "1 1").out == "equivalent\nmap: ()\n"


def test_sift(run):
    result = run("sift four hexacode - --json --members", "111")
    assert [(r["index"], r["members"], r["order"]) for r in result.records] == [
        (0, [0, 2, 3], "2"),
        (1, [1, 5], "6"),
        (4, [4], "2160"),
    ]
    assert result.records[0]["rows"] == [[1, 0, 1], [0, 1, 0]]
    assert result.err == "6 codes, 3 classes\n"
    forms = run("canon --json", result.out).records
    assert [(r["key"], r["canonical_rows"]) for r in result.records] == [(r["key"], r["rows"]) for r in forms]


def test_sift_for_people_reads_back(run):
    text = run("sift four hexacode --members --generators").out
    assert "# members: 0 2 3\n" in text
    assert codes_in(text) == [LinearCode([[1, 0, 1], [0, 1, 0]]), LinearCode([[1, 1, 1]]), HEXACODE]


@pytest.mark.parametrize("flag", ["", "--canonical"])
def test_sift_generators_fix_the_rows_beside_them(run, flag):
    for record in run(f"sift four hexacode --json --generators {flag}").records:
        code = LinearCode(record["rows"], record["q"])
        assert record["generators"]
        assert all(CodeMap(**generator, q=code.q)(code) == code for generator in record["generators"])
        assert not flag or record["rows"] == record["canonical_rows"]


def test_sift_count(run):
    assert run("sift --count four") == (0, "4 codes, 2 classes\n", "")
    assert run("sift --count --json four four").records == [{"objects": 8, "classes": 2}]
    assert run("sift --count", "").out == "0 codes, 0 classes\n"
    assert run("sift --count four -o out").out == "4 codes, 2 classes\n"
    assert len(list(read("out"))) == 2


def test_colors_survive_every_kind_of_output(run):
    lines = "".join(f'{{"rows": [[1,1,0]], "colors": {c}}}\n' for c in ([0, 0, 1], [1, 0, 0], [0, 1, 0]))
    for command in ("sift", "sift --json", "sift --canonical", "canon", "canon --json"):
        assert run("sift --count", run(command, lines).out).out.endswith(", 2 classes\n")


def test_the_output_is_the_same_for_any_number_of_threads(run):
    codes = run("random -q 3 -n 7 -k 3 --count 500 --seed 5 --to qextension").out
    for command in ("sift --members", "canon"):
        one, several = run(f"{command} -j 1", codes), run(f"{command} -j 3", codes)
        assert one.status == 0
        assert one == several


def test_info(run):
    (record,) = run("info hexacode --json").records
    assert record == {
        "index": 0,
        "name": "hexacode",
        "q": 4,
        "n": 6,
        "k": 3,
        "d": 4,
        "dual_distance": 4,
        "weights": {"0": 1, "4": 45, "6": 18},
        "divisor": 2,
        "hull_dimension": 1,  # G G^T is alternating and not zero, so it has rank 2.
        "projective": True,
        "self_orthogonal": False,
        "hermitian_self_orthogonal": True,
    }
    text = run("info --parity-check", "1010101\n0110011\n0001111\n\n1\n").out
    assert text.startswith("code 0: [7,4,3] over GF(2)\n  weights: 0:1 3:7 4:7 7:1\n  dual distance: 4\n")
    assert "code 1: [1,0] over GF(2)\n" in text


def test_info_says_when_it_leaves_the_weights_out(run):
    result = run("info --json", "\n".join("00" * i + "11" + "00" * (79 - i) for i in range(80)))
    assert (result.records[0]["d"], result.records[0]["weights"]) == (2, None)
    assert "--all-weights" in result.err


def test_random(run):
    command = "random -q 4 -n 9 -k 3 -d 5 --quasi-cyclic 3 --count 4"
    unseeded = run(command)
    seed = unseeded.err.split("--seed ")[1].split()[0]
    assert run(f"{command} --seed {seed}") == (0, unseeded.out, "")
    records = run("info --json", unseeded.out).records
    assert [(r["q"], r["n"], r["k"], r["d"] >= 5) for r in records] == [(4, 9, 3, True)] * 4
    assert run("random -n 24 -k 12 -d 8 --seed 1 --attempts 9")[:2] == (3, "")


def test_convert(run):
    assert run("convert --to Q-Extension -q 4", "[1 w w^2]").out == "? 1 3 4\n123\n\n"
    assert run("convert hexacode -o out.jsonl.gz") == (0, "", "")
    assert json.loads(gzip.decompress(Path("out.jsonl.gz").read_bytes()))["name"] == "hexacode"


def test_a_notice_is_one_line_for_all_files(run):
    Path("nine").write_text("? 1 2 9\n13\n" * 3)
    result = run("sift --count nine nine")
    assert result.err.startswith("equicode: note: Q-Extension numbers GF(9) by x^2+x+2")
    assert result.err.count("\n") == 1
    assert run("sift --count nine --modulus conway").err == ""


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("sift", "<stdin>:2: the entry '2' is not 0 or 1"),
        ("canon four absent", "absent: No such file"),
        ("canon .", ".: Is a directory"),
        ("canon four -q 6", "prime power"),
        ("canon four --format qextension", "four:1: no Q-Extension header"),
        ("canon four --kind ring", "invalid choice"),
        ("canon four -j 0", "at least 1"),
        ("canon four --timeout nan", "positive number"),
        ("canon four --json --to plain", "not allowed with"),
        ("canon four -o absent/out", "absent/out: No such file"),
        ("canon four -o .", "Is a directory"),
        ("sift four --members --to qextension", "no room for --members"),
        ("equiv four hexacode", "four: equiv needs 1 code from this file, which holds more than 1"),
        ("equiv hexacode", "hexacode: equiv needs 2 codes from this file, which holds 1"),
        ("equiv four four four", "use sift"),
        ("convert four", "needs --to"),
        ("random -n 7 -k 4 -d 5", "Singleton"),
        ("enumerate", "invalid choice"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(run, command, message):
    result = run(command, "101\n012\n")
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert message in result.err


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_an_input_is_never_replaced(run, link):
    before = Path("four").read_text()
    link("four", "alias")
    for command in ("sift hexacode four -o ./four", "sift four -o alias", "canon alias -o four"):
        result = run(command)
        assert result.status == 2
        assert "would replace this input" in result.err
    assert Path("four").read_text() == before


def test_bad_input_leaves_the_old_output(run):
    Path("out").write_text("precious")
    assert run("sift four - -o out", "12").status == 2
    assert Path("out").read_text() == "precious"
    assert sorted(os.listdir()) == ["four", "hexacode", "out"]


@pytest.mark.parametrize(("error", "status"), [(MemoryError, 3), (RuntimeError, 70)])
def test_a_failure_never_looks_like_an_answer(run, monkeypatch, error, status):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(sift, "count_classes", fail)
    assert run("sift --count four")[:2] == (status, "")


def test_version_and_help(run):
    assert run("--version") == (0, f"equicode {__version__}\n", "")
    assert run("").status == 2
    for command in ("canon", "aut", "equiv", "sift", "info", "random", "convert"):
        assert f"\n    {command} " in run("--help").out
        assert "--timeout" in run(f"{command} --help").out
