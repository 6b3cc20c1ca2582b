"""Numbers from the literature."""

import json
import runpy
import tomllib
from pathlib import Path

import pytest

import equicode as eq
from equicode.cli import main

# The longest quick cells of each table, and the dimensions that are quick at any length.
QUICK = {
    "I": (14, {2, 3, 13}),
    "II": (0, {4, 13}),
    "III": (0, {3, 11}),
}
QUICK |= {
    "VI": (0, {2, 3, 4, 12}),
    "VII": (17, ()),
    "VIII": (18, ()),
    "self-dual": (22, ()),
    "golay": (24, ()),
}
QUICK |= {"all": (8, ())}


def published_cells(name):
    """The flags, the length or lengths, the dimension and the number of classes of each cell of a table."""
    tables = tomllib.loads(Path(__file__).with_name("published_counts.toml").read_text())["tables"]
    for table in (table for table in tables if table["name"] == name):
        for n, row in table["classes"].items():
            yield from ((table["flags"].split(), n, int(k), classes) for k, classes in row.items())


@pytest.mark.parametrize("table", QUICK)
def test_quick_cells_of_the_tables(table, capsys):
    longest, dimensions = QUICK[table]
    cells = [c for c in published_cells(table) if int(c[1].split("..")[-1]) <= longest or c[2] in dimensions]
    assert cells
    for flags, n, k, classes in cells:
        assert main(["classify", *flags, "-n", n, "-k", str(k), "--count", "--json"]) == 0
        found = sum(json.loads(line)["classes"] for line in capsys.readouterr().out.splitlines())
        assert found == classes, (flags, n, k)


@pytest.mark.parametrize(
    ("table", "q", "divisor", "longest"),
    [
        ("IV", 3, 9, 40),
        ("V", 4, 4, 21),
        pytest.param("IV", 3, 9, 50, marks=pytest.mark.slow),
        pytest.param("V", 4, 4, 25, marks=pytest.mark.slow),
    ],
)
def test_the_tables_of_divisible_codes(table, q, divisor, longest):
    published = {(int(n), k): classes for _, n, k, classes in published_cells(table) if int(n) <= longest}
    assert published
    counts = eq.classify(q, range(1, longest + 1), {k for _, k in published}, divisor=divisor).count()
    assert {cell: counts[cell] for cell in published} == published


def test_the_golay_codes_are_unique():
    assert [code.order for code in eq.classify(2, 24, 12, d=8)] == [244823040]
    assert [code.order for code in eq.classify(3, 12, 6, d=6)] == [190080]


def test_the_self_dual_codes_of_length_32_and_distance_8():
    # Conway and Pless: five are doubly even.
    codes = list(eq.classify(2, 32, 16, d=8, self_orthogonal=True))
    assert sorted(eq.info(code).divisor for code in codes) == [2, 2, 2, 4, 4, 4, 4, 4]


def test_the_least_numbers_of_minimal_codewords():
    # Table IX of Bouyukliev, Bouyuklieva and Kurz. Each row ends with k = n.
    rows = {
        3: [3, 3],
        4: [4, 4],
        5: [6, 5, 5],
        6: [7, 6, 6, 6],
        7: [7, 8, 7, 7, 7],
        8: [8, 9, 8, 8, 8],
        9: [12, 9, 9, 9, 9, 9],
        10: [14, 10, 10, 10, 10, 10, 10],
        11: [14, 15, 11, 11, 11, 11, 11, 11],
        12: [15, 15, 13, 12, 12, 12, 12, 12, 12],
    }
    example = runpy.run_path(str(Path(__file__).parents[3] / "examples" / "minimal_codewords.py"))
    expected = {(n, n - i): count for n, row in rows.items() for i, count in enumerate(reversed(row))}
    assert example["fewest_minimal_codewords"](12) == expected
