from pathlib import Path

import pytest

from equicode.engine.classification import run as running


def test_codes_are_printed_with_their_orders_and_read_back(run):
    (record,) = run("classify -q 4 -n 6 -k 3 -d 4 --json").records
    assert (record["q"], record["n"], record["k"], record["order"], len(record["rows"])) == (
        4,
        6,
        3,
        "2160",
        3,
    )
    result = run("classify -n 8 -k 4 --dual-distance 1 --verify")
    assert result.err == "106 classes; verified by the mass formula\n"
    assert run("sift --count", stdin=result.out).out == "106 codes, 106 classes\n"


def test_ranges_give_a_table(run):
    assert run("classify -n 5..7 -k 2..4 -d 3 --count").out.splitlines() == [
        "  n\\k  2  3  4",
        "    5  1",
        "    6  3  1",
        "    7  4  4  1",
        "total  8  5  1",
    ]
    assert run("classify -n 6 -k 3..4 -d 3 --count --json").records == [
        {"n": 6, "k": 3, "classes": 1},
        {"n": 6, "k": 4, "classes": 0},
    ]


def test_verification_says_what_it_could_check(run):
    (record,) = run("classify -n 8 -k 4 --divisor 4 --count --verify --json").records
    assert [record[key] for key in ("classes", "mass", "expected_mass", "verified")] == [1, "30", "30", True]
    by_bound = run("classify -n 24 -k 12 -d 9 --count --verify --json")
    assert [by_bound.records[0][key] for key in ("classes", "verified", "bound")] == [0, None, "Griesmer"]
    assert by_bound.err == "empty by the Griesmer bound, without search or formula\n"
    assert "no mass formula" in run("classify -q 3 -n 8 -k 4 -d 4 --count --verify").err
    assert "both methods agree" in run("classify -q 3 -n 8 -k 4 -d 4 --count --cross-check").err


@pytest.mark.parametrize("cell", ["-n 5 -k 5", "-n 5 -k 0 --dual-distance 1"])
@pytest.mark.parametrize("method", ["columns", "rows", "lattice"])
def test_no_second_method_is_claimed_where_all_take_one_tree(run, cell, method):
    result = run(f"classify {cell} --count --cross-check {method}")
    assert result == (0, "1 class\n", "verified by the mass formula\n")
    assert run(f"classify -n 5 -k 4 --count --cross-check {method}").err.endswith("and another method\n")


def test_a_failed_check_gives_no_count_and_no_file(run, monkeypatch):
    monkeypatch.setattr(running, "expected_mass", lambda *_: 1)
    assert run("classify -n 6 -k 3 --count --verify")[:2] == (70, "")
    assert run("classify -n 6 -k 3 --verify -o out").status == 70
    assert not Path("out").exists()


def test_from_a_file(run):
    # The ternary Golay code has the [6,5,2] code as a residual.
    Path("residual").write_text("? 5 6 3\n100001\n010001\n001001\n000101\n000011\n")
    result = run("classify -q 3 -n 12 -k 6 -d 6 --from residual --as residual --json")
    assert [record["order"] for record in result.records] == ["190080"]
    assert run("classify -q 3 -n 7 -k 5 --from residual -o residual").status == 2


@pytest.mark.parametrize(
    ("options", "status", "cause"),
    [
        ("-n 9..5 -k 2", 2, "empty"),
        ("-n 5-9 -k 2", 2, "whole number"),
        ("-n 8 -k 4 --weights 4,x", 2, "whole number"),
        ("-n 8 -k 4 -q 5 --self-orthogonal", 2, "inner product"),
        ("-n 8 -k 4 --method burnside", 2, "only numbers"),
        ("-n 8 -k 4 --count --to plain", 2, "no room"),
        ("-n 100 -k 50 --count", 3, "past its limits"),
        ("-n 24 -k 10 --count --timeout 0.2", 3, "time limit"),
    ],
)
def test_refusals_are_one_line(run, options, status, cause):
    result = run(f"classify {options}")
    assert (result.status, result.out, result.err.count("\n")) == (status, "", 1)
    assert cause in result.err


def test_info_counts_minimal_codewords(run):
    # Those of an MDS code are its words of least weight, one for each support.
    assert run("info hexacode --minimal-codewords --json").records[0]["minimal_codewords"] == 15
